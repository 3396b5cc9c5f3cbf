package io.multicell.engine.run;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Transport;
import io.multicell.controller.Cluster;
import io.multicell.engine.air.Air;
import io.multicell.engine.air.AutoTargets;
import io.multicell.engine.air.Receivers;
import io.multicell.engine.air.Reception;
import io.multicell.engine.air.UserData;
import io.multicell.engine.air.UserPlace;
import io.multicell.engine.coding.FeedbackTiming;
import io.multicell.engine.coding.TransportBlocks;
import io.multicell.engine.run.ClusterRun.ClusterFrame;
import io.multicell.proto.wire.Transmission;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.solver.Solver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scheme through one drop, a frame at a time. Time 0 is the first frame's start. For one thread at a time. */
public final class Episode implements AutoCloseable {
    private final Scenario scenario;
    private final Scheme scheme;
    private final int drop;
    private final Receivers receivers;
    private final List<UserPlace> places;
    private final List<ClusterRun> clusters = new ArrayList<>();
    private final List<ClusterGroup> groups;
    private final ClusterWorkers workers;
    private final UndisturbedTraffic undisturbed;
    private final FeedbackTiming feedback;
    /** Null without a code. */
    private final @Nullable TransportBlocks blocks;

    /** Those that it meets, and that may still touch a frame. */
    private List<Fault> met;

    private int nextFrame;
    private boolean closed;

    /** On the virtual clock. */
    public Episode(Scenario scenario, Scheme scheme, int drop, Transport transport) {
        this(
                scenario,
                scheme,
                drop,
                ClockFactory.virtual(scenario, transport),
                new ClusterWorkers(transport.threads()));
    }

    /** With its clusters played one after another. */
    Episode(Scenario scenario, Scheme scheme, int drop, ClockFactory clocks) {
        this(scenario, scheme, drop, clocks, new ClusterWorkers(1));
    }

    Episode(Scenario scenario, Scheme scheme, int drop, ClockFactory clocks, ClusterWorkers workers) {
        this.scenario = scenario.inDrop(drop);
        this.scheme = scheme;
        this.drop = drop;
        this.workers = workers;
        Air air = new Air(scenario, drop);
        Scenario targeted = AutoTargets.resolve(this.scenario, air);
        feedback = FeedbackTiming.of(targeted, scheme, drop);
        blocks = scenario.radio().hasCode() ? new TransportBlocks(targeted, scheme, drop, air, feedback) : null;
        UserData data = blocks == null ? air::symbols : blocks;
        receivers =
                new Receivers(targeted, air, scenario.detector(Solver.of(scheme).isLinear()), data);
        places = UserPlace.of(this.scenario, air);
        undisturbed = new UndisturbedTraffic(targeted, scheme, drop, air, feedback);
        met = meeting(scenario.faults());
        FaultSchedule faults = schedule(scenario.faults());
        try {
            for (Cluster cluster : this.scenario.clusters()) {
                clusters.add(new ClusterRun(targeted, cluster, scheme, drop, air, data, feedback, faults, clocks));
            }
        } catch (RuntimeException failure) {
            clusters.forEach(ClusterRun::close);
            throw failure;
        }
        groups = ClusterGroup.of(clusters, faults);
        workers.episodeOpened();
    }

    public EpisodeInfo info() {
        return new EpisodeInfo(
                scenario,
                scheme,
                drop,
                leadNs(),
                clusters.stream()
                        .mapToLong(cluster -> cluster.setup().paperBitsPerFrame())
                        .sum(),
                places);
    }

    public boolean hasNext() {
        return clusters.get(0).hasNext();
    }

