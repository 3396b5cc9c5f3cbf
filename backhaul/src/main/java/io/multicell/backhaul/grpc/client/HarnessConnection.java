package io.multicell.backhaul.grpc.client;

import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NetworkLoop;
import io.multicell.backhaul.grpc.StreamReceiver;
import io.multicell.proto.wire.HarnessGrpc;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import java.util.function.Consumer;

/** One harness stream, from its claim until the node is lost or released. Once ended, it never comes back. */
final class HarnessConnection {
    private final NetworkLoop loop;
    private final ManagedChannel channel;
    private final StreamObserver<Order> orders;
    private volatile boolean ended;

    /** Neither callback is called after {@link #end} or {@link #release}. */
    HarnessConnection(
            NetworkLoop loop,
            Address address,
            Credentials credentials,
            Metadata headers,
            Consumer<Notice> onNotice,
            Consumer<Status> onEnd) {
        this.loop = loop;
        channel = loop.connect(address, credentials, headers, bytes -> {});
        orders = HarnessGrpc.newStub(channel).attach(new StreamReceiver<>(untilEnded(onNotice), untilEnded(onEnd)));
    }

    /** Thread-safe. */
    boolean hasEnded() {
        return ended;
    }

    /** Thread-safe. Orders arrive in the order of these calls. */
    void send(Order.Builder order) {
        Order built = order.build();
        loop.execute(() -> {
            if (!ended) {
                orders.onNext(built);
            }
        });
    }

    void end() {
        ended = true;
        channel.shutdownNow();
    }

    /** Frees the node for the next run, which it is once the returned channel has drained. */
    ManagedChannel release() {
        ended = true;
        orders.onCompleted();
        return channel;
    }

    private <T> Consumer<T> untilEnded(Consumer<T> callback) {
        return value -> {
            if (!ended) {
                callback.accept(value);
            }
        };
    }
}
