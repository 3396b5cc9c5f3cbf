package io.multicell.emulator.process;

import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.client.Endpoint;
import io.multicell.backhaul.grpc.client.GrpcTransport;
import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.TimedSession;
import io.multicell.backhaul.transport.Transport;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.emulator.access.TlsFiles;
import io.multicell.engine.run.ExitHook;
import io.multicell.proto.wire.NodeSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A gRPC cluster whose processes it starts on loopback, and ends on close or exit. */
public final class LocalCluster implements Transport {
    public static final String TOKEN_VARIABLE = "MULTICELL_TOKEN";

    /** How a node's process tells that it ran out of memory. Java's own -XX:+ExitOnOutOfMemoryError does the same. */
    public static final int OUT_OF_MEMORY_EXIT = 3;

    private static final int EXIT_WAIT_S = 5;

    private final List<NodeProcess> processes = new CopyOnWriteArrayList<>();
    private final ExitHook onExit = new ExitHook(this::stop);
    private volatile @Nullable Transport transport;

    /**
     * @param placement the nodes of each process
     * @param token null makes one unless there is TLS, which keeps this machine's other users out
     * @param tls the nodes get these files too
     */
    public LocalCluster(
            List<List<NodeId>> placement,
            String version,
            @Nullable String token,
            @Nullable TlsFiles tls,
            Timeouts timeouts,
            int threads,
            List<Path> pluginFiles) {
        String secret = token == null && tls == null ? UUID.randomUUID().toString() : token;
        try {
            Credentials credentials = new Credentials(version, secret, tls == null ? null : tls.load(true));
            for (List<NodeId> nodes : placement) {
                processes.add(new NodeProcess(nodes, secret, tls, threads, pluginFiles));
            }
            long deadlineNs = System.nanoTime() + timeouts.startUp().toNanos();
            Map<NodeId, Endpoint> endpoints = new TreeMap<>();
            for (int i = 0; i < placement.size(); i++) {
                Endpoint endpoint = new Endpoint(processes.get(i).address(deadlineNs));
                placement.get(i).forEach(node -> endpoints.put(node, endpoint));
            }
            transport = new GrpcTransport(endpoints, credentials, timeouts);
        } catch (IOException error) {
            throw new TransportFailure("cannot start a node's process: " + error.getMessage());
        } finally {
            if (transport == null) {
                close();
            }
        }
    }

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        return checked().open(settings, nodes);
    }

    @Override
    public TimedSession openTimed(NodeSettings settings, List<NodeId> nodes) {
        return checked().openTimed(settings, nodes);
    }

    @Override
    public SocketCounts socketCounts() {
        return checked().socketCounts();
    }

    @Override
    public void close() {
        stop();
        onExit.close();
    }

    /** A node that ran out of memory must not pass for an outage, which the results would count against the scheme. */
    private Transport checked() {
        processes.forEach(NodeProcess::checkMemory);
        return Objects.requireNonNull(transport);
    }

    /** Detaches first, so that these deaths are not recorded as outages. */
    private synchronized void stop() {
        Optional.ofNullable(transport).ifPresent(Transport::close);
        CompletableFuture.allOf(processes.stream().map(NodeProcess::kill).toArray(CompletableFuture[]::new))
                .completeOnTimeout(null, EXIT_WAIT_S, TimeUnit.SECONDS)
                .join();
    }
}
