package io.multicell.backhaul.grpc;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.ClusterFailure;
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
final class Roster implements AutoCloseable {
    private final Sockets sockets = new Sockets();
    private final SortedMap<NodeId, RemoteNode> nodes = new TreeMap<>();
    private final Map<NodeId, Endpoint> endpoints;
    private final Timeouts timeouts;
    private final Set<LinkId> proven = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();

    Roster(Map<NodeId, Endpoint> endpoints, Credentials credentials, Timeouts timeouts, RemoteNode.Listener listener) {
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
                        credentials.headers(run, id),
                        claim.build(),
                        sockets,
                        timeouts,
                        listener)));
    }

    /** Returns once every node has been attached. One that is lost again meanwhile is an outage like any other. */
    void gather(Object monitor) {
        sockets.repeat(timeouts.tick(), () -> nodes.values().forEach(RemoteNode::tick));
        List<RemoteNode> absent = new ArrayList<>(nodes.values());
        await(monitor, timeouts.startUp(), () -> {
            absent.removeIf(node -> node.attachment().isPresent());
            return absent.isEmpty() || absent.stream().anyMatch(RemoteNode::refuses);
        });
        for (RemoteNode node : absent) {
            if (node.refuses()) {
                throw new ClusterFailure(node + " refused this run: " + node.trouble());
            }
        }
        if (!absent.isEmpty()) {
            throw new ClusterFailure(absent.stream().map(RemoteNode::toString).collect(Collectors.joining(", "))
                    + " did not appear within " + timeouts.startUp().toMillis() + " ms: "
                    + absent.get(0).trouble());
        }
    }

    Timeouts timeouts() {
        return timeouts;
    }

    Optional<Attachment> attachment(NodeId id) {
        return node(id).attachment();
    }

    SortedMap<NodeId, Attachment> attachments() {
        SortedMap<NodeId, Attachment> attachments = new TreeMap<>();
        nodes.forEach((id, node) -> node.attachment().ifPresent(life -> attachments.put(id, life)));
        return attachments;
    }

    /** Notes that a link has carried a message in this run. */
    void prove(LinkId link) {
        proven.add(link);
    }

    /** Has one end of a link that carries nothing count as lost, unless the link never worked: that is a wrong set-up. */
    void blame(NodeId id, Attachment life, LinkId broken) {
        String why = broken.from() + " cannot reach " + broken.to() + " at "
                + Objects.requireNonNull(endpoints.get(broken.to())).backhaul();
        if (!proven.contains(broken)) {
            throw new ClusterFailure(why + ", though both answer the emulator; nodes must also reach each other");
        }
        sockets.execute(() -> node(id).banish(life, why));
    }

    /** Whether the condition, tested under the monitor, came true in time. Whoever changes it notifies the monitor. */
    boolean await(Object monitor, Duration limit, BooleanSupplier condition) {
        Patience patience = new Patience(limit, timeouts.tick());
        synchronized (monitor) {
            while (true) {
                boolean met = condition.getAsBoolean();
                // Tested second, since closing ends every attachment, and that must not pass for an outage.
                if (closed.get()) {
                    throw new ClusterFailure("the cluster was shut down");
                } else if (met || patience.isSpent()) {
                    return met;
                }
                try {
                    TimeUnit.NANOSECONDS.timedWait(monitor, timeouts.tick().toNanos());
                } catch (InterruptedException interrupted) {
                    throw ClusterFailure.interrupted();
                }
            }
        }
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            Sockets.drain(CompletableFuture.supplyAsync(
                            () -> nodes.values().stream()
                                    .flatMap(node -> node.close().stream())
                                    .toList(),
                            sockets)
                    .completeOnTimeout(List.of(), timeouts.silence().toNanos(), TimeUnit.NANOSECONDS)
                    .join());
            sockets.close();
        }
    }

    private RemoteNode node(NodeId id) {
        return Objects.requireNonNull(nodes.get(id), () -> id + " has no address");
    }
}
