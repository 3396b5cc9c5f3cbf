package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.TimedSession.Crossing;
import io.multicell.proto.wire.Copy;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Wake;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongBiFunction;

/** Embedded nodes behind sockets and a real time that are both made up, so that a wall-clock run is quick and repeats. */
public final class SimulatedSockets implements Transport {
    private static final int MOST_SOLVES_IN_STEP = 8;

    /** How long a message that is sent at a time of the episode takes. */
    public ToLongBiFunction<LinkId, Long> socketNs = (link, sentNs) -> 1;
    /** How long a solve at a time of the episode takes. */
    public LongUnaryOperator solveNs = atNs -> 0;
    /** How long the harness takes for a round, each way. */
    public LongUnaryOperator harnessNs = atNs -> 0;
    /** Whether a node's process is gone at a time of the episode. */
    public BiPredicate<NodeId, Long> isGone = (node, atNs) -> false;

    public long realNs = 987_654_321_000L;

    private final Transport cluster;

    public SimulatedSockets(Transport cluster) {
        this.cluster = cluster;
    }

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        return cluster.open(settings, nodes);
    }

    @Override
    public TimedSession openTimed(NodeSettings settings, List<NodeId> nodes) {
        return new Sockets(cluster.open(settings, nodes), nodes);
    }

    @Override
    public SocketCounts socketCounts() {
        return cluster.socketCounts();
    }

    @Override
    public void close() {}

    private final class Sockets implements TimedSession {
        private record Travelling(long realNs, Crossing crossing) {}

        private final Session session;
        private final List<NodeId> nodes;
        private final Queue<Travelling> travelling = new PriorityQueue<>(Comparator.comparingLong(Travelling::realNs));
        private final Set<NodeId> lost = new TreeSet<>();
        private long episodeNs;
        private long lastStepRealNs;
        private long lastSentNs;

        Sockets(Session session, List<NodeId> nodes) {
            this.session = session;
            this.nodes = nodes;
        }

        @Override
        public Round exchange(SortedMap<NodeId, Step> steps) {
            SortedMap<NodeId, Step> timed = new TreeMap<>();
            steps.forEach((node, step) -> {
                episodeNs = step.getNowNs();
                lastStepRealNs = realNs;
                timed.put(
                        node,
                        !step.hasWake()
                                ? step
                                : step.toBuilder()
                                        .setWake(Wake.newBuilder()
                                                .addAllSolveNs(Collections.nCopies(
                                                        MOST_SOLVES_IN_STEP, solveNs.applyAsLong(episodeNs))))
                                        .build());
            });
            SortedMap<NodeId, StepResult> results =
                    new TreeMap<>(session.exchange(timed).results());
            nodes.stream().filter(node -> isGone.test(node, episodeNs)).forEach(lost::add);
            results.keySet().removeAll(lost);
            realNs += harnessNs.applyAsLong(episodeNs)
                    + results.values().stream()
                            .flatMap(result -> result.getSolveNsList().stream())
                            .max(Long::compare)
                            .orElse(0L);
            lastSentNs = realNs;
            results.forEach((node, result) -> result.getSentList().forEach(message -> send(node, message)));
            realNs += harnessNs.applyAsLong(episodeNs);
            return new Round(results, Set.copyOf(lost));
        }

        private void send(NodeId from, Sent message) {
            LinkId link = new LinkId(from, NodeId.ofNumber(message.getDestination()));
            for (Copy copy : message.getCopiesList()) {
                long tookNs = socketNs.applyAsLong(link, episodeNs);
                travelling.add(new Travelling(
                        realNs + tookNs,
                        new Crossing(
                                link,
                                copy.getSequence(),
                                lost.contains(link.to()) ? OptionalLong.empty() : OptionalLong.of(tookNs))));
            }
        }

        @Override
        public long nowNs() {
            return realNs;
        }

        @Override
        public long sentNs(NodeId node) {
            return lastSentNs;
        }

        @Override
        public List<Crossing> await(long untilNs, Map<NodeId, Long> silentUntilNs) {
            long endNs = silentUntilNs.values().stream().reduce(Math.max(realNs, untilNs), Math::max);
            if (travelling.isEmpty() || travelling.element().realNs() > endNs) {
                realNs = endNs;
                return List.of();
            }
            realNs = Math.max(realNs, travelling.element().realNs());
            return List.of(travelling.remove().crossing());
        }

        @Override
        public List<Crossing> drain() {
            List<Crossing> rest = travelling.stream().map(Travelling::crossing).toList();
            travelling.clear();
            return rest;
        }

        @Override
        public SortedMap<NodeId, ClockOffset> offsets() {
            return new TreeMap<>();
        }

        @Override
        public boolean rejoin(NodeId node) {
            // While every base station is lost, there may be no step to tell the episode's time.
            boolean idle = nodes.stream().filter(NodeId::isStation).allMatch(lost::contains);
            long atNs = episodeNs + (idle ? realNs - lastStepRealNs : 0);
            return !isGone.test(node, atNs) && lost.remove(node);
        }

        @Override
        public void close() {
            session.close();
        }
    }
}
