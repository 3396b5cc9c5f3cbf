package io.multicell.engine.run;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.air.Air;
import io.multicell.engine.air.AutoTargets;
import io.multicell.engine.air.Receivers;
import io.multicell.engine.air.Reception;
import io.multicell.engine.air.UserPlace;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.util.List;
import java.util.Map;

/** One scheme through one drop, a frame at a time. Time 0 is the first frame's start. For one thread at a time. */
public final class Episode implements AutoCloseable {
    private final Scenario scenario;
    private final Scheme scheme;
    private final int drop;
    private final Receivers receivers;
    private final List<UserPlace> places;
    private final ClusterRun cluster;
    private final UndisturbedTraffic undisturbed;
    private FaultSchedule faults;
    private int nextFrame;

    /** On the virtual clock. */
    public Episode(Scenario scenario, Scheme scheme, int drop, Transport transport) {
        this(scenario, scheme, drop, ClockFactory.virtual(scenario, transport));
    }

    Episode(Scenario scenario, Scheme scheme, int drop, ClockFactory clocks) {
        this.scenario = scenario.inDrop(drop);
        this.scheme = scheme;
        this.drop = drop;
        Air air = new Air(scenario, drop);
        Scenario targeted = AutoTargets.resolve(this.scenario, air);
        receivers = new Receivers(targeted, air);
        places = UserPlace.of(this.scenario, air);
        faults = schedule(scenario.faults());
        cluster = new ClusterRun(targeted, this.scenario.cluster(), scheme, drop, air, faults, clocks);
        undisturbed = new UndisturbedTraffic(scenario, scheme, drop, cluster.setup());
    }

    public EpisodeInfo info() {
        return new EpisodeInfo(
                scenario, scheme, drop, cluster.leadNs(), cluster.setup().paperBitsPerFrame(), places);
    }

    public boolean hasNext() {
        return cluster.hasNext();
    }

    /** Runs up to the next frame's start, and scores that frame. */
    public FrameRecord next() {
        FrameRecord frame = playFrame();
        long playedNs = cluster.playedNs();
        undisturbed.add(
                frame.traffic(),
                !frame.outages().isEmpty() || faults.faults().stream().anyMatch(fault -> fault.atNs() <= playedNs));
        return hasNext() ? frame : frame.withUndisturbed(undisturbed.bytes(nextFrame));
    }

    /** The same, but without working out what an undisturbed episode would have sent. */
    FrameRecord playFrame() {
        return score(nextFrame++, cluster.next());
    }

    /** Replaces the faults. The new ones may differ only after the start of the last frame returned. */
    public void setFaults(List<Fault> faults) {
        this.faults = schedule(faults);
        cluster.setFaults(this.faults);
    }

    /** The fewest frames that this episode can still be given: those reported are under way. */
    public int earliestEnd() {
        return cluster.earliestEnd();
    }

    /** Ends the episode just as if the scenario had asked for this many frames, at least {@link #earliestEnd}. */
    public void endAfter(int count) {
        if (count < earliestEnd()) {
            throw new IllegalArgumentException("frames beyond " + count + " are already under way");
        }
        cluster.endAfter(count);
    }

    public boolean isRunning(NodeId node) {
        return cluster.isRunning(node);
    }

    @Override
    public void close() {
        cluster.close();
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

    private FrameRecord score(int frame, ClusterRun.ClusterFrame played) {
        RadiatedFrame radiated =
                new RadiatedFrame(scenario.network(), scenario.ofdm().subbands(), played.transmissions());
        List<Reception> users = receivers.receive(frame, radiated::radiate);
        long startNs = frame * scenario.frame().durationNs();
        return new FrameRecord(
                frame,
                startNs,
                radiated.stations(),
                users,
                played.traffic(),
                played.solves(),
                played.outages(),
                Map.of());
    }
}
