package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.client.Endpoint;
import io.multicell.backhaul.grpc.client.GrpcTransport;
import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.cli.Spawned;
import io.multicell.engine.release.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** A process for each node, set up by its environment. One that was killed starts again on the same port. */
final class RestartableNodes implements AutoCloseable {
    static final String TOKEN = "shared-secret";

    final Map<NodeId, Spawned> processes = new ConcurrentHashMap<>();
    final Map<NodeId, Integer> ports = new TreeMap<>();

    void startAll(Path folder, List<NodeId> nodes) throws Exception {
        for (NodeId node : nodes) {
            start(folder, node);
        }
        for (NodeId node : nodes) {
            String line = processes.get(node).firstLine();
            assertThat(line).startsWith(node + " listens on 127.0.0.1:");
            ports.put(node, Integer.valueOf(line.substring(line.indexOf(':') + 1)));
        }
    }

    void start(Path folder, NodeId node) throws IOException {
        Map<String, String> environment = Map.of(
                "MULTICELL_TOKEN", TOKEN,
                "MULTICELL_LISTEN", "127.0.0.1:" + ports.getOrDefault(node, 0),
                "MULTICELL_CELL", "" + node.number());
        processes.put(node, Spawned.of(folder, environment, node.isStation() ? List.of("bs") : node.command()));
    }

    void kill(NodeId node) throws InterruptedException {
        processes.get(node).process().destroyForcibly().waitFor();
    }

    Transport connect(Timeouts timeouts) {
        Map<NodeId, Endpoint> endpoints = new TreeMap<>();
        ports.forEach((node, port) -> endpoints.put(node, new Endpoint(new Address("127.0.0.1", port))));
        return new GrpcTransport(endpoints, new Credentials(Version.current(), TOKEN), timeouts);
    }

    @Override
    public void close() {
        processes.values().forEach(Spawned::close);
    }
}
