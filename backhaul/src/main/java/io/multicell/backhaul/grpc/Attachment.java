package io.multicell.backhaul.grpc;

import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.multicell.proto.wire.HarnessGrpc;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import java.util.function.Consumer;

/** One harness stream, and so one life of a node as the emulator sees it. Once ended, it never comes back. */
final class Attachment {
    private final Sockets sockets;
    private final ManagedChannel channel;
    private final StreamObserver<Order> orders;
    private volatile boolean ended;

    /** Neither callback is called after {@link #end} or {@link #release}. */
    Attachment(Sockets sockets, Address address, Metadata headers, Consumer<Notice> heard, Consumer<Status> broke) {
        this.sockets = sockets;
        channel = sockets.connect(address, headers, bytes -> {});
        orders = HarnessGrpc.newStub(channel).attach(new Incoming<>(untilEnded(heard), untilEnded(broke)));
    }

    /** Thread-safe. */
    boolean hasEnded() {
        return ended;
    }

    /** Thread-safe. Orders arrive in the order of these calls. */
    void send(Order.Builder order) {
        Order built = order.build();
        sockets.execute(() -> {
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
