package io.multicell.emulator.cli;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.grpc.Tls;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import io.multicell.backhaul.node.Node;
import io.multicell.emulator.access.ListenOption;
import io.multicell.emulator.options.PluginOptions;
import io.multicell.emulator.options.ThreadOptions;
import io.multicell.emulator.options.TrustOptions;
import io.multicell.emulator.process.LocalCluster;
import io.multicell.emulator.terminal.StopSignals;
import io.multicell.engine.run.NodeFactory;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Serves nodes until a signal stops it. */
abstract class NodeCommand implements Callable<Integer> {
    private static final int CONTROLLER_PORT = 7400;
    private static final int FIRST_CLUSTER_PORT = 7500;
    private static final int STANDBY_PORT = 7600;
    private static final int FIRST_SITE_PORT = 7800;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            defaultValue = "${env:MULTICELL_LISTEN}",
            description = "Default: MULTICELL_LISTEN, or 127.0.0.1 with port 7400 for the controller, 7401 + N for"
                    + " bs-N, 7500 + N for controller-N, 7600 for the standby and 7601 + N for standby-N."
                    + " site-N has 7800 + N, and several nodes the first one's."
                    + " Port 0 picks a free one. Beyond loopback it needs TLS, a token or --private-network.")
    private @Nullable String listen;

    @Option(
            names = "--threads",
            paramLabel = "N",
            defaultValue = "${env:MULTICELL_THREADS}",
            description = "Solves at once. Default: MULTICELL_THREADS, or one for each core.")
    private @Nullable Integer threads;

    /** Started by an emulator, which holds the other end of standard input. */
    @Option(names = "--child", hidden = true)
    private boolean child;

    @Mixin
    private final TrustOptions trust = new TrustOptions();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    abstract List<NodeGroup> groups();

    @Override
    @SuppressWarnings("try") // The handlers work by being installed.
    public Integer call() throws InterruptedException, ReflectiveOperationException {
        List<NodeGroup> groups = groups();
        Credentials credentials = trust.credentials(child);
        Address address = address(groups.get(0));
        InetSocketAddress socket = socket(
                address,
                trust.privateNetwork()
                        || credentials.hasToken()
                        || credentials.tls().isPresent());
        notes(socket, credentials).forEach(note -> spec.commandLine().getErr().println("multicell: " + note));
        int solvers = threads == null ? Runtime.getRuntime().availableProcessors() : ThreadOptions.checked(threads);
        Node.Factory nodes = NodeFactory.of(plugins.load(spec).registry(), solvers);
        CountDownLatch stop = new CountDownLatch(1);
        if (child) {
            stopAtEndOfInput(stop);
        }
        // A terminal signals the emulator's children too, but they must last while it finishes its frames.
        try (StopSignals stopping = new StopSignals(stop::countDown);
                StopSignals ignored = new StopSignals(() -> {}, child ? List.of("INT", "HUP") : List.of());
                NodeServer server = new NodeServer(groups, socket, credentials, nodes, solvers, System::nanoTime)) {
            spec.commandLine()
                    .getOut()
                    .println(NodeGroup.join(groups) + " listens on " + new Address(address.host(), server.port()));
            stop.await();
        } catch (IOException error) {
            Throwable cause = Objects.requireNonNullElse(error.getCause(), error);
            throw new BadInput("--listen: cannot listen on " + address + ": " + cause.getMessage(), error);
        }
        return 0;
    }

    /** What whoever starts a node should know of its safety. */
    static List<String> notes(InetSocketAddress socket, Credentials credentials) {
        if (credentials.tls().isPresent() || socket.getAddress().isLoopbackAddress()) {
            return credentials.tls().flatMap(Tls::ownFault).map(fault -> "this node's certificate " + fault).stream()
                    .toList();
        }
        return List.of("without TLS, "
                + (credentials.hasToken() ? "the token and all other traffic travel" : "all traffic travels")
                + " in the clear; --tls-cert, --tls-key and --tls-ca turn it on");
    }

    private Address address(NodeGroup first) {
        if (listen == null || listen.isEmpty()) {
            return new Address(
                    "127.0.0.1",
                    SiteId.parse(first.name())
                            .map(site -> FIRST_SITE_PORT + site.index())
                            .orElseGet(
                                    () -> defaultPort(NodeId.parse(first.name()).orElseThrow())));
        }
        return ListenOption.parse(listen);
    }

    private static int defaultPort(NodeId id) {
        if (id.isStandby()) {
            return STANDBY_PORT + 1 + id.index();
        } else if (id.isSole()) {
            return CONTROLLER_PORT;
        }
        return id.index() + (id.isStation() ? CONTROLLER_PORT + 1 : FIRST_CLUSTER_PORT);
    }

    private static InetSocketAddress socket(Address address, boolean guarded) {
        return ListenOption.resolve(
                address,
                guarded,
                "give --tls-cert, --tls-key and --tls-ca, or set " + LocalCluster.TOKEN_VARIABLE
                        + " or --token-file, or add --private-network if only people you trust can reach it");
    }

    /** The system closes the pipe even when the emulator is killed outright. */
    private static void stopAtEndOfInput(CountDownLatch stop) {
        Thread watcher = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException broken) {
                // As good as its end.
            }
            stop.countDown();
        });
        watcher.setDaemon(true);
        watcher.start();
    }

    /** A command whose options name one node. */
    private abstract static class SingleCommand extends NodeCommand {
        abstract NodeId id();

        @Override
        List<NodeGroup> groups() {
            return List.of(NodeGroup.of(id()));
        }
    }

    @Command(
            name = "node",
            description = "Runs several nodes as one gRPC server. They take all their settings from each run.",
            footerHeading = "%nExamples:%n",
            footer = {
                "  multicell node site-0",
                "  multicell node bs-0 bs-1 controller",
                "  multicell node site-3 site-4 --listen 0.0.0.0:7400 --token-file token"
            })
    static final class GroupCommand extends NodeCommand {
        @Parameters(
                paramLabel = "NAME",
                arity = "1..*",
                description = "bs-N, controller-N or standby-N; site-N for a site's sectors and any controller that"
                        + " stands there; controller or standby for all in that role.")
        private List<String> names = new ArrayList<>();

        @Override
        List<NodeGroup> groups() {
            return names.stream()
                    .map(name -> NodeGroup.parse(name.toLowerCase(Locale.ROOT))
                            .orElseThrow(() ->
                                    new BadInput("no node is called " + Names.quote(name) + "; " + NodeGroup.NAMES)))
                    .distinct()
                    .toList();
        }
    }

    @Command(
            name = "bs",
            description = "Runs one base station as a gRPC server. It takes all its settings from each run.",
            footerHeading = "%nExamples:%n",
            footer = {"  multicell bs --cell 0", "  multicell bs --cell 1 --listen 0.0.0.0:7400 --token-file token"})
    static final class StationCommand extends SingleCommand {
        @Option(
                names = "--cell",
                paramLabel = "N",
                defaultValue = "${env:MULTICELL_CELL}",
                description = "Which one it is, from 0. Or set MULTICELL_CELL.")
        private @Nullable String cell;

        @Override
        NodeId id() {
            String name = Objects.requireNonNullElse(cell, "");
            return NodeId.parse(name.startsWith("bs-") ? name : "bs-" + name)
                    .orElseThrow(() -> new BadInput("--cell: needs a number from 0 to " + (NodeId.MAX_CELLS - 1)
                            + (name.isEmpty() ? "" : ", not " + Names.quote(name))));
        }
    }

    /** For a node of which each cluster has one. */
    abstract static class ClusterNodeCommand extends SingleCommand {
        @Option(
                names = "--cluster",
                paramLabel = "N",
                defaultValue = "${env:MULTICELL_CLUSTER}",
                description = "Where there are several clusters: which one's it is, from 0. Or set MULTICELL_CLUSTER.")
        private @Nullable String cluster;

        /** @param sole the node of a network that is one cluster */
        NodeId ofCluster(NodeId sole) {
            String name = Objects.requireNonNullElse(cluster, "");
            if (name.isEmpty()) {
                return sole;
            }
            return NodeId.parse(name.startsWith(sole + "-") ? name : sole + "-" + name)
                    .orElseThrow(() -> new BadInput("--cluster: needs a number from 0 to " + (NodeId.MAX_CELLS - 1)
                            + ", not " + Names.quote(name)));
        }
    }

    @Command(
            name = "controller",
            description = "Runs a star's controller as a gRPC server. It takes all its settings from each run.",
            footerHeading = "%nExamples:%n",
            footer = {
                "  multicell controller",
                "  multicell controller --cluster 2",
                "  multicell controller --listen 0.0.0.0:7400 --token-file token"
            })
    static final class ControllerCommand extends ClusterNodeCommand {
        @Override
        NodeId id() {
            return ofCluster(NodeId.controller());
        }
    }

    @Command(
            name = "standby",
            description = "Runs a controller's standby as a gRPC server. It takes all its settings from each run.",
            footerHeading = "%nExamples:%n",
            footer = {"  multicell standby", "  multicell standby --cluster 2"})
    static final class StandbyCommand extends ClusterNodeCommand {
        @Override
        NodeId id() {
            return ofCluster(NodeId.standby());
        }
    }
}
