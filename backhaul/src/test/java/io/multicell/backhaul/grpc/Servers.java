package io.multicell.backhaul.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.grpc.client.Endpoint;
import io.multicell.backhaul.grpc.client.GrpcTransport;
import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.Chatter;
import io.multicell.backhaul.transport.Rounds;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** A star of {@link Chatter}s on loopback ports of this process. */
public final class Servers implements AutoCloseable {
    public static final Credentials CREDENTIALS = new Credentials("1.0", "secret");
    public static final Timeouts PATIENT =
            new Timeouts(Duration.ofSeconds(20), Duration.ofSeconds(5), Duration.ofSeconds(20));

    public final Map<NodeId, Endpoint> endpoints = new TreeMap<>();
    private final Map<NodeId, NodeServer> running = new ConcurrentHashMap<>();

    public Servers() throws IOException {
        for (NodeId id : Topology.Kind.STAR.of(Rounds.CELLS).nodes()) {
            endpoints.put(id, new Endpoint(new Address("127.0.0.1", start(id, 0))));
        }
    }

    public GrpcTransport connect(Timeouts timeouts) {
        return new GrpcTransport(endpoints, CREDENTIALS, timeouts);
    }

    public Address address(NodeId id) {
        return endpoints.get(id).harness();
    }

    public void stop(NodeId id) {
        running.remove(id).close();
    }

    public void restart(NodeId id) throws IOException {
        start(id, address(id).port());
    }

    public static void eventually(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertThat(tries).as("tries").isLessThan(1000);
            Thread.sleep(20);
        }
    }

    @Override
    public void close() {
        running.values().forEach(NodeServer::close);
    }

    private int start(NodeId id, int port) throws IOException {
        running.put(
                id,
                new NodeServer(
                        id,
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                        CREDENTIALS,
                        Chatter::new,
                        2));
        return running.get(id).port();
    }
}
