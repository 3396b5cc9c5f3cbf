package io.multicell.backhaul.grpc.server;

import io.grpc.ConnectivityState;
import io.grpc.ManagedChannel;
import io.grpc.stub.StreamObserver;
import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.grpc.StreamReceiver;
import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.BackhaulGrpc;
import io.multicell.proto.wire.Parcel;
import io.multicell.proto.wire.SocketBytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A node's outgoing backhaul: a connection for each scheme and peer, opened by its first message, so that a socket's
 * bytes belong to one scheme and one directed link. What waits here is one round's envelopes at most, because the
 * emulator begins no round until the last one's are held or their receiver is cut. On the wall clock it is those of one
 * backhaul time-out.
 */
final class PeerConnections implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PeerConnections.class);

    private record ConnectionKey(String scheme, NodeId to) {}

    private record PeerConnection(ManagedChannel channel, StreamObserver<Parcel> parcels) {}

    private final NodeContext context;
    private final String run;
    private final Map<Integer, String> addresses;
    private final Map<ConnectionKey, PeerConnection> open = new HashMap<>();
    private final Map<ConnectionKey, Long> unreportedBytes = new HashMap<>();
    private final Set<String> uncountedSchemes = new HashSet<>();

    PeerConnections(NodeContext context, String run, Map<Integer, String> addresses) {
        this.context = context;
        this.run = run;
        this.addresses = addresses;
    }

    void send(String scheme, NodeId to, Parcel parcel) {
        open.computeIfAbsent(new ConnectionKey(scheme, to), this::connect)
                .parcels()
                .onNext(parcel);
    }

    /** Whether a scheme's bytes count from now on. */
    void countBytes(String scheme, boolean counted) {
        if (counted) {
            uncountedSchemes.remove(scheme);
        } else {
            uncountedSchemes.add(scheme);
        }
    }

    /** Drops the connections to a peer, and whatever waits on them. */
    void cut(int peer) {
        remove(key -> key.to().number() == peer)
                .forEach(connection -> connection.channel().shutdownNow());
    }

    /** Closes the other schemes' connections in good order, and calls back when their last bytes are counted. */
    @SuppressWarnings("FutureReturnValueIgnored") // Draining does not throw.
    void finishAllBut(Set<String> schemes, Runnable counted) {
        List<PeerConnection> idle = remove(key -> !schemes.contains(key.scheme()));
        idle.forEach(connection -> connection.parcels().onCompleted());
        CompletableFuture.runAsync(() -> NetworkLoop.drain(
                        idle.stream().map(PeerConnection::channel).toList()))
                .thenRunAsync(counted, context.loop());
    }

    /** Since the last call. */
    List<SocketBytes> takeCounts() {
        List<SocketBytes> counts = new ArrayList<>();
        unreportedBytes.forEach((key, bytes) -> counts.add(SocketBytes.newBuilder()
                .setScheme(key.scheme())
                .setDestination(key.to().number())
                .setBytes(bytes)
                .build()));
        unreportedBytes.clear();
        return counts;
    }

    @Override
    public void close() {
        remove(key -> true).forEach(connection -> connection.channel().shutdownNow());
    }

    private PeerConnection connect(ConnectionKey key) {
        Address address = Address.parse(
                        Objects.requireNonNull(addresses.get(key.to().number())))
                .orElseThrow();
        ManagedChannel channel = context.loop()
                .connect(address, context.credentials(), context.credentials().headers(run, key.to()), bytes -> {
                    if (!uncountedSchemes.contains(key.scheme())) {
                        unreportedBytes.merge(key, bytes, Long::sum);
                    }
                });
        StreamObserver<Parcel> parcels = BackhaulGrpc.newStub(channel)
                .withWaitForReady()
                .carry(new StreamReceiver<>(carried -> {}, status -> {
                    // The next message gets a new connection.
                    PeerConnection current = open.get(key);
                    if (current != null && current.channel().equals(channel)) {
                        LOG.info("{} lost its connection to {}: {}", context.id(), key.to(), status.getCode());
                        open.remove(key);
                        channel.shutdownNow();
                    }
                }));
        if (context.credentials().tls().isPresent()) {
            channel.notifyWhenStateChanged(ConnectivityState.IDLE, () -> explainFailure(channel, key.to(), address));
        }
        return new PeerConnection(channel, parcels);
    }

    /** A call that waits for its connection never hears why a handshake failed, so this asks with one that does not. */
    private void explainFailure(ManagedChannel channel, NodeId to, Address address) {
        ConnectivityState state = channel.getState(false);
        if (state == ConnectivityState.CONNECTING) {
            channel.notifyWhenStateChanged(state, () -> explainFailure(channel, to, address));
        } else if (state == ConnectivityState.TRANSIENT_FAILURE) {
            BackhaulGrpc.newStub(channel)
                    .carry(new StreamReceiver<>(
                            carried -> {},
                            status -> context.credentials()
                                    .tlsRefusal(status)
                                    .ifPresent(why ->
                                            LOG.warn("{} cannot use {} at {}: {}", context.id(), to, address, why))))
                    .onCompleted();
        }
    }

    private List<PeerConnection> remove(Predicate<ConnectionKey> which) {
        return open.keySet().stream().filter(which).toList().stream()
                .map(open::remove)
                .toList();
    }
}
