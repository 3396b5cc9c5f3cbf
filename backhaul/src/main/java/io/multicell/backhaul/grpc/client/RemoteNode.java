package io.multicell.backhaul.grpc.client;

import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.Claim;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Ping;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The emulator's watch over one node: it attaches, pings, gives up on silence, and tries again until closed. */
final class RemoteNode {
    private static final Logger LOG = LoggerFactory.getLogger(RemoteNode.class);
    private static final Set<Status.Code> REFUSALS = Set.of(
            Status.Code.UNAUTHENTICATED,
            Status.Code.FAILED_PRECONDITION,
            Status.Code.INVALID_ARGUMENT,
            Status.Code.UNIMPLEMENTED);
    private static final int MAX_DOUBLINGS = 6;

    /** Called on the loop. */
    interface Listener {
        /** The node was lost, or is about to be offered to sessions. */
        void changed(NodeId node);

        void onNotice(NodeId node, Notice notice);
    }

    private final NodeId id;
    private final Address address;
    private final Credentials credentials;
    private final Metadata headers;
    private final Claim claim;
    private final NetworkLoop loop;
    private final Timeouts timeouts;
    private final Listener listener;
    private @Nullable HarnessConnection attempt;
    private volatile @Nullable HarnessConnection attached;
    private volatile Status lastError = Status.DEADLINE_EXCEEDED.withDescription("no answer");
    /** For an answer while there is an attempt, and otherwise until the next. */
    private Deadline deadline;

    private long attempts;
    private int exclusions;
    private boolean everAttached;
    private boolean closed;

    RemoteNode(
            NodeId id,
            Address address,
            Credentials credentials,
            Metadata headers,
            Claim claim,
            NetworkLoop loop,
            Timeouts timeouts,
            Listener listener) {
        this.id = id;
        this.address = address;
        this.credentials = credentials;
        this.headers = headers;
        this.claim = claim;
        this.loop = loop;
        this.timeouts = timeouts;
        this.listener = listener;
        deadline = new Deadline(Duration.ZERO, timeouts.tick());
    }

    /** Empty while the node is lost. Thread-safe. */
    Optional<HarnessConnection> connection() {
        return Optional.ofNullable(attached).filter(connection -> !connection.hasEnded());
    }

    /** Whether the last attempt got an answer that waiting will not change. Thread-safe. */
    boolean refuses() {
        return REFUSALS.contains(lastError.getCode()) || failsTls();
    }

    /** Whether one end turned the other away in the last handshake. Thread-safe. */
    boolean failsTls() {
        return credentials.tlsRefusal(lastError).isPresent();
    }

    /** Why the last attempt ended. Thread-safe. */
    String lastError() {
        Status status = lastError;
        Optional<String> tls = credentials.tlsRefusal(status);
        if (tls.isPresent()) {
            return tls.get();
        } else if (status.getCode() == Status.Code.UNIMPLEMENTED) {
            return "it is not a multicell node";
        }
        Throwable cause = status.getCause();
        while (cause != null && cause.getCause() != null) {
            cause = cause.getCause();
        }
        String text = cause == null || cause.getMessage() == null ? status.getDescription() : cause.getMessage();
        return text == null ? "the connection closed" : text.replaceAll("\\p{Cc}+", " ");
    }

    void tick() {
        if (closed) {
            return;
        }
        boolean expired = deadline.isExpired();
        if (attempt == null) {
            if (expired) {
                attach();
            }
        } else if (expired) {
            drop(Status.DEADLINE_EXCEEDED.withDescription(
                    "no answer for " + timeouts.silence().toMillis() + " ms"));
        } else if (attached != null) {
            attached.send(Order.newBuilder().setPing(Ping.getDefaultInstance()));
        }
    }

    /**
     * Gives up on a node that answers but whose backhaul does not. Each return would stall the run again, so it is kept
     * out twice as long each time.
     */
    void exclude(HarnessConnection connection, String why) {
        if (!connection.hasEnded()) {
            drop(Status.UNAVAILABLE.withDescription(why));
            waitFor(timeouts.backhaul().multipliedBy(1L << Math.min(exclusions++, MAX_DOUBLINGS)));
        }
    }

    /** The channel to drain, if there is one. */
    Optional<ManagedChannel> close() {
        closed = true;
        if (attached == null && attempt != null) {
            attempt.end();
        }
        return connection().map(HarnessConnection::release);
    }

    @Override
    public String toString() {
        return id + " at " + address;
    }

    private void attach() {
        attempt = new HarnessConnection(loop, address, credentials, headers, this::onNotice, this::drop);
        attempt.send(Order.newBuilder().setClaim(claim.toBuilder().setAttempt(++attempts)));
        waitFor(timeouts.silence());
    }

    private void onNotice(Notice notice) {
        waitFor(timeouts.silence());
        if (attached == null) {
            // Peers must drop their old connections before any session can have them send.
            listener.changed(id);
            attached = attempt;
            if (everAttached) {
                LOG.warn("{} is back", this);
            }
            everAttached = true;
        }
        listener.onNotice(id, notice);
    }

    private void drop(Status why) {
        boolean refusedBefore = refuses();
        lastError = why;
        Objects.requireNonNull(attempt).end();
        attempt = null;
        waitFor(Duration.ZERO);
        if (attached != null) {
            attached = null;
            LOG.warn("{} is lost, and counts as crashed until it returns: {}", this, lastError());
            listener.changed(id);
        } else if (everAttached && refuses() && !refusedBefore) {
            LOG.warn("{} cannot rejoin: {}", this, lastError());
        }
    }

    private void waitFor(Duration limit) {
        deadline = new Deadline(limit, timeouts.tick());
    }
}
