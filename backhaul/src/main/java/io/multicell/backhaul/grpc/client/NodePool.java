package io.multicell.backhaul.grpc.client;

import io.grpc.Metadata;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.proto.wire.Claim;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** The emulator's nodes, and its waits for them. Thread-safe. */
final class NodePool implements AutoCloseable {
    private final NetworkLoop loop = new NetworkLoop();
    private final SortedMap<NodeId, RemoteNode> nodes = new TreeMap<>();
    private final Map<NodeId, Endpoint> endpoints;
    private final Timeouts timeouts;
    private final Set<LinkId> working = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();

    NodePool(
            Map<NodeId, Endpoint> endpoints, Credentials credentials, Timeouts timeouts, RemoteNode.Listener listener) {
        this.endpoints = Map.copyOf(endpoints);
        this.timeouts = timeouts;
        String run = UUID.randomUUID().toString();
        Claim.Builder claim = Claim.newBuilder().setLeaseNs(timeouts.lease().toNanos());
        endpoints.forEach((id, endpoint) ->
                claim.putPeers(id.number(), endpoint.backhaul().toString()));
        endpoints.forEach((id, endpoint) -> nodes.put(
                id,
                new RemoteNode(
                        id,
                        endpoint.harness(),
                        credentials,
                        headers(credentials, run, id, endpoint),
                        claim.build(),
                        loop,
                        timeouts,
                        listener)));
    }

    private static Metadata headers(Credentials credentials, String run, NodeId id, Endpoint endpoint) {
        Metadata headers = credentials.headers(run, id);
        if (endpoint.site() != null) {
            headers.put(Credentials.SITE, endpoint.site().toString());
        }
        return headers;
    }

    /** Returns once every node has been attached. One that is lost again meanwhile is an outage like any other. */
    void awaitAll(Object monitor) {
        loop.repeat(timeouts.tick(), () -> nodes.values().forEach(RemoteNode::tick));
        List<RemoteNode> absent = new ArrayList<>(nodes.values());
        await(monitor, timeouts.startUp(), () -> {
            absent.removeIf(node -> node.connection().isPresent());
            return absent.isEmpty() || absent.stream().anyMatch(RemoteNode::refuses);
        });
        for (RemoteNode node : absent) {
            if (node.refuses()) {
                throw new TransportFailure(
                        node + (node.failsTls() ? " cannot be used: " : " refused this run: ") + node.lastError());
            }
        }
        if (!absent.isEmpty()) {
            throw new TransportFailure(absent.stream().map(RemoteNode::toString).collect(Collectors.joining(", "))
                    + " did not appear within " + timeouts.startUp().toMillis() + " ms: "
                    + absent.get(0).lastError());
        }
    }

    Timeouts timeouts() {
        return timeouts;
    }

    Optional<HarnessConnection> connection(NodeId id) {
        return node(id).connection();
    }

    SortedMap<NodeId, HarnessConnection> connections() {
        SortedMap<NodeId, HarnessConnection> connections = new TreeMap<>();
        nodes.forEach((id, node) -> node.connection().ifPresent(connection -> connections.put(id, connection)));
        return connections;
    }

    /** Notes that a link has carried a message in this run. */
    void markWorking(LinkId link) {
        working.add(link);
    }

    /** Has one end of a link that carries nothing count as lost, unless the link never worked: that is a wrong set-up. */
    void giveUp(NodeId id, HarnessConnection connection, LinkId broken) {
        String why = broken.from() + " cannot reach " + broken.to() + " at "
                + Objects.requireNonNull(endpoints.get(broken.to())).backhaul();
        if (!working.contains(broken)) {
            throw new TransportFailure(why + ", though both answer the emulator; nodes must also reach each other");
        }
        loop.execute(() -> node(id).exclude(connection, why));
    }

    /** Whether the condition, tested under the monitor, came true in time. Whoever changes it notifies the monitor. */
    boolean await(Object monitor, Duration limit, BooleanSupplier condition) {
        Deadline deadline = new Deadline(limit, timeouts.tick());
        synchronized (monitor) {
            while (true) {
                boolean met = condition.getAsBoolean();
                // Tested second, since closing ends every connection, and that must not pass for an outage.
                if (closed.get()) {
                    throw new TransportFailure("the cluster was shut down");
                } else if (met || deadline.isExpired()) {
                    return met;
                }
                try {
                    TimeUnit.NANOSECONDS.timedWait(monitor, timeouts.tick().toNanos());
                } catch (InterruptedException interrupted) {
                    throw TransportFailure.interrupted();
                }
            }
        }
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            NetworkLoop.drain(CompletableFuture.supplyAsync(
                            () -> nodes.values().stream()
                                    .flatMap(node -> node.close().stream())
                                    .toList(),
                            loop)
                    .completeOnTimeout(List.of(), timeouts.silence().toNanos(), TimeUnit.NANOSECONDS)
                    .join());
            loop.close();
        }
    }

    private RemoteNode node(NodeId id) {
        return Objects.requireNonNull(nodes.get(id), () -> id + " has no address");
    }
}
