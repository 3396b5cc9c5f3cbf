package io.multicell.controller.scheme;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.Vectors;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.Decoded;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.message.Outbound;
import io.multicell.proto.wire.Observation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What one base station has just measured of a frame, and the two things it can do with that alone. */
public final class LocalView {
    private final Setup setup;
    private final int cell;
    private final int frame;
    private final CellView view;

    /** By user, as measured. A report carries these, and a local solve their predictions. */
    private final List<double[]> estimates = new ArrayList<>();

    public LocalView(Setup setup, int cell, List<LinkStatistics> statistics, Observation observation) {
        this.setup = setup;
        this.cell = cell;
        frame = observation.getFrame();
        List<Decoded> channels = new ArrayList<>();
        for (int user = 0; user < setup.users(); user++) {
            double[] estimate = Vectors.fromWire(observation.getEstimates(user));
            LinkStatistics link = statistics.get(user);
            estimates.add(estimate.length == 0 ? link.mean() : estimate);
            channels.add(link.predictLocally(estimates.get(user)));
        }
        Map<Integer, int[]> symbols = new TreeMap<>();
        int periods = setup.settings().getSymbolsPerFrame();
        for (int user : setup.usersOf(Cells.only(cell))) {
            int start = symbols.size() * periods;
            int[] row = new int[periods];
            Arrays.setAll(
                    row, period -> Byte.toUnsignedInt(observation.getSymbols().byteAt(start + period)));
            symbols.put(user, row);
        }
        view = new CellView(statistics, channels, symbols);
    }

    /** The inverse of {@link CellView#ofReport}. */
    public Outbound report() {
        BitWriter csi = new BitWriter();
        for (int user = 0; user < setup.users(); user++) {
            setup.csiCodec().write(csi, estimates.get(user), view.statistics().get(user));
        }
        BitWriter symbols = new BitWriter();
        if (setup.shares(Sharing.SYMBOLS)) {
            CellView.writeSymbols(symbols, setup, view.symbols());
        }
        return Outbound.report(frame, csi, symbols);
    }

    /** Serves the cell's own users as if there were no other cell. */
    public Outcome<Signal> uncoordinated(FramePrecoder precoder) {
        Heard alone = alone();
        if (!alone.hasUsers()) {
            return Outcomes.of(Signal.SILENCE);
        }
        return Outcomes.map(
                precoder.transmit(Problem.UNCOORDINATED, alone.instance(), alone.symbolsByPeriod()),
                x -> Signal.ofVectors(setup, VectorRoute.column(x, 0), alone.cells()));
    }

    /** This cell as a problem of its own. */
    Heard alone() {
        return new Heard(setup, new TreeMap<>(Map.of(cell, view)), 0);
    }

    Map<Integer, int[]> symbols() {
        return view.symbols();
    }
}
