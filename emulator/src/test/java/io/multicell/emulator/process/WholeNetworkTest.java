package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.emulator.cli.Invocation;
import io.multicell.emulator.cli.Replay;
import io.multicell.engine.release.Version;
import io.multicell.engine.results.ResultFile;
import io.multicell.engine.run.NodeFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A network of several clusters on every way of running it. Its gRPC nodes are servers in this process, unless the run starts them. */
@Timeout(300)
class WholeNetworkTest {
    private static final String SEVEN_SITES =
            "urban-macro --set=network.cells=21 --set=drops=1 --set=frames=6 --messages"
                    + " --set=links.delay=0.3ms --set=links.jitter=0.2ms --set=links.loss=3%"
                    + " --set=faults.0.crash=bs-7 --set=faults.0.at=0.7ms --set=faults.0.for=1ms";

    private static final String TWO_SITES =
            "--schemes=rzf --set=network.cells=6 --set=network.sectors=3 --set=drops=1 --set=frames=3";

    private final List<NodeServer> servers = new ArrayList<>();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() {
        servers.forEach(NodeServer::close);
    }

    @Test
    void theBytesAreTheSameOnAnyNumberOfThreads() {
        Runs.run(folder.resolve("one"), SEVEN_SITES + " --schemes=wmmse --threads=1");
        Runs.run(folder.resolve("many"), SEVEN_SITES + " --schemes=wmmse --threads=4");
        assertSame("many", "one");
    }

    @ParameterizedTest
    @ValueSource(strings = {"star", "mesh"})
    @Tag("slow")
    void twentyOneCellsHaveTheSameBytesEmbeddedAndOnGrpc(String topology) throws IOException {
        String words = SEVEN_SITES + " --schemes=wmmse-team,wmmse-pricing,stat-ci --set=topology=" + topology;
        Runs.run(folder.resolve("embedded"), words);
        Runs.run(folder.resolve("grpc"), words + serve(21, 7));
        assertSame("grpc", "embedded");
        assertThat(Runs.measured(folder.resolve("grpc")).at("/schemes/0/socket_bytes"))
                .hasSize(42);
    }

    @ParameterizedTest
    @ValueSource(strings = {"star", "mesh"})
    @Tag("slow")
    void qamHasTheSameBytesEmbeddedAndOnGrpc(String topology) throws IOException {
        String words =
                "--schemes=full-ci-qam,comp --set=network.clusters=[[0,2],[1]] --set=radio.modulation=64qam --set=radio.sinr=22dB"
                        + " --set=drops=1 --set=frames=8 --set=links.loss=10% --messages --set=topology=" + topology;
        Runs.run(folder.resolve("embedded"), words);
        Runs.run(folder.resolve("grpc"), words + serve(3, 2));
        assertSame("grpc", "embedded");
    }

    @Test
    @Tag("slow")
    void clustersWithLeadsOfTheirOwnKeepTimeOnTheWallClockAndReplay() throws IOException {
        Runs.run(
                folder,
                "--clock=wall --schemes=rzf,cbf-pricing --set=network.clusters=[[0,2],[1]] --set=drops=2 --set=frames=4"
                        + " --set=frame.duration=50ms --set=links.overrides.0.link=bs-1 --set=links.overrides.0.delay=200ms"
                        + " --set=faults.0.crash=controller-0 --set=faults.0.at=20ms --set=faults.0.for=40ms"
                        + serve(3, 2));
        assertThat(ResultFile.rows(folder.resolve("links.csv")))
                .filteredOn(row -> row.get("scheme").equals("rzf")
                        && row.get("kind").equals("csi")
                        && row.get("from").startsWith("bs"))
                .hasSize(3)
                .allMatch(row -> row.get("sent").equals("8"));
        assertThat(Runs.measured(folder).at("/schemes/0/wall_clock/clocks")).hasSize(5);
        Replay.assertExact(folder);
    }

    @ParameterizedTest
    @CsvSource({"star, auto", "mesh, auto", "star, 6"})
    @Tag("slow")
    void aCodedRunHasTheSameBytesEmbeddedAndOnGrpc(String topology, String mcs) throws IOException {
        String words = "--schemes=wmmse-team,wmmse-pricing,cbf-prob,full-ci-qam"
                + (mcs.equals("auto") ? ",partial-ci-prob" : "")
                + " --messages --set=drops=1 --set=frames=8 --set=radio.power=full --set=radio.pilots=2"
                + " --set=network.cells=4 --set=network.clusters=[[0,2,3],[1]] --set=csi.history=2"
                + " --set=ofdm.subcarriers=5 --set=ofdm.subband=3 --set=frame.symbols=14 --set=frame.duration=1ms"
                + " --set=links.delay=1ms --set=links.jitter=0.5ms --set=links.loss=15%"
                + " --set=faults.0.crash=bs-2 --set=faults.0.at=2.5ms --set=faults.0.for=2ms"
                + " --set=topology=" + topology + " --set=radio.mcs=" + mcs;
        Runs.run(folder.resolve("embedded"), words);
        Runs.run(folder.resolve("grpc"), words + serve(4, 2));
        assertSame("grpc", "embedded");
        assertThat(ResultFile.rows(folder.resolve("grpc/frames.csv")))
                .anyMatch(row -> row.containsValue("fallback"))
                .anyMatch(row -> row.containsValue("decision"));
        assertThat(ResultFile.rows(folder.resolve("grpc/users.csv")))
                .anyMatch(row -> Double.parseDouble(row.get("throughput")) > 1);
    }

