package io.multicell.controller.exchange;

import io.multicell.phy.Subbands;
import io.multicell.phy.Symbols;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** What one base station has just measured of one subband of a frame, and what it can do with that alone. */
public final class LocalMeasurement {
    private final ClusterProtocol setup;
    private final int cell;
    private final int frame;
    private final List<LinkStatistics> statistics;
    private final Observation observation;
    /** The cell's own users', by user number. */
    private final Map<Integer, Symbols> symbols = new TreeMap<>();

    /** By subband. */
    public static List<LocalMeasurement> of(
            ClusterProtocol setup, int cell, List<LinkStatistics> statistics, Observation observation) {
        ClusterProtocol named = setup.withModulations(setup.usersOf(CellSet.only(cell)), observation.getModulations());
        List<LocalMeasurement> subbands = new ArrayList<>();
        for (int subband = 0; subband < setup.subbands().count(); subband++) {
            subbands.add(new LocalMeasurement(named.inSubband(subband), cell, statistics, observation));
        }
        return subbands;
    }

    private LocalMeasurement(
            ClusterProtocol setup, int cell, List<LinkStatistics> statistics, Observation observation) {
        this.setup = setup;
        this.cell = cell;
        this.statistics = statistics;
        this.observation = observation;
        frame = observation.getFrame();
        Subbands carrier = setup.subbands();
        for (int user : setup.usersOf(CellSet.only(cell))) {
            int start = (symbols.size() * carrier.subcarriers() + carrier.first(setup.subband()))
                    * setup.settings().getSymbolsPerFrame();
            byte[] sent = observation
                    .getSymbols()
                    .substring(start, start + setup.periods())
                    .toByteArray();
            symbols.put(user, Symbols.ofBytes(setup.modulation(user), sent));
        }
    }

    /** As measured. A report carries it, and a local solve takes its prediction. */
    private double[] estimate(int user) {
        double[] estimate = WireVectors.fromWire(observation.getEstimates(setup.subband() * setup.users() + user));
        return estimate.length == 0 ? statistics.get(user).mean() : estimate;
    }

    /** The inverse of {@link CellReport#ofReport}. */
    public static OutboundMessage report(List<LocalMeasurement> subbands) {
        BitWriter csi = new BitWriter();
        BitWriter symbols = new BitWriter();
        for (LocalMeasurement subband : subbands) {
            subband.write(csi, symbols);
        }
        LocalMeasurement first = subbands.get(0);
        return OutboundMessage.report(first.frame, csi, symbols, first.observation.getModulations());
    }

    private void write(BitWriter csi, BitWriter shared) {
        for (int user = 0; user < setup.users(); user++) {
            setup.csiCodec().write(csi, estimate(user), statistics.get(user));
        }
        if (setup.reportsSymbols(frame)) {
            CellReport.writeSymbols(shared, symbols);
        }
    }

    /** For its subband. */
    public ClusterProtocol setup() {
        return setup;
    }

    /** The same measurement, for the fallback to solve. */
    public LocalMeasurement forFallback() {
        return new LocalMeasurement(setup.ofFallback(), cell, statistics, observation);
    }

    public int cell() {
        return cell;
    }

    /** Serves the cell's own users as if there were no other cell. */
    public Outcome<TransmitSignal> solveAlone(FramePrecoder precoder) {
        ReceivedReports alone = alone();
        if (!alone.hasUsers()) {
            return Outcomes.of(TransmitSignal.SILENCE);
        }
        return Outcomes.map(
                setup.localSolver().vectors(alone.withSymbols(precoder)),
                x -> TransmitSignal.ofVectors(
                        setup, PowerLimit.ownVectors(setup, VectorExchange.column(x, 0)), alone.cells()));
    }

    public int frame() {
        return frame;
    }

    /** This cell's links to all users. */
    public CellReport links() {
        return links(LinkStatistics::predictLocally);
    }

    /** The same, if it was measured one lead before its frame: predicted as a coordinator would from an exact report. */
    public CellReport linksAhead() {
        return setup.settings().getLeadNs() == 0
                ? links()
                : links((link, estimate) -> link.predict(new VectorEstimate(estimate, 0)));
    }

    private CellReport links(BiFunction<LinkStatistics, double[], VectorEstimate> prediction) {
        List<VectorEstimate> channels = new ArrayList<>();
        for (int user = 0; user < setup.users(); user++) {
            channels.add(prediction.apply(setup.statisticsInSubband(statistics.get(user)), estimate(user)));
        }
        return new CellReport(statistics, channels, symbols);
    }

    /** What beams for the cell's own users, by user number, make of the frame's symbols. */
    public TransmitSignal signal(Map<Integer, double[]> beams) {
        double factor = PowerLimit.factor(setup, PowerLimit.power(beams));
        return TransmitSignal.ofBeams(setup, PowerLimit.scaled(beams, factor), symbols, CellSet.only(cell));
    }

    /** An agent's own x[period]. It may be meant for any user of the cluster. */
    public TransmitSignal signal(double[][] vectors) {
        return TransmitSignal.ofVectors(setup, PowerLimit.ownVectors(setup, vectors), setup.allCells());
    }

    /** This cell as a problem of its own. */
    ReceivedReports alone() {
        return new ReceivedReports(setup, new TreeMap<>(Map.of(cell, links())), 0);
    }

    Map<Integer, Symbols> symbols() {
        return symbols;
    }
}
