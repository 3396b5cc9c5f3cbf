package io.multicell.backhaul.grpc;

import io.grpc.netty.shaded.io.netty.buffer.ByteBuf;
import io.grpc.netty.shaded.io.netty.channel.ChannelDuplexHandler;
import io.grpc.netty.shaded.io.netty.channel.ChannelHandlerContext;
import io.grpc.netty.shaded.io.netty.channel.ChannelPromise;
import java.util.function.LongConsumer;

/** Sits next to the socket, below HTTP/2 and TLS, and counts what is really written and read. */
final class ByteCounter extends ChannelDuplexHandler {
    private final LongConsumer counter;

    ByteCounter(LongConsumer counter) {
        this.counter = counter;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        counter.accept(((ByteBuf) message).readableBytes());
        context.fireChannelRead(message);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The writer hears of failure through its promise.
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        int bytes = ((ByteBuf) message).readableBytes();
        context.write(message, promise.unvoid()).addListener(written -> {
            if (written.isSuccess()) {
                counter.accept(bytes);
            }
        });
    }
}
