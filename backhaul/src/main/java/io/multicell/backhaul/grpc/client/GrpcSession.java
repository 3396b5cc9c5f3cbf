package io.multicell.backhaul.grpc.client;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.proto.message.UnknownSettings;
import io.multicell.proto.wire.Close;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Opened;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One session's rounds over the harness. A sender's result lists its envelopes, and each receiver says which it holds,
 * so the backhaul carries no acknowledgements. The caller's thread and the loop share the state under this monitor.
 */
final class GrpcSession implements Session {
    private record LinkEnvelope(LinkId link, long sequence) {}

    private final int id;
    private final NodeSettings settings;
    private final NodePool pool;
    private final BiConsumer<NodeId, Notice> listener;
    private final Runnable forget;
    /** The connection on which each node was set up for this session. Without one that lasts, a node is lost. */
    private final Map<NodeId, HarnessConnection> connections = new HashMap<>();

    private final Set<NodeId> members = new TreeSet<>();
    private final Set<NodeId> awaited = new TreeSet<>();
    private final SortedMap<NodeId, StepResult> results = new TreeMap<>();
    private final Set<LinkEnvelope> sent = new HashSet<>();
    private final Set<LinkEnvelope> held = new HashSet<>();
    private @Nullable TransportFailure failure;

    /** @param listener sees each of the session's notices, on the loop */
    GrpcSession(int id, NodeSettings settings, NodePool pool, BiConsumer<NodeId, Notice> listener, Runnable forget) {
        this.listener = listener;
        this.id = id;
        this.settings = settings;
        this.pool = pool;
        this.forget = forget;
    }

    /** Sets up those that are there. It waits for their word, or a peer's first envelope could overtake the order. */
    synchronized void join(List<NodeId> nodes) {
        members.addAll(nodes);
        awaited.clear();
        for (NodeId node : nodes) {
            pool.connection(node).ifPresent(connection -> connections.put(node, connection));
            ask(node, Order.newBuilder().setOpen(settings));
        }
        awaitAnswers();
    }

    @Override
    public synchronized Round exchange(SortedMap<NodeId, Step> steps) {
        awaited.clear();
        results.clear();
        sent.clear();
        held.clear();
        steps.forEach((node, step) -> ask(node, Order.newBuilder().setStep(step)));
        awaitAnswers();
        while (!settings.getWallClock()
                && !await(pool.timeouts().backhaul(), () -> missing().findAny().isEmpty())) {
            giveUp(missing().map(LinkEnvelope::link).distinct().sorted().toList());
        }
        Set<NodeId> lost = new TreeSet<>(members);
        lost.removeIf(node -> !isLost(node));
        results.keySet().removeAll(lost);
        return new Round(new TreeMap<>(results), lost);
    }

    @Override
    public synchronized boolean rejoin(NodeId node) {
        if (isLost(node)) {
            join(List.of(node));
        }
        return !isLost(node);
    }

    @Override
    public synchronized void close() {
        connections
                .values()
                .forEach(connection ->
                        connection.send(Order.newBuilder().setSession(id).setClose(Close.getDefaultInstance())));
        forget.run();
    }

    /** Sends an order whose answer only the listener awaits. */
    synchronized void tell(NodeId node, Order.Builder order) {
        HarnessConnection connection = connections.get(node);
        if (connection != null) {
            connection.send(order.setSession(id));
        }
    }

    /** @throws TransportFailure if the session has failed, or the cluster was shut down */
    synchronized void checkSound() {
        await(Duration.ZERO, () -> true);
    }

    synchronized void onNotice(NodeId node, Notice notice) {
        listener.accept(node, notice);
        switch (notice.getBodyCase()) {
            case OPENED -> noteOpened(node, notice.getOpened());
            case RESULT -> noteResult(node, notice.getResult());
            case HELD -> {
                LinkId link = new LinkId(NodeId.ofNumber(notice.getHeld().getSource()), node);
                pool.markWorking(link);
                held.add(new LinkEnvelope(link, notice.getHeld().getSequence()));
            }
            case FAILURE -> failure = TransportFailure.ofNode(node, settings.getScheme(), notice.getFailure());
            case STATUS, CLOCK_READING, BODY_NOT_SET -> {}
        }
        if (failure != null || awaited.stream().allMatch(this::isLost)) {
            notifyAll();
        }
    }

    /** Some node was lost or is back. */
    synchronized void wake() {
        notifyAll();
    }

    private void noteOpened(NodeId node, Opened answer) {
        awaited.remove(node);
        List<String> unknown = UnknownSettings.names(settings, answer);
        if (!unknown.isEmpty()) {
            failure = new TransportFailure(node + " is of an earlier release, and would ignore settings that this"
                    + " scenario needs (" + String.join(", ", unknown) + "); start it from the emulator's release");
        }
    }

    private void noteResult(NodeId node, StepResult result) {
        if (awaited.remove(node)) {
            results.put(node, result);
            for (Sent message : result.getSentList()) {
                LinkId link = new LinkId(node, NodeId.ofNumber(message.getDestination()));
                message.getCopiesList().forEach(copy -> sent.add(new LinkEnvelope(link, copy.getSequence())));
            }
        }
    }

    private void ask(NodeId node, Order.Builder order) {
        HarnessConnection connection = connections.get(node);
        if (connection != null) {
            awaited.add(node);
            connection.send(order.setSession(id));
        }
    }

    private void awaitAnswers() {
        Duration limit = pool.timeouts().step();
        if (!await(limit, () -> awaited.stream().allMatch(this::isLost))) {
            NodeId slow = awaited.stream()
                    .filter(node -> !isLost(node))
                    .findFirst()
                    .orElse(awaited.iterator().next());
            throw TransportFailure.ofNode(
                    slow, settings.getScheme(), "it is alive, but one step took over " + limit.toMillis() + " ms");
        }
    }

    private boolean await(Duration limit, BooleanSupplier condition) {
        boolean met = pool.await(this, limit, () -> failure != null || condition.getAsBoolean());
        if (failure != null) {
            throw failure;
        }
        return met;
    }

    /** Envelopes between living nodes that are not yet held. */
    private Stream<LinkEnvelope> missing() {
        return sent.stream()
                .filter(envelope -> !held.contains(envelope)
                        && !isLost(envelope.link().from())
                        && !isLost(envelope.link().to()));
    }

    /** Gives up the nodes at the ends of broken links: first the one with most, and a station before the controller. */
    synchronized void giveUp(List<LinkId> broken) {
        List<LinkId> left = new ArrayList<>(broken);
        while (!left.isEmpty()) {
            NodeId suspect = Collections.max(
                    members,
                    Comparator.comparingLong((NodeId node) ->
                                    left.stream().filter(touches(node)).count())
                            .thenComparing(node -> node.isStation()));
            LinkId link = left.stream().filter(touches(suspect)).findFirst().orElseThrow();
            pool.giveUp(suspect, Objects.requireNonNull(connections.get(suspect)), link);
            left.removeIf(touches(suspect));
        }
    }

    private static Predicate<LinkId> touches(NodeId node) {
        return new LinkSelector.Touching(node)::matches;
    }

    synchronized boolean isLost(NodeId node) {
        HarnessConnection connection = connections.get(node);
        return connection == null || connection.hasEnded();
    }
}