    /** Runs every cluster up to the next frame's start, and scores that frame. */
    public FrameRecord next() {
        if (nextFrame == 0) {
            IntStream.range(feedback.firstUnscored(), feedback.endUnscored()).forEach(this::playUnscored);
        }
        Map<ClusterRun, ClusterFrame> frames = new HashMap<>();
        workers.map(groups, ClusterGroup::next).forEach(frames::putAll);
        List<ClusterFrame> played = clusters.stream()
                .map(cluster -> Objects.requireNonNull(frames.get(cluster)))
                .toList();
        for (int index = 0; index < clusters.size(); index++) {
            undisturbed.add(clusters.get(index), played.get(index));
        }
        FrameRecord frame = score(nextFrame++, ClusterFrame.together(played));
        undisturbed.addSymbols(frame.frame(), frame.subbands(), frame.users());
        return hasNext() ? frame : frame.withUndisturbed(undisturbed.bytes(nextFrame));
    }

    /** Replaces the faults. The new ones may differ only after the start of the last frame returned. */
    public void setFaults(List<Fault> faults) {
        FaultSchedule schedule = schedule(faults);
        groups.forEach(group -> group.setFaults(schedule));
        // The caller may leave out a fault that is over, though it touches frames for one lead more.
        long lastStartNs = (nextFrame - 1) * scenario.frame().durationNs();
        met = Stream.concat(
                        touching(met, lastStartNs).filter(fault -> fault.endNs() <= lastStartNs),
                        meeting(faults).stream())
                .distinct()
                .toList();
    }

    /** The fewest frames that this episode can still be given: those reported are under way. */
    public int earliestEnd() {
        return clusters.stream().mapToInt(ClusterRun::earliestEnd).reduce(feedback.leastFrames(), Math::max);
    }

    /** Ends the episode just as if the scenario had asked for this many frames, at least {@link #earliestEnd}. */
    public void endAfter(int count) {
        if (count < earliestEnd()) {
            throw new IllegalArgumentException("frames beyond " + count + " are already under way");
        }
        clusters.forEach(cluster -> cluster.endAfter(count));
    }

    /** What waits in a link's or a shared link's queue, at the start of the last frame returned. */
    public long waitingBytes(Hop hop) {
        return groups.stream().mapToLong(group -> group.waitingBytes(hop)).sum();
    }

    public boolean isRunning(NodeId node) {
        return clusters.stream().anyMatch(cluster -> cluster.isRunning(node));
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            workers.episodeClosed();
            clusters.forEach(ClusterRun::close);
        }
    }

    /** The links under those of the faults that this episode meets. */
    public FaultSchedule schedule(List<Fault> faults) {
        return new FaultSchedule(scenario.linksInDrop(drop), meeting(faults));
    }

    private List<Fault> meeting(List<Fault> faults) {
        return faults.stream().filter(fault -> fault.meets(scheme.name(), drop)).toList();
    }

    private Stream<Fault> touching(List<Fault> faults, long startNs) {
        long reportedNs = startNs - leadNs();
        return faults.stream().filter(fault -> fault.atNs() <= startNs && fault.endNs() > reportedNs);
    }

    private long leadNs() {
        return clusters.stream().mapToLong(ClusterRun::leadNs).max().orElseThrow();
    }

    /** Users receive it only for their feedback. */
    private void playUnscored(int frame) {
        Map<NodeId, Transmission> transmissions = new TreeMap<>();
        workers.map(groups, group -> group.transmit(frame))
                .forEach(sent -> sent.values().forEach(transmissions::putAll));
        RadiatedFrame radiated = new RadiatedFrame(scenario, transmissions);
        List<Reception> users = receivers.receive(frame, radiated::radiate);
        undisturbed.addSymbols(frame, radiated.stations(), users);
    }

    private FrameRecord score(int frame, ClusterFrame played) {
        RadiatedFrame radiated = new RadiatedFrame(scenario, played.transmissions());
        List<Reception> users = receivers.receive(frame, radiated::radiate);
        long startNs = frame * scenario.frame().durationNs();
        return new FrameRecord(
                frame,
                startNs,
                radiated.stations(),
                users,
                blocks == null ? List.of() : blocks.takeOutcomes(),
                played.traffic(),
                clusters.stream().mapToLong(cluster -> cluster.paperBits(users)).sum(),
                played.solves(),
                played.outages(),
                Stream.concat(touching(met, startNs), touching(played.outages(), startNs))
                        .toList(),
                Map.of(),
                played.logs(),
                played.optionsRead());
    }
}
