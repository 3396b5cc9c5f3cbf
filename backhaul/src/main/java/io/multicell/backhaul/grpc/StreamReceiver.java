package io.multicell.backhaul.grpc;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.function.Consumer;

/** The receiving half of a stream, with one callback for however it ends. */
public record StreamReceiver<T>(Consumer<T> message, Consumer<Status> ended) implements StreamObserver<T> {
    @Override
    public void onNext(T value) {
        message.accept(value);
    }

    @Override
    public void onError(Throwable error) {
        ended.accept(Status.fromThrowable(error));
    }

    @Override
    public void onCompleted() {
        ended.accept(Status.OK);
    }
}
