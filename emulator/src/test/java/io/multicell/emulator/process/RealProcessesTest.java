package io.multicell.emulator.process;

import static io.multicell.emulator.process.RestartableNodes.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.cli.Invocation;
import io.multicell.emulator.cli.Replay;
import io.multicell.emulator.cli.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same three node processes, set up by their environment, serve one run after another. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
@Tag("slow")
class RealProcessesTest {
    private static final Timeouts TIMEOUTS =
            new Timeouts(Duration.ofSeconds(60), Duration.ofSeconds(2), Duration.ofSeconds(60));

    private final RestartableNodes nodes = new RestartableNodes();

    @TempDir
    private static Path temp;

    @BeforeAll
    void startAll() throws Exception {
        nodes.startAll(temp, Topology.Kind.STAR.of(2).nodes());
    }

    @AfterAll
    void eachStopsCleanlyOnSigterm() throws InterruptedException {
        try {
            nodes.processes.values().forEach(node -> node.process().destroy());
            for (Spawned node : nodes.processes.values()) {
                assertThat(node.process().waitFor(20, TimeUnit.SECONDS)).isTrue();
                assertThat(node.exitCode()).isZero();
            }
        } finally {
            nodes.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"star, all, 1, 13", "mesh, all, 1, 13", "star, 'comp,wmmse-team', 3, 2", "mesh, 'comp,wmmse-team', 3, 2"
    })
    void allSchemesGiveTheEmbeddedBytes(String topology, String schemes, int history, int entries, @TempDir Path folder)
            throws IOException {
        Path token = Files.writeString(folder.resolve("token"), TOKEN + "\n");
        Invocation run = Invocation.of(
                "run",
                "--out=" + folder,
                "--token-file=" + token,
                "--nodes=" + Runs.addresses(nodes.ports),
                "--set=topology=" + topology,
                "--schemes=" + schemes,
                "--set=csi.history=" + history,
                "--set=network.cells=2",
                "--set=drops=2",
                "--set=frames=5",
                "--set=frame.symbols=4",
                "--set=links={delay: 3ms, jitter: 2ms, loss: 5%, duplicate: 10%, corrupt: 5%}",
                "--set=faults=[{at: 10ms, for: 10ms, crash: bs-1}]");
        run.assertSucceeded();
        JsonNode measured = Runs.measured(folder);
        assertThat(measured.get("schemes")).hasSize(entries);
        assertThat(measured.get("real_outages").asInt()).isZero();
        assertThat(measured.get("refused_messages")).allMatch(count -> count.asInt() == 0);
        Replay.assertExact(folder);
    }

    @ParameterizedTest
    @CsvSource({"star, bs-1", "star, controller"})
    void aKilledNodeRejoinsWhenRestarted(String topology, String name, @TempDir Path folder) throws Exception {
        NodeId victim = NodeId.parse(name).orElseThrow();
        try (Transport transport = nodes.connect(TIMEOUTS)) {
            Outage.assertSurvived(
                    transport, folder, topology, victim, () -> nodes.kill(victim), () -> nodes.start(temp, victim));
        }
    }

    @ParameterizedTest
    @CsvSource({"mesh, bs-0", "star, controller"})
    void aFrozenNodeRejoinsWhenThawed(String topology, String name, @TempDir Path folder) throws Exception {
        NodeId victim = NodeId.parse(name).orElseThrow();
        Spawned node = nodes.processes.get(victim);
        try (Transport transport = nodes.connect(TIMEOUTS)) {
            Outage.assertSurvived(
                    transport, folder, topology, victim, () -> node.signal("STOP"), () -> node.signal("CONT"));
        }
    }

    @Test
    void aLiveRunOnTheWallClockReplaysAfterAKillAFreezeAndAFault(@TempDir Path folder) throws Exception {
        NodeId killed = NodeId.station(1);
        Spawned frozen = nodes.processes.get(NodeId.controller());
        List<String> arguments = List.of(
                "live",
                "--clock=wall",
                "--listen=127.0.0.1:0",
                "--out=" + folder,
                "--nodes=" + Runs.addresses(nodes.ports),
                "--node-timeout=2s",
                "--schemes=comp,cbf-pricing",
                "--set=network.cells=2",
                "--set=frame.symbols=4",
                "--set=frame.duration=50ms");
        try (Spawned live =
                Spawned.of(temp, Map.of("MULTICELL_TOKEN", TOKEN, "MULTICELL_LIVE_TOKEN", TOKEN), arguments)) {
            String url = live.firstLine().replaceFirst("Live at (.*)/#.*", "$1");
            Invocation.of(
                            "fault",
                            "add",
                            "--url=" + url,
                            "--token=" + TOKEN,
                            "--link=bs-0",
                            "--loss=50%",
                            "--burst=100ms")
                    .assertSucceeded();
            nodes.kill(killed);
            live.await(() -> live.output().contains(killed + " at 127.0.0.1:" + nodes.ports.get(killed) + " is lost"));
            nodes.start(temp, killed);
            live.await(() -> live.output().contains(nodes.ports.get(killed) + " is back"));
            frozen.signal("STOP");
            try {
                live.await(() -> live.output().contains(nodes.ports.get(NodeId.controller()) + " is lost"));
            } finally {
                frozen.signal("CONT");
            }
            live.await(() -> live.output().contains(nodes.ports.get(NodeId.controller()) + " is back"));
            live.signal("TERM");
            assertThat(live.exitCode()).as(live.output()).isZero();
        }
        assertThat(folder.resolve("scenario.yaml"))
                .content()
                .contains("crash: bs-1", "crash: controller", "burst: 100ms");
        assertThat(folder.resolve("frames.csv")).content().contains(",crashed,");
        Replay.assertExact(folder);
    }
}
