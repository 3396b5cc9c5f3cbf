package io.multicell.controller.exchange;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.Vectors;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What one base station has just measured of a frame, and what it can do with that alone. */
public final class LocalMeasurement {
    private final NodeSetup setup;
    private final int cell;
    private final int frame;
    private final CellReport view;

    /** By user, as measured. A report carries these, and a local solve their predictions. */
    private final List<double[]> estimates = new ArrayList<>();

    public LocalMeasurement(NodeSetup setup, int cell, List<LinkStatistics> statistics, Observation observation) {
        this.setup = setup;
        this.cell = cell;
        frame = observation.getFrame();
        List<VectorEstimate> channels = new ArrayList<>();
        for (int user = 0; user < setup.users(); user++) {
            double[] estimate = Vectors.fromWire(observation.getEstimates(user));
            LinkStatistics link = statistics.get(user);
            estimates.add(estimate.length == 0 ? link.mean() : estimate);
            channels.add(link.predictLocally(estimates.get(user)));
        }
        Map<Integer, int[]> symbols = new TreeMap<>();
        int periods = setup.settings().getSymbolsPerFrame();
        for (int user : setup.usersOf(CellSet.only(cell))) {
            int start = symbols.size() * periods;
            int[] row = new int[periods];
            Arrays.setAll(
                    row, period -> Byte.toUnsignedInt(observation.getSymbols().byteAt(start + period)));
            symbols.put(user, row);
        }
        view = new CellReport(statistics, channels, symbols);
    }

    /** The inverse of {@link CellReport#ofReport}. */
    public OutboundMessage report() {
        BitWriter csi = new BitWriter();
        for (int user = 0; user < setup.users(); user++) {
            setup.csiCodec().write(csi, estimates.get(user), view.statistics().get(user));
        }
        BitWriter symbols = new BitWriter();
        if (setup.shares(Sharing.SYMBOLS)) {
            CellReport.writeSymbols(symbols, setup, view.symbols());
        }
        return OutboundMessage.report(frame, csi, symbols);
    }

    /** Serves the cell's own users as if there were no other cell. */
    public Outcome<TransmitSignal> solveAlone(FramePrecoder precoder) {
        ReceivedReports alone = alone();
        if (!alone.hasUsers()) {
            return Outcomes.of(TransmitSignal.SILENCE);
        }
        return Outcomes.map(
                setup.localSolver().vectors(alone.withSymbols(precoder)),
                x -> TransmitSignal.ofVectors(setup, VectorExchange.column(x, 0), alone.cells()));
    }

    public int frame() {
        return frame;
    }

    /** This cell's links to all users. */
    public CellReport links() {
        return view;
    }

    /** What beams for the cell's own users, by user number, make of the frame's symbols. */
    public TransmitSignal signal(Map<Integer, double[]> beams) {
        return TransmitSignal.ofBeams(setup, beams, view.symbols(), CellSet.only(cell));
    }

    /** This cell as a problem of its own. */
    ReceivedReports alone() {
        return new ReceivedReports(setup, new TreeMap<>(Map.of(cell, view)), 0);
    }

    Map<Integer, int[]> symbols() {
        return view.symbols();
    }
}
