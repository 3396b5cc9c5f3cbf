package io.multicell.emulator.options;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.grpc.client.GrpcTransport;
import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.process.LocalCluster;
import io.multicell.emulator.process.NodePlacement;
import io.multicell.engine.release.Version;
import io.multicell.engine.run.NodeFactory;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.scenario.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the nodes run. */
public final class ClusterOptions {
    private static final Duration SHORTEST_TIMEOUT = Duration.ofMillis(100);
    private static final Duration LONGEST_TIMEOUT = Duration.ofDays(30);

    enum TransportChoice {
        EMBEDDED,
        GRPC;

        /** As completion and messages show it. */
        @Override
        public String toString() {
            return Names.word(this);
        }
    }

    @Option(
            names = "--transport",
            paramLabel = "NAME",
            description = "embedded, the default: all nodes in this process. grpc: in processes that it starts.")
    private @Nullable TransportChoice transport;

    @Option(
            names = "--processes",
            paramLabel = "N",
            description = "With --transport grpc, spread the nodes over so many. Default: one for each of up to 16"
                    + " nodes, and 8 for more.")
    private @Nullable Integer processes;

    @Option(
            names = "--nodes",
            paramLabel = "NAME=HOST:PORT,...",
            description = "Use these running nodes over gRPC, and start none. Or set MULTICELL_NODES.")
    private List<String> nodes = new ArrayList<>();

    @Option(
            names = "--backhaul",
            paramLabel = "NAME=HOST:PORT,...",
            description = "Where nodes reach each other, if not as in --nodes. Or set MULTICELL_BACKHAUL.")
    private List<String> backhaul = new ArrayList<>();

    @Option(
            names = "--start-timeout",
            paramLabel = "TIME",
            defaultValue = "${env:MULTICELL_START_TIMEOUT:-60s}",
            description = "For all nodes to appear. Default: MULTICELL_START_TIMEOUT, or 60s.")
    private String startTimeout = "";

    @Option(
            names = "--node-timeout",
            paramLabel = "TIME",
            defaultValue = "${env:MULTICELL_NODE_TIMEOUT:-5s}",
            description = "A node silent this long counts as crashed. Default: MULTICELL_NODE_TIMEOUT, or 5s.")
    private String nodeTimeout = "";

    @Option(
            names = "--step-timeout",
            paramLabel = "TIME",
            defaultValue = "${env:MULTICELL_STEP_TIMEOUT:-3600s}",
            description =
                    "A node busy this long with one step ends the run. Default: MULTICELL_STEP_TIMEOUT, or 3600s.")
    private String stepTimeout = "";

    @Mixin
    private final TrustOptions trust = new TrustOptions();

    public boolean privateNetwork() {
        return trust.privateNetwork();
    }

    /** Whether {@link #open} gives nodes in processes of their own. */
    public boolean hasProcesses() {
        return transport == TransportChoice.GRPC
                || (transport == null
                        && !NodeAddresses.read("--nodes", nodes, "MULTICELL_NODES")
                                .isEmpty());
    }

    public Transport open(Scenario scenario, List<Path> pluginFiles, int threads) {
        Timeouts timeouts = new Timeouts(
                duration("--start-timeout", startTimeout),
                duration("--node-timeout", nodeTimeout),
                duration("--step-timeout", stepTimeout));
        if (processes != null && transport != TransportChoice.GRPC) {
            throw new BadInput("--processes: needs --transport grpc");
        } else if (processes != null && processes < 1) {
            throw new BadInput("--processes: must be at least 1, not " + processes);
        }
        if (transport == TransportChoice.EMBEDDED) {
            if (!nodes.isEmpty() || !backhaul.isEmpty()) {
                throw new BadInput("--transport: embedded takes no --nodes or --backhaul");
            }
            return new EmbeddedTransport(NodeFactory.of(scenario.registry(), threads), threads);
        }
        Map<NodeGroup, Address> harness = NodeAddresses.read("--nodes", nodes, "MULTICELL_NODES");
        Map<NodeGroup, Address> peers = NodeAddresses.read("--backhaul", backhaul, "MULTICELL_BACKHAUL");
        if (!harness.isEmpty() || !peers.isEmpty()) {
            if (processes != null) {
                throw new BadInput(
                        "--processes: the run starts none, since --nodes or MULTICELL_NODES names running ones");
            }
            return new GrpcTransport(
                    NodeAddresses.endpoints(scenario, harness, peers), trust.credentials(false), timeouts);
        }
        return transport == TransportChoice.GRPC
                ? new LocalCluster(
                        NodePlacement.processes(
                                scenario,
                                Objects.requireNonNullElse(processes, NodePlacement.defaultProcesses(scenario))),
                        Version.current(),
                        trust.token(),
                        trust.tlsFiles(),
                        timeouts,
                        threads,
                        pluginFiles)
                : new EmbeddedTransport(NodeFactory.of(scenario.registry(), threads), threads);
    }

    private static Duration duration(String option, String text) {
        try {
            return Duration.ofNanos(Quantity.TIME.whole(text, SHORTEST_TIMEOUT.toNanos(), LONGEST_TIMEOUT.toNanos()));
        } catch (BadInput error) {
            throw error.at(option);
        }
    }
}
