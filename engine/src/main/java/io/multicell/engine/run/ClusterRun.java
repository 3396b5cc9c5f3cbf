package io.multicell.engine.run;

import io.multicell.backhaul.clock.Clock;
import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.controller.Cluster;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.Sharing;
import io.multicell.engine.air.Air;
import io.multicell.engine.air.Reception;
import io.multicell.engine.air.UserData;
import io.multicell.engine.coding.FeedbackTiming;
import io.multicell.engine.run.FrameRecord.TimedSolve;
import io.multicell.phy.Symbols;
import io.multicell.proto.wire.LogRow;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.Solve;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One cluster's nodes through an episode, with a session, a clock and a lead of their own. A {@link ClusterGroup} plays it.
 * What it takes and returns is in the network's numbering.
 */
final class ClusterRun implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterRun.class);

    /** @param transmissions of the base stations that are running */
    record ClusterFrame(
            Map<NodeId, Transmission> transmissions,
            Traffic traffic,
            List<TimedSolve> solves,
            List<Fault> outages,
            List<LogRow> logs,
            Set<String> optionsRead) {
        /** The whole network's. */
        static ClusterFrame together(List<ClusterFrame> clusters) {
            Map<NodeId, Transmission> transmissions = new TreeMap<>();
            clusters.forEach(cluster -> transmissions.putAll(cluster.transmissions));
            return new ClusterFrame(
                    transmissions,
                    Traffic.ofClusters(
                            clusters.stream().map(ClusterFrame::traffic).toList()),
                    clusters.stream()
                            .flatMap(cluster -> cluster.solves.stream())
                            .toList(),
                    clusters.stream()
                            .flatMap(cluster -> cluster.outages.stream())
                            .toList(),
                    clusters.stream()
                            .flatMap(cluster -> cluster.logs.stream())
                            .sorted(Comparator.comparingLong(LogRow::getTimeNs).thenComparingInt(LogRow::getNode))
                            .toList(),
                    clusters.stream()
                            .flatMap(cluster -> cluster.optionsRead.stream())
                            .collect(Collectors.toSet()));
        }
    }

    private final Scenario scenario;
    private final Cluster cluster;
    private final int drop;
    private final StationMeasurements measurements;
    private final Clock clock;
    private final List<TimedSolve> solves = new ArrayList<>();
    private final List<LogRow> logs = new ArrayList<>();
    private final Set<String> optionsRead = new HashSet<>();
    private final long firstStatisticsNs;
    private final long fixedPaperBits;

    private FaultSchedule faults;
    private int frames;
    private int nextFrame;
    /** Negative until the agents' warm-up is over. */
    private int nextWarmUpFrame;

    /** The next frame to be measured one lead ahead. Negative until the early reports have been sent. */
    private int nextReport;

    private long nextStatisticsNs;

    /** @param scenario with this drop's serving cells */
    ClusterRun(
            Scenario scenario,
            Cluster cluster,
            Scheme scheme,
            int drop,
            Air air,
            UserData data,
            FeedbackTiming feedback,
            FaultSchedule faults,
            ClockFactory clocks) {
        this.scenario = scenario;
        this.cluster = cluster;
        this.drop = drop;
        measurements = new StationMeasurements(scenario, cluster, scheme, drop, air, data, feedback);
        fixedPaperBits = setup().paperBitsPerFrame();
        optionsRead.addAll(ProtocolTiming.optionsRead(setup()));
        frames = scenario.frames();
        firstStatisticsNs = feedback.firstEventNs(measurements.timing());
        nextStatisticsNs = firstStatisticsNs;
        nextWarmUpFrame = hasAgents()
                ? (int) ((firstStatisticsNs + leadNs()) / scenario.frame().durationNs())
                : 0;
        nextReport = hasAgents() ? nextWarmUpFrame : setup().firstReportFrame();
        this.faults = faults.within(cluster.topology());
        clock = clocks.open(measurements.setup().settings(), drop, this.faults, this::observe);
    }

    Cluster cluster() {
        return cluster;
    }

    /** Those that touch it. */
    FaultSchedule faults() {
        return faults;
    }

    ClusterProtocol setup() {
        return measurements.setup();
    }

    /** The paper's overhead in a frame that the network's users received. */
    long paperBits(List<Reception> users) {
        return scenario.radio().adaptsMcs()
                ? setupFor(user -> users.get(user).symbols()).paperBitsPerFrame()
                : fixedPaperBits;
    }

    /** @param symbols by the network's users, for their modulations */
    ClusterProtocol setupFor(IntFunction<Symbols> symbols) {
        List<Symbols> own = cluster.users().stream().map(symbols::apply).toList();
        return setup().withModulations(setup().usersOf(setup().allCells()), setup().modulationNames(own));
    }

    /** The time up to which its nodes have run, once a frame has been played. */
    long playedNs() {
        // Agents talk during a frame, and the last frame's messages cost as much as any other's.
        return hasAgents() && !hasNext() ? setup().frameStartNs(nextFrame) - 1 : setup().frameStartNs(nextFrame - 1);
    }

    boolean hasNext() {
        return nextFrame < frames;
    }

    Clock clock() {
        return clock;
    }

    int nextFrame() {
        return nextFrame;
    }

    int nextWarmUpFrame() {
        return nextWarmUpFrame;
    }

    /** When its nodes start. */
    long startNs() {
        return firstStatisticsNs;
    }

    /** The base stations have transmitted a scored frame. */
    void countFrame() {
        nextFrame++;
    }

    /** Of the frame last counted, once the nodes have run up to {@link #playedNs}. */
    ClusterFrame closeFrame(Map<NodeId, Transmission> transmissions) {
        List<TimedSolve> made = List.copyOf(solves);
        solves.clear();
        List<LogRow> logged = List.copyOf(logs);
        logs.clear();
        return new ClusterFrame(
                transmissions, clock.closeFrame(!hasNext()), made, clock.outages(), logged, Set.copyOf(optionsRead));
    }

    void setFaults(FaultSchedule ofNetwork) {
        faults = ofNetwork.within(cluster.topology());
        clock.setFaults(faults);
    }

    /** The fewest frames that it can still be given: those reported are under way. */
    int earliestEnd() {
        return Math.max(nextFrame + 1, nextReport);
    }

    void endAfter(int count) {
        frames = count;
    }

    boolean isRunning(NodeId node) {
        return clock.isRunning(node);
    }

    @Override
    public void close() {
        clock.close();
    }

    /** Has the base stations transmit, once the nodes have run up to the frame's start. */
    Map<NodeId, Transmission> transmit(int frame) {
        Map<NodeId, Transmission> transmissions = new TreeMap<>();
        clock.transmit(node -> measurements.observation(node.index(), frame, 0))
                .forEach((station, sent) -> transmissions.put(station, cluster.inNetwork(sent)));
        clock.settle();
        if (frame < 0) {
            // A base station's own solves are for the frame that starts, which is not scored.
            solves.removeIf(timed -> timed.solve().getLocal());
        }
        if (nextWarmUpFrame < 0) {
            nextWarmUpFrame++;
        }
        return transmissions;
    }

    /** When the radio next needs the nodes, up to an end. */
    long limitNs(long endNs) {
        return Math.min(endNs, Math.min(nextStatisticsNs, nextReportNs()));
    }

    /** Plays the next instant on the way to an end, and returns its time. */
    long playInstant(long endNs, boolean frameStarts) {
        long limitNs = limitNs(endNs);
        Clock.Instant instant = clock.advance(limitNs, frameStarts && limitNs == endNs);
        measure(instant.nowNs(), instant.started());
        clock.settle();
        return instant.nowNs();
    }

    private boolean hasAgents() {
        return setup().settings().getAgents();
    }

    long leadNs() {
        return setup().settings().getLeadNs();
    }

    private long nextReportNs() {
        return setup().measuresAhead() && nextReport < frames
                ? setup().frameStartNs(nextReport) - leadNs()
                : Long.MAX_VALUE;
    }

    private void measure(long nowNs, Set<NodeId> started) {
        boolean statisticsDue = nowNs == nextStatisticsNs;
        boolean reportDue = nowNs == nextReportNs();
        List<NodeId> stations = new ArrayList<>(setup().topology().stations());
        stations.removeIf(station -> !statisticsDue && !reportDue && !started.contains(station));
        clock.measure(stations, station -> {
            Measure.Builder measure = Measure.newBuilder();
            if (statisticsDue || started.contains(station)) {
                measure.addAllStatistics(measurements.statistics(station.index()));
            }
            if (reportDue) {
                measure.setObservation(measurements.observation(station.index(), nextReport, leadNs()));
            }
            return measure.build();
        });
        if (reportDue) {
            nextReport++;
            // Agents play every frame since their start, sent or not.
            if (!hasAgents() && nextReport == setup().settings().getEndUnscoredFrame()) {
                nextReport = Math.max(nextReport, -setup().historyFrames());
            }
        }
        if (statisticsDue) {
            nextStatisticsNs = statisticsAfter(nowNs);
        }
    }

    /** Where there are reports, statistics wait for the next one and follow it, so that they never hold one up. */
    private long statisticsAfter(long nowNs) {
        long periodNs = scenario.statisticsPeriodNs();
        long elapsedNs = ((nowNs - firstStatisticsNs) / periodNs + 1) * periodNs;
        boolean reports = setup().shares(Sharing.CSI);
        return firstStatisticsNs
                + (reports
                        ? ProtocolTiming.wholeFrames(elapsedNs, scenario.frame().durationNs())
                        : elapsedNs);
    }

    private void observe(StepResult result) {
        if (result.hasMistake()) {
            throw new SchemeError(result.getMistake() + " in drop " + drop + ".");
        }
        logs.addAll(result.getLogsList());
        optionsRead.addAll(result.getOptionsReadList());
        int count = result.getSolvesCount();
        int ofOneFrame = count == 0 ? 1 : solvesOfOneFrame(result);
        for (int i = 0; i < count; i++) {
            Solve solve = result.getSolves(i);
            solves.add(new TimedSolve(
                    solve,
                    i % ofOneFrame == 0
                            ? OptionalLong.of(result.getBusyNs() * ofOneFrame / count)
                            : OptionalLong.empty()));
            if (solve.getFailed()) {
                LOG.warn(
                        "The solver failed before frame {} in drop {} of {}",
                        nextFrame,
                        drop,
                        setup().settings().getScheme());
            }
        }
    }

    /** A step's local solves are all for the frame that starts. A coordinator may solve several frames or a plan. */
    private int solvesOfOneFrame(StepResult result) {
        if (result.getSolves(0).getLocal()) {
            return result.getSolvesCount();
        }
        return setup().shares(Sharing.CSI) ? scenario.ofdm().subbands().count() : 1;
    }
}
