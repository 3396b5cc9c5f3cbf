package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.meter.Meter;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.backhaul.node.RequestLimit;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Shutdown;
import io.multicell.proto.wire.Start;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;
import io.multicell.proto.wire.Transmit;
import io.multicell.proto.wire.Wake;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What all clocks do: go from one event to the next, in rounds of steps. A round ends before the next begins, so no thread
 * can change the order of events. The kinds differ only in when time may move, and in what sockets and solves add to it.
 */
abstract sealed class SteppedClock implements Clock permits VirtualClock, WallClock, ReplayClock {
    /**
     * Deliveries and wake-ups in one instant, for each message that an agent may send. A star may deliver it six times:
     * over two hops, with a duplicate on each.
     */
    private static final int MAX_EVENTS_PER_REQUEST = 7;

    private final String scheme;
    private final Session session;
    /** By node, in order: the links that it sends on. */
    private final SortedMap<NodeId, List<LinkId>> linksFrom = new TreeMap<>();

    private final List<NodeId> stations;
    private final boolean agents;
    private final long maxEventsInInstant;
    private final Consumer<StepResult> observer;
    private final Meter meter = new Meter();
    private final long seed;
    private final boolean timed;
    private final Outages outages;
    private final NavigableSet<NodeId> running = new TreeSet<>();
    private final SortedMap<NodeId, Long> wakes = new TreeMap<>();
    private LinkQueues queues;
    private InFlight inFlight;
    private FaultSchedule faults;
    private long nowNs = Long.MIN_VALUE;
    private long rounds;
    private int roundsInInstant;

    /**
     * @param observer sees the result of every step
     * @param timed whether each copy of a message must be given its socket's time
     */
    SteppedClock(
            Session session,
            NodeSettings settings,
            int drop,
            FaultSchedule faults,
            Consumer<StepResult> observer,
            boolean timed) {
        this.scheme = settings.getScheme();
        Topology topology = Topology.of(settings);
        for (NodeId node : topology.nodes()) {
            linksFrom.put(
                    node,
                    topology.neighbours(node).stream()
                            .map(peer -> new LinkId(node, peer))
                            .toList());
        }
        this.stations = topology.stations();
        this.agents = settings.getAgents();
        this.maxEventsInInstant = MAX_EVENTS_PER_REQUEST * RequestLimit.of(settings) * linksFrom.size();
        this.faults = faults;
        this.queues = new LinkQueues(faults);
        this.seed = settings.getSeed();
        this.timed = timed;
        this.inFlight = new InFlight(meter, queues, seed, timed, agents);
        this.observer = observer;
        this.outages = new Outages(scheme, drop);
        this.session = session;
    }

    static List<NodeId> nodes(NodeSettings settings) {
        return Topology.of(settings).nodes();
    }

    /** Whether time may move to the next event. Instead it may add socket times, which can make another the next. */
    boolean reach(long eventNs) {
        return true;
    }

    /** What a node is told as it wakes. */
    Wake wake(NodeId node, long timeNs) {
        return Wake.getDefaultInstance();
    }

    /** A node has taken a step, and what it sent is in flight. */
    void stepped(NodeId node, long timeNs, StepResult result) {}

    /** Whether a copy that was sent in an earlier round has reached its receiver's process. */
    boolean isHeld(InFlight.CopyId copy) {
        return true;
    }

    final BaseLinks baseLinks() {
        return faults.base();
    }

    final long seed() {
        return seed;
    }

    /** Before the first instant, takes the queues of {@link JoinedClocks} in place of its own. */
    final void join(LinkQueues shared, long sharedSeed) {
        queues = shared;
        inFlight = new InFlight(meter, shared, sharedSeed, timed, agents);
    }

    /** The next timer, crash, restart or known arrival, or the limit if that is earlier. */
    final long nextEventNs(long limitNs) {
        return inFlight.nextArrivalNs(nextOfNodesNs(limitNs));
    }

    private long nextOfNodesNs(long limitNs) {
        long nextNs = Math.min(limitNs, faults.nextChangeNs(nowNs));
        for (long wishNs : wakes.values()) {
            nextNs = Math.min(nextNs, wishNs);
        }
        return nextNs;
    }

    @Override
    public long waitingBytes(Hop hop) {
        return queues.waitingBytes(hop);
    }

    final InFlight inFlight() {
        return inFlight;
    }

    @Override
    public void setFaults(FaultSchedule faults) {
        this.faults = faults;
        queues.setFaults(faults, nowNs);
    }

    @Override
    public Instant advance(long limitNs, boolean frameStarts) {
        boolean restart = nowNs != Long.MIN_VALUE;
        nowNs = inFlight.advance(nextOfNodesNs(limitNs), this::reach);
        if (nowNs > 0) {
            roundsInInstant = 0;
        }
        if (frameStarts && nowNs == limitNs) {
            outages.end(nowNs, session::rejoin);
        }
        NavigableSet<NodeId> starting = new TreeSet<>();
        for (NodeId node : linksFrom.keySet()) {
            if (isDown(node)) {
                stop(node);
            } else if (running.add(node)) {
                starting.add(node);
                queues.restart(node);
            }
        }
        Start start = Start.newBuilder().setRestart(restart).build();
        return new Instant(
                nowNs,
                round(starting, node -> Step.newBuilder().setStart(start)).keySet());
    }

