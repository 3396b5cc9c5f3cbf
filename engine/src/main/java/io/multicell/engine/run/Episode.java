package io.multicell.engine.run;

import io.multicell.backhaul.clock.Clock;
import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Transport;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.Sharing;
import io.multicell.engine.air.Air;
import io.multicell.engine.air.Receivers;
import io.multicell.engine.air.Reception;
import io.multicell.engine.run.FrameRecord.TimedSolve;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.Solve;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One scheme through one drop, a frame at a time. Time 0 is the first frame's start. For one thread at a time. */
public final class Episode implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Episode.class);

    private final Scenario scenario;
    private final Scheme scheme;
    private final int drop;
    private final Receivers receivers;
    private final StationMeasurements measurements;
    private final Clock clock;
    private final List<TimedSolve> solves = new ArrayList<>();
    private final long firstStatisticsNs;
    private final UndisturbedTraffic undisturbed;
    private FaultSchedule faults;
    private int frames;
    private int nextFrame;
    /** Negative until the agents' warm-up is over. */
    private int nextWarmUpFrame;

    private int nextReport;
    private long nextStatisticsNs;

    /** On the virtual clock. */
    public Episode(Scenario scenario, Scheme scheme, int drop, Transport transport) {
        this(scenario, scheme, drop, ClockFactory.virtual(scenario, transport));
    }

    Episode(Scenario scenario, Scheme scheme, int drop, ClockFactory clocks) {
        this.scenario = scenario.inDrop(drop);
        this.scheme = scheme;
        this.drop = drop;
        Air air = new Air(scenario, drop);
        receivers = new Receivers(this.scenario, air);
        measurements = new StationMeasurements(this.scenario, scheme, drop, air);
        frames = scenario.frames();
        firstStatisticsNs = -leadNs() - measurements.warmUpNs();
        nextStatisticsNs = firstStatisticsNs;
        nextWarmUpFrame =
                hasAgents() ? (int) (firstStatisticsNs / scenario.frame().durationNs()) : 0;
        undisturbed = new UndisturbedTraffic(scenario, scheme, drop, measurements.setup());
        faults = schedule(scenario.faults());
        clock = clocks.open(measurements.setup().settings(), drop, faults, this::observe);
    }

    public EpisodeInfo info() {
        return new EpisodeInfo(
                scenario, scheme, drop, leadNs(), measurements.setup().paperBitsPerFrame());
    }

    public boolean hasNext() {
        return nextFrame < frames;
    }

    /** Runs up to the next frame's start, and scores that frame. */
    public FrameRecord next() {
        FrameRecord frame = playFrame();
        long playedNs = hasAgents() && !hasNext() ? measurements.setup().frameStartNs(nextFrame) - 1 : frame.startNs();
        undisturbed.add(
                frame.traffic(),
                !frame.outages().isEmpty() || faults.faults().stream().anyMatch(fault -> fault.atNs() <= playedNs));
        return hasNext() ? frame : frame.withUndisturbed(undisturbed.bytes(frames));
    }

    /** The same, but without working out what an undisturbed episode would have sent. */
    FrameRecord playFrame() {
        while (nextWarmUpFrame < 0) {
            play(nextWarmUpFrame++);
        }
        Map<NodeId, Transmission> transmissions = play(nextFrame);
        int frame = nextFrame++;
        if (hasAgents() && !hasNext()) {
            // Agents talk during a frame, and the last frame's messages cost as much as any other's.
            runTo(measurements.setup().frameStartNs(nextFrame) - 1, false);
        }
        return score(frame, measurements.setup().frameStartNs(frame), transmissions);
    }

    /** Replaces the faults. The new ones may differ only after the start of the last frame returned. */
    public void setFaults(List<Fault> faults) {
        this.faults = schedule(faults);
        clock.setFaults(this.faults);
    }

    /** The fewest frames that this episode can still be given: those reported are under way. */
    public int earliestEnd() {
        return Math.max(nextFrame + 1, nextReport);
    }

    /** Ends the episode just as if the scenario had asked for this many frames, at least {@link #earliestEnd}. */
    public void endAfter(int count) {
        if (count < earliestEnd()) {
            throw new IllegalArgumentException("frames beyond " + count + " are already under way");
        }
        frames = count;
    }

    public boolean isRunning(NodeId node) {
        return clock.isRunning(node);
    }

    @Override
    public void close() {
        clock.close();
    }

    /** The links under those of the faults that this episode meets. */
    public FaultSchedule schedule(List<Fault> faults) {
        return new FaultSchedule(
                scenario.links()
                        .inDrop(drop, scenario.frames() * scenario.frame().durationNs()),
                faults.stream()
                        .filter(fault -> fault.meets(scheme.name(), drop))
                        .toList());
    }

    private Map<NodeId, Transmission> play(int frame) {
        runTo(measurements.setup().frameStartNs(frame), true);
        Map<NodeId, Transmission> transmissions =
                clock.transmit(node -> measurements.observation(node.number(), frame, 0));
        clock.settle();
        return transmissions;
    }

    private void runTo(long endNs, boolean frameStarts) {
        long nowNs;
        do {
            long limitNs = Math.min(endNs, Math.min(nextStatisticsNs, nextReportNs()));
            Clock.Instant instant = clock.advance(limitNs, frameStarts && limitNs == endNs);
            nowNs = instant.nowNs();
            measure(nowNs, instant.started());
            clock.settle();
        } while (nowNs < endNs);
    }

    private boolean hasAgents() {
        return measurements.setup().settings().getAgents();
    }

    private int cells() {
        return scenario.network().cells();
    }

    private long leadNs() {
        return measurements.setup().settings().getLeadNs();
    }

    private long nextReportNs() {
        return measurements.setup().shares(Sharing.CSI) && nextReport < frames
                ? measurements.setup().frameStartNs(nextReport) - leadNs()
                : Long.MAX_VALUE;
    }

    private void measure(long nowNs, Set<NodeId> started) {
        boolean statisticsDue = nowNs == nextStatisticsNs;
        boolean reportDue = nowNs == nextReportNs();
        List<NodeId> stations = NodeId.stations(cells());
        stations.removeIf(station -> !statisticsDue && !reportDue && !started.contains(station));
        clock.measure(stations, station -> {
            Measure.Builder measure = Measure.newBuilder();
            if (statisticsDue || started.contains(station)) {
                measure.addAllStatistics(measurements.statistics(station.number()));
            }
            if (reportDue) {
                measure.setObservation(measurements.observation(station.number(), nextReport, leadNs()));
            }
            return measure.build();
        });
        if (reportDue) {
            nextReport++;
        }
        if (statisticsDue) {
            nextStatisticsNs = statisticsAfter(nowNs);
        }
    }

    /** Where there are reports, statistics wait for the next one and follow it, so that they never hold one up. */
    private long statisticsAfter(long nowNs) {
        long periodNs = scenario.statisticsPeriodNs();
        long elapsedNs = ((nowNs - firstStatisticsNs) / periodNs + 1) * periodNs;
        boolean reports = measurements.setup().shares(Sharing.CSI);
        return firstStatisticsNs
                + (reports
                        ? ProtocolTiming.wholeFrames(elapsedNs, scenario.frame().durationNs())
                        : elapsedNs);
    }

    private void observe(StepResult result) {
        if (result.hasMistake()) {
            throw new SchemeError(result.getMistake() + " in drop " + drop + ".");
        }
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
                LOG.warn("The solver failed before frame {} in drop {} of {}", nextFrame, drop, scheme.name());
            }
        }
    }

    /** A step's local solves are all for the frame that starts. A coordinator may solve several frames or a plan. */
    private int solvesOfOneFrame(StepResult result) {
        if (result.getSolves(0).getLocal()) {
            return result.getSolvesCount();
        }
        return measurements.setup().shares(Sharing.CSI)
                ? scenario.ofdm().subbands().count()
                : 1;
    }

    private FrameRecord score(int frame, long startNs, Map<NodeId, Transmission> transmissions) {
        RadiatedFrame radiated =
                new RadiatedFrame(scenario.network(), scenario.ofdm().subbands(), transmissions);
        List<Reception> users = new ArrayList<>();
        for (int user = 0; user < scenario.network().users(); user++) {
            users.add(receivers.receive(frame, user, radiated.signals));
        }
        List<TimedSolve> made = List.copyOf(solves);
        solves.clear();
        return new FrameRecord(
                frame,
                startNs,
                radiated.stations,
                users,
                clock.closeFrame(!hasNext()),
                made,
                clock.outages(),
                Map.of());
    }
}
