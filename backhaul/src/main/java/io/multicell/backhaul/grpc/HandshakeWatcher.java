package io.multicell.backhaul.grpc;

import io.grpc.netty.shaded.io.netty.buffer.ByteBuf;
import io.grpc.netty.shaded.io.netty.buffer.Unpooled;
import io.grpc.netty.shaded.io.netty.channel.Channel;
import io.grpc.netty.shaded.io.netty.channel.ChannelHandlerContext;
import io.grpc.netty.shaded.io.netty.channel.ChannelInboundHandlerAdapter;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerSocketChannel;
import io.grpc.netty.shaded.io.netty.handler.codec.http2.Http2CodecUtil;
import io.grpc.netty.shaded.io.netty.handler.codec.http2.Http2Error;
import io.grpc.netty.shaded.io.netty.handler.codec.http2.Http2Flags;
import io.grpc.netty.shaded.io.netty.handler.codec.http2.Http2FrameTypes;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslHandler;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Sits next to a node's socket and reports a caller's failed TLS handshake, of which gRPC tells the node nothing. It
 * decides nothing: a caller that it lets by still has to pass the handshake.
 */
final class HandshakeWatcher extends ChannelInboundHandlerAdapter {
    private final Tls tls;
    private final Consumer<String> refused;
    private boolean plaintext;

    private HandshakeWatcher(Tls tls, Consumer<String> refused) {
        this.tls = tls;
        this.refused = refused;
    }

    /** A listening socket that gives each connection a watcher. */
    static NioServerSocketChannel listener(Tls tls, Consumer<String> refused) {
        NioServerSocketChannel listener = new NioServerSocketChannel();
        listener.pipeline().addFirst(new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext context, Object accepted) {
                ((Channel) accepted).pipeline().addFirst(new HandshakeWatcher(tls, refused));
                context.fireChannelRead(accepted);
            }
        });
        return listener;
    }

    /** It waits for the first bytes, so that a check of whether the port is open counts for nothing. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A caller that is gone needs no answer.
    public void channelRead(ChannelHandlerContext context, Object message) {
        ByteBuf bytes = (ByteBuf) message;
        String caller =
                "a connection from " + ((InetSocketAddress) context.channel().remoteAddress()).getHostString() + ": ";
        // HTTP/2 opens with PRI.
        if (!plaintext && bytes.isReadable() && bytes.getByte(bytes.readerIndex()) == 'P') {
            plaintext = true;
            refused.accept(caller + "it uses no TLS, and so showed no certificate");
            context.writeAndFlush(goAway());
        }
        if (plaintext) {
            // Closing now could discard the answer. The caller closes, or else the handshake's time runs out.
            bytes.release();
            return;
        }
        context.pipeline()
                .get(SslHandler.class)
                .handshakeFuture()
                .addListener(
                        handshake -> tls.explain(handshake.cause()).ifPresent(why -> refused.accept(caller + why)));
        context.fireChannelRead(message);
        if (!context.isRemoved()) {
            context.pipeline().remove(this);
        }
    }

    /** The shortest HTTP/2 conversation that gives a reason. */
    private static ByteBuf goAway() {
        byte[] reason = Credentials.NEEDS_TLS.getBytes(StandardCharsets.US_ASCII);
        ByteBuf frames = Unpooled.buffer();
        Http2CodecUtil.writeFrameHeader(frames, 0, Http2FrameTypes.SETTINGS, new Http2Flags(), 0);
        Http2CodecUtil.writeFrameHeader(
                frames, 2 * Integer.BYTES + reason.length, Http2FrameTypes.GO_AWAY, new Http2Flags(), 0);
        return frames.writeInt(0)
                .writeInt((int) Http2Error.INADEQUATE_SECURITY.code())
                .writeBytes(reason);
    }
}