    @Test
    @Tag("slow")
    void linkAdaptationRunsOnTheWallClockAndReplays() throws IOException {
        Runs.run(
                folder,
                "--clock=wall --schemes=rzf,cbf-pricing --set=network.clusters=[[0,2],[1]] --set=drops=2 --set=frames=4"
                        + " --set=frame.duration=50ms --set=links.overrides.0.link=bs-1 --set=links.overrides.0.delay=150ms"
                        + " --set=radio.mcs=auto --set=channel.speed=0" + serve(3, 2));
        assertThat(ResultFile.rows(folder.resolve("users.csv")))
                .anyMatch(row -> Double.parseDouble(row.get("mcs_mean")) > 5);
        Replay.assertExact(folder);
    }

    @Test
    @Tag("slow")
    void fourProcessesHaveTheEmbeddedBytes() {
        String words = SEVEN_SITES + " --schemes=wmmse-team,wmmse-pricing";
        Runs.run(folder.resolve("embedded"), words);
        Runs.run(folder.resolve("grpc"), words + " --transport=grpc --processes=4 --node-timeout=60s");
        assertSame("grpc", "embedded");
    }

    /** controller-0 and controller-2 stand at sites. bs-0 and bs-5 are taken from theirs by their own names. */
    @Test
    void sitesAndRolesAreServedByTheirNames() throws IOException {
        String words = TWO_SITES + " --set=network.clusters=[[0,1],[2,3],[4,5]] --messages";
        Runs.run(folder.resolve("embedded"), words);
        String both = serve("site-1", "bs-0");
        Runs.run(
                folder.resolve("grpc"),
                words + " --node-timeout=60s --nodes=site-0=" + serve("site-0") + ",site-1=" + both + ",bs-0=" + both
                        + ",controller=" + serve("controller-1") + ",bs-5=" + serve("bs-5"));
        assertSame("grpc", "embedded");
        assertThat(Runs.measured(folder.resolve("grpc")).get("refused_messages"))
                .hasSize(9)
                .allMatch(count -> count.asInt() == 0);
    }

    @Test
    void aSiteRefusesTheNodesOfAnother() throws IOException {
        String first = serve("site-0");
        Invocation refused = Invocation.of(Stream.concat(
                        Stream.of("run", "--out=" + folder),
                        Stream.of((TWO_SITES + " --set=topology=mesh --node-timeout=60s --nodes=site-0=" + first
                                        + ",site-1=" + first)
                                .split(" ")))
                .toList());
        assertThat(refused.code()).isNotZero();
        assertThat(refused.err()).contains("refused this run: the node at this address is site-0");
    }

    /** Returns the address of one server for them all. */
    private String serve(String... names) throws IOException {
        NodeServer server = new NodeServer(
                Stream.of(names)
                        .map(name -> NodeGroup.parse(name).orElseThrow())
                        .toList(),
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                new Credentials(Version.current(), null),
                NodeFactory::create,
                1,
                System::nanoTime);
        servers.add(server);
        return "127.0.0.1:" + server.port();
    }

    /** Returns the options that name the nodes. */
    private String serve(int cells, int controllers) throws IOException {
        List<NodeId> nodes = NodeId.stations(cells);
        IntStream.range(0, controllers).mapToObj(NodeId::controller).forEach(nodes::add);
        Map<NodeId, Integer> ports = new TreeMap<>();
        for (NodeId id : nodes) {
            NodeServer server = new NodeServer(
                    id,
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                    new Credentials(Version.current(), null),
                    NodeFactory::create,
                    1);
            servers.add(server);
            ports.put(id, server.port());
        }
        return " --node-timeout=60s --nodes=" + Runs.addresses(ports);
    }

    private void assertSame(String results, String expected) {
        for (String file :
                List.of("summary.json", "frames.csv", "users.csv", "links.csv", "messages.csv", "scenario.yaml")) {
            assertThat(folder.resolve(results).resolve(file))
                    .hasSameBinaryContentAs(folder.resolve(expected).resolve(file));
        }
    }
}
