package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.meter.Meter;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.proto.wire.Start;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;
import io.multicell.proto.wire.Transmit;
import io.multicell.proto.wire.Wake;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Steps one session's nodes through virtual time. An instant is {@link #begin}, {@link #measure}, {@link #settle} and,
 * if a frame starts, {@link #transmit}. Each is made of rounds, and a round ends before the next begins, so neither
 * threads nor real network delay can change the order of events.
 */
public final class VirtualClock implements AutoCloseable {
    private final Session session;
    private final Topology topology;
    private final int cells;
    private final Consumer<StepResult> observer;
    private final Meter meter = new Meter();
    private final InFlight inFlight = new InFlight(meter);
    private final Outages outages;
    private final NavigableSet<NodeId> running = new TreeSet<>();
    private final SortedMap<NodeId, Long> wakes = new TreeMap<>();
    private FaultSchedule faults;
    private long nowNs = Long.MIN_VALUE;
    private long rounds;
    private int roundsInInstant;

    /** @param observer sees the result of every step */
    public VirtualClock(
            Transport transport, NodeSettings settings, int drop, FaultSchedule faults, Consumer<StepResult> observer) {
        this.topology = Topology.of(settings);
        this.cells = settings.getCells();
        this.faults = faults;
        this.observer = observer;
        this.outages = new Outages(settings.getScheme(), drop);
        this.session = transport.open(settings, topology.nodes(cells));
    }

    /** The new schedule must agree with the old one up to the present. */
    public void setFaults(FaultSchedule faults) {
        this.faults = faults;
    }

    /** When the backhaul next needs an instant, or Long.MAX_VALUE. */
    public long nextEventNs() {
        long wakeNs = wakes.values().stream().min(Long::compare).orElse(Long.MAX_VALUE);
        return Math.min(Math.min(inFlight.nextArrivalNs(), wakeNs), faults.nextChangeNs(nowNs));
    }

    /**
     * Moves to an instant no later than {@link #nextEventNs}, and crashes and starts nodes.
     *
     * @param frameStarts only then may a process that was really lost rejoin
     * @return the nodes that have just started
     */
    public Set<NodeId> begin(long instantNs, boolean frameStarts) {
        boolean restart = nowNs != Long.MIN_VALUE;
        nowNs = instantNs;
        if (nowNs > 0) {
            roundsInInstant = 0;
        }
        if (frameStarts) {
            outages.end(nowNs, session::rejoin);
        }
        NavigableSet<NodeId> starting = new TreeSet<>();
        for (NodeId node : topology.nodes(cells)) {
            if (isDown(node)) {
                stop(node);
            } else if (running.add(node)) {
                starting.add(node);
            }
        }
        return round(
                        starting,
                        node -> Step.newBuilder().setStart(Start.newBuilder().setRestart(restart)))
                .keySet();
    }

    public void measure(Collection<NodeId> stations, Function<NodeId, Measure> measurement) {
        round(stations, node -> Step.newBuilder().setMeasure(measurement.apply(node)));
    }

    /** Deliveries until none is left, then deadlines, then the deliveries that those cause, and so on. */
    public void settle() {
        while (true) {
            Map<NodeId, Step.Builder> steps = new TreeMap<>();
            inFlight.due(nowNs)
                    .forEach((node, due) -> steps.put(node, Step.newBuilder().setDeliver(due)));
            if (steps.isEmpty()) {
                wakes.forEach((node, wakeNs) -> {
                    if (wakeNs <= nowNs) {
                        steps.put(node, Step.newBuilder().setWake(Wake.getDefaultInstance()));
                    }
                });
            }
            if (steps.isEmpty()) {
                return;
            }
            round(steps.keySet(), node -> Objects.requireNonNull(steps.get(node)));
        }
    }

    /** What each base station radiates in the frame that starts now. Crashed ones are absent. */
    public SortedMap<NodeId, Transmission> transmit(Function<NodeId, Observation> observation) {
        SortedMap<NodeId, Transmission> transmissions = new TreeMap<>();
        round(
                        NodeId.stations(cells),
                        node -> Step.newBuilder()
                                .setTransmit(Transmit.newBuilder().setObservation(observation.apply(node))))
                .forEach((node, result) -> transmissions.put(node, result.getTransmission()));
        return transmissions;
    }

    /** The traffic booked to the frame just transmitted; after the last, also what is still in flight. */
    public Traffic closeFrame(boolean last) {
        if (last) {
            inFlight.strandAll();
        }
        return meter.closeFrame();
    }

    public boolean isRunning(NodeId node) {
        return running.contains(node);
    }

    /** Real outages so far, as faults that replay them. */
    public List<Fault> outages() {
        return outages.all();
    }

    @Override
    public void close() {
        session.close();
    }

    /**
     * A recorded outage strikes after the round's steps are drawn up, which is when the real one was noticed. The other
     * nodes are told the same in both cases, and that makes the replay exact.
     */
    private SortedMap<NodeId, StepResult> round(Collection<NodeId> nodes, Function<NodeId, Step.Builder> event) {
        SortedMap<NodeId, Step> steps = new TreeMap<>();
        nodes.stream().filter(running::contains).forEach(node -> steps.put(node, stamp(node, event.apply(node))));
        if (steps.isEmpty()) {
            return new TreeMap<>();
        }
        rounds++;
        roundsInInstant++;
        steps.keySet().removeIf(this::isDown);
        Session.Round round = session.exchange(steps);
        round.lost().forEach(node -> outages.begin(node, nowNs, roundsInInstant - 1));

        round.results().forEach((node, result) -> inFlight.arrived(node, result.getFatesList()));
        round.results().forEach((node, result) -> {
            result.getSentList().forEach(sent -> inFlight.add(node, sent));
            wakes.put(node, result.hasWakeNs() ? result.getWakeNs() : Long.MAX_VALUE);
            observer.accept(result);
        });
        running.stream().filter(this::isDown).toList().forEach(this::stop);
        return round.results();
    }

    private Step stamp(NodeId node, Step.Builder step) {
        for (NodeId peer : topology.neighbours(node, cells)) {
            step.putLinks(
                    peer.number(),
                    faults.stateOf(new LinkId(node, peer), nowNs)
                            .setDestinationDown(!running.contains(peer))
                            .build());
        }
        return step.setNowNs(nowNs).setRound(rounds).build();
    }

    private boolean isDown(NodeId node) {
        return outages.isOpen(node) || faults.isDown(node, nowNs, roundsInInstant);
    }

    private void stop(NodeId node) {
        running.remove(node);
        wakes.remove(node);
        inFlight.dropAllTo(node);
    }
}