    @Override
    public void measure(Collection<NodeId> stations, Function<NodeId, Measure> measurement) {
        round(stations, node -> Step.newBuilder().setMeasure(measurement.apply(node)));
    }

    /** Deliveries until none is left, then deadlines, then the deliveries that those cause, and so on. */
    @Override
    public void settle() {
        for (long events = 0; events <= maxEventsInInstant; ) {
            Map<NodeId, Step.Builder> steps = new TreeMap<>();
            inFlight.due(nowNs)
                    .forEach((node, due) -> steps.put(node, Step.newBuilder().setDeliver(due)));
            if (steps.isEmpty()) {
                wakes.forEach((node, wakeNs) -> {
                    if (wakeNs <= nowNs) {
                        steps.put(node, Step.newBuilder().setWake(wake(node, nowNs)));
                    }
                });
            }
            if (steps.isEmpty()) {
                return;
            }
            for (Step.Builder step : steps.values()) {
                events += step.hasWake() ? 1 : step.getDeliver().getEnvelopesCount();
            }
            round(steps.keySet(), node -> Objects.requireNonNull(steps.get(node)));
        }
        throw new TransportFailure("the nodes of " + scheme + " never come to rest: over " + maxEventsInInstant
                + " messages and timers at " + nowNs / 1e6 + " ms, with no time passing");
    }

    @Override
    public SortedMap<NodeId, Transmission> transmit(Function<NodeId, Observation> observation) {
        SortedMap<NodeId, Transmission> transmissions = new TreeMap<>();
        round(
                        stations,
                        node -> Step.newBuilder()
                                .setTransmit(Transmit.newBuilder().setObservation(observation.apply(node))))
                .forEach((node, result) -> transmissions.put(node, result.getTransmission()));
        return transmissions;
    }

    @Override
    public Traffic closeFrame(boolean last) {
        if (last) {
            inFlight.strandAll();
            shutDown(running);
        }
        return meter.closeFrame();
    }

    @Override
    public boolean isRunning(NodeId node) {
        return running.contains(node);
    }

    @Override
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
        for (NodeId node : nodes) {
            if (running.contains(node)) {
                steps.put(node, stamp(node, event.apply(node)));
            }
        }
        if (steps.isEmpty()) {
            return new TreeMap<>();
        }
        rounds++;
        roundsInInstant++;
        steps.keySet().removeAll(down());
        Session.Round round = session.exchange(steps);
        for (NodeId node : round.lost()) {
            outages.begin(node, nowNs, roundsInInstant - 1);
        }
        for (Map.Entry<NodeId, StepResult> result : round.results().entrySet()) {
            inFlight.arrived(result.getKey(), result.getValue().getFatesList());
        }
        for (Map.Entry<NodeId, StepResult> result : round.results().entrySet()) {
            take(result.getKey(), result.getValue());
        }
        for (NodeId node : down()) {
            stop(node);
        }
        return round.results();
    }

    private void take(NodeId node, StepResult result) {
        for (Sent sent : result.getSentList()) {
            inFlight.add(node, nowNs, sent);
        }
        wakes.put(node, result.hasWakeNs() ? result.getWakeNs() : Long.MAX_VALUE);
        observer.accept(result);
        stepped(node, nowNs, result);
    }

    /** Those that are still counted as running. */
    private List<NodeId> down() {
        return faults.faults().isEmpty() && outages.isEmpty()
                ? List.of()
                : running.stream().filter(this::isDown).toList();
    }

    private Step stamp(NodeId node, Step.Builder step) {
        for (LinkId link : Objects.requireNonNull(linksFrom.get(node))) {
            step.putLinks(link.to().number(), queues.stateForSender(link, nowNs, !running.contains(link.to())));
        }
        return step.addAllDiscard(inFlight.takeUnwanted(node, this::isHeld))
                .setNowNs(nowNs)
                .setRound(rounds)
                .build();
    }

    private boolean isDown(NodeId node) {
        return outages.isOpen(node) || faults.isDown(node, nowNs, roundsInInstant);
    }

    private void stop(NodeId node) {
        if (running.remove(node)) {
            shutDown(List.of(node));
        }
        wakes.remove(node);
        inFlight.dropAllTo(node);
    }

    /** Has agents close. It is no round of the instant: a node that was really lost misses it, and its replay does not. */
    private void shutDown(Collection<NodeId> nodes) {
        SortedMap<NodeId, Step> steps = new TreeMap<>();
        for (NodeId node : nodes) {
            if (agents && !outages.isOpen(node)) {
                steps.put(
                        node,
                        Step.newBuilder()
                                .setNowNs(nowNs)
                                .setRound(rounds)
                                .setShutdown(Shutdown.getDefaultInstance())
                                .build());
            }
        }
        if (!steps.isEmpty()) {
            rounds++;
            session.exchange(steps).results().values().forEach(observer);
        }
    }
}
