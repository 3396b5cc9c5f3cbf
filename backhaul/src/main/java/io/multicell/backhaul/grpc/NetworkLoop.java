package io.multicell.backhaul.grpc;

import io.grpc.InsecureChannelCredentials;
import io.grpc.InsecureServerCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.netty.channel.EventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.MultiThreadIoEventLoopGroup;
import io.grpc.netty.shaded.io.netty.channel.nio.NioIoHandler;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioServerSocketChannel;
import io.grpc.netty.shaded.io.netty.channel.socket.nio.NioSocketChannel;
import io.grpc.netty.shaded.io.netty.util.concurrent.DefaultThreadFactory;
import io.grpc.stub.MetadataUtils;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** One thread that does all of a process's network I/O and runs every gRPC callback. Thread-safe. */
public final class NetworkLoop implements Executor, AutoCloseable {
    /** Twice the largest transmission that a scenario's limits allow. */
    public static final int MAX_MESSAGE_BYTES = 128 << 20;
    /** Fixed, because tuning it takes pings, which would count as backhaul. */
    private static final int WINDOW_BYTES = 1 << 20;

    private static final int MAX_CALLS_ON_CONNECTION = 16;
    private static final Duration CLOSING = Duration.ofSeconds(2);
    /** gRPC prints a stack trace for each bad caller. Held, or the level would be collected with the logger. */
    private static final java.util.logging.Logger GRPC_LOG = java.util.logging.Logger.getLogger("io.grpc");

    static {
        GRPC_LOG.setLevel(java.util.logging.Level.OFF);
        // Netty's own diagnostics are costly to load and to sample.
        System.setProperty("io.grpc.netty.shaded.io.netty.leakDetection.level", "disabled");
        System.setProperty("io.grpc.netty.shaded.io.netty.jfr.enabled", "false");
    }

    private final EventLoopGroup loop =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("sockets", true), NioIoHandler.newFactory());

    /** Does nothing once closed. */
    @Override
    public void execute(Runnable task) {
        try {
            loop.execute(task);
        } catch (RejectedExecutionException closed) {
            // Nobody is left to hear of it.
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the loop.
    public void repeat(Duration tick, Runnable task) {
        loop.scheduleWithFixedDelay(task, 0, tick.toNanos(), TimeUnit.NANOSECONDS);
    }

    /**
     * A channel of its own, which therefore looks the name up afresh and remembers no back-off.
     *
     * @param counter told, on the loop, of all bytes that its socket writes and reads
     */
    public ManagedChannel connect(Address address, Credentials credentials, Metadata headers, LongConsumer counter) {
        NettyChannelBuilder builder = NettyChannelBuilder.forAddress(
                address.host(),
                address.port(),
                credentials.tls().map(Tls::client).orElseGet(InsecureChannelCredentials::create));
        credentials.tls().flatMap(Tls::peerName).ifPresent(builder::overrideAuthority);
        return builder.proxyDetector(target -> null)
                .disableServiceConfigLookUp()
                .disableRetry()
                .eventLoopGroup(loop)
                .channelFactory(() -> {
                    NioSocketChannel socket = new NioSocketChannel();
                    socket.pipeline().addFirst(new ByteCounter(counter));
                    return socket;
                })
                .executor(this)
                .flowControlWindow(WINDOW_BYTES)
                .maxInboundMessageSize(MAX_MESSAGE_BYTES)
                .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
                .build();
    }

    /** @param refused told of each caller that TLS turns away, and why */
    public NettyServerBuilder serve(InetSocketAddress address, Credentials credentials, Consumer<String> refused) {
        Optional<Tls> tls = credentials.tls();
        return NettyServerBuilder.forAddress(address, tls.map(Tls::server).orElseGet(InsecureServerCredentials::create))
                .bossEventLoopGroup(loop)
                .workerEventLoopGroup(loop)
                .channelFactory(() ->
                        tls.map(own -> HandshakeWatcher.listener(own, refused)).orElseGet(NioServerSocketChannel::new))
                .executor(this)
                .flowControlWindow(WINDOW_BYTES)
                .maxInboundMessageSize(MAX_MESSAGE_BYTES)
                .maxConcurrentCallsPerConnection(MAX_CALLS_ON_CONNECTION)
                .maxConnectionIdle(1, TimeUnit.MINUTES);
    }

    /** Lets the channels' calls finish, briefly, and then cuts them. Not on the loop. */
    public static void drain(Collection<ManagedChannel> channels) {
        channels.forEach(ManagedChannel::shutdown);
        long deadlineNs = System.nanoTime() + CLOSING.toNanos();
        try {
            for (ManagedChannel channel : channels) {
                channel.awaitTermination(deadlineNs - System.nanoTime(), TimeUnit.NANOSECONDS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        channels.forEach(ManagedChannel::shutdownNow);
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, CLOSING.toMillis(), TimeUnit.MILLISECONDS).awaitUninterruptibly(CLOSING.toMillis());
    }
}
