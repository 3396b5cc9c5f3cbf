package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.node.Node;
import io.multicell.bsnode.BaseStation;
import io.multicell.controller.Controller;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.emulator.cli.Invocation;
import io.multicell.emulator.cli.Replay;
import io.multicell.engine.release.Version;
import io.multicell.engine.results.ResultFile;
import io.multicell.engine.run.NodeFactory;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SchemeInput;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Wall-clock runs through a delaying relay in front of each node, with the nodes' clocks set seconds apart. A busy machine
 * only adds time, so lower bounds are tight, and upper ones leave a second or more or hold for a median.
 */
@Timeout(180)
@Tag("slow")
class WallRunTest {
    private static final String SMALL =
            "--clock=wall --messages --node-timeout=30s --set=network.cells=2 --set=drops=1 --set=frames=8"
                    + " --set=frame.symbols=4 --set=frame.duration=50ms --set=channel.speed=0km/h ";
    private static final Map<NodeId, Long> AHEAD_MS =
            Map.of(NodeId.station(0), 7_000L, NodeId.station(1), -11_000L, NodeId.controller(), 3_000L);
    private static final long RELAY_MS = 150;

    private final Map<NodeId, NodeServer> servers = new TreeMap<>();
    private final Map<NodeId, Relay> relays = new TreeMap<>();

    @TempDir
    private Path folder;

    @AfterEach
    void stop() throws IOException {
        servers.values().forEach(NodeServer::close);
        for (Relay relay : relays.values()) {
            relay.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"star, 250ms, fallback", "star, 3s, decision", "mesh, 3s, decision"})
    void theRelaysDelayCountsAgainstTheLead(String topology, String lead, String mode) throws IOException {
        start(NodeFactory::create, RELAY_MS);
        run("--schemes=comp --set=topology=" + topology + " --set=lead=" + lead);

        List<Map<String, String>> frames = ResultFile.rows(folder.resolve("frames.csv"));

        assertThat(frames)
                .hasSize(8)
                .allMatch(frame -> frame.get("bs0_mode").equals(mode)
                        && frame.get("bs1_mode").equals(mode));
        JsonNode wall = Runs.measured(folder).at("/schemes/0/wall_clock");
        List<Double> transitsMs = transitsMs();
        assertThat(transitsMs.get(0))
                .isGreaterThan(RELAY_MS - wall.get("transit_uncertainty_ms").asDouble());
        assertThat(transitsMs.get(transitsMs.size() / 2)).isLessThan(1.5 * RELAY_MS);
        wall.get("clocks")
                .properties()
                .forEach(clock -> assertThat(clock.getValue().get("offset_ms").asDouble())
                        .isCloseTo(
                                AHEAD_MS.get(NodeId.parse(clock.getKey()).orElseThrow()),
                                within(clock.getValue().get("uncertainty_ms").asDouble())));
        assertThat(wall.get("clocks")).hasSize(topology.equals("star") ? 3 : 2);
        Replay.assertExact(folder);
    }

    @Test
    void theAutomaticLeadCoversTheRelayAndTheScenariosLinkAddsToIt() throws IOException {
        start(NodeFactory::create, RELAY_MS);
        long beganNs = System.nanoTime();
        run("--schemes=comp --set=links.delay=400ms --set=frame.duration=1s");

        assertThat(System.nanoTime() - beganNs).as("eight frames in real time").isGreaterThan(7_000_000_000L);
        double uncertaintyMs = Runs.measured(folder)
                .at("/schemes/0/wall_clock/transit_uncertainty_ms")
                .asDouble();
        assertThat(ResultFile.json(folder.resolve("summary.json"))
                        .at("/schemes/0/lead_ms")
                        .asDouble())
                .isGreaterThan(2 * (400 + RELAY_MS));
        assertThat(transitsMs().get(0)).isGreaterThan(400 + RELAY_MS - uncertaintyMs);
        Replay.assertExact(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"star", "mesh"})
    void aSlowSolveMakesItsAnswerLate(String topology) throws IOException {
        start(
                (id, settings) -> {
                    Scheme scheme = new SlowInTheEnd(settings.getTimedWarmUp() ? Integer.MAX_VALUE : 8);
                    SubbandWorkers workers = SubbandWorkers.NONE;
                    return !id.isStation()
                            ? new Controller(id, settings, scheme, workers)
                            : new BaseStation(id, settings, scheme, workers);
                },
                0);
        run("--schemes=rzf --set=lead=2s --set=topology=" + topology);

        assertThat(ResultFile.rows(folder.resolve("frames.csv")))
                .map(frame -> frame.get("bs0_mode"))
                .containsExactly(
                        "decision", "decision", "decision", "decision", "decision", "decision", "decision", "fallback");
        Replay.assertExact(folder);
    }

    @Test
    void tooShortAFrameIsTold() throws IOException {
        start(NodeFactory::create, 0);

        assertThat(run("--schemes=uncoordinated --set=frame.duration=10us").out())
                .containsPattern(
                        "uncoordinated: the emulator fell \\d+ ms behind, with a frame every [\\d.]+ ms instead of every 10us")
                .containsPattern("--set frame.duration=[\\d.]+m?s would do");
    }

    @Test
    void agentsFaultsAndSeveralDropsReplay() throws IOException {
        start(NodeFactory::create, 30);
        run(
                "--schemes=partial-ci-prob,stat-ci,slnr,cbf-pricing --set=drops=2 --set=frame.duration=20ms --set=links.loss=10%"
                        + " --set=links.burst=30ms --set=links.duplicate=20% --set=faults.0.crash=bs-1 --set=faults.0.for=50ms");

        assertThat(Runs.measured(folder).get("refused_messages")).allMatch(count -> count.asInt() == 0);
        Replay.assertExact(folder);
    }

    /** Rzf, but one solve takes longer than the lead. */
    private static final class SlowInTheEnd implements Beamformer {
        private final Beamformer rzf = (Beamformer) SchemeRegistry.BUILT_IN.forNode("rzf");
        private int solvesLeft;

        SlowInTheEnd(int slowSolve) {
            solvesLeft = slowSolve;
        }

        @Override
        public String name() {
            return rzf.name();
        }

        @Override
        public double[][][] beams(SchemeInput p) {
            if (--solvesLeft == 0) {
                new CompletableFuture<>()
                        .completeOnTimeout(null, 2100, TimeUnit.MILLISECONDS)
                        .join();
            }
            return rzf.beams(p);
        }
    }

    private void start(Node.Factory factory, long delayMs) throws IOException {
        for (NodeId id : Topology.Kind.STAR.of(2).nodes()) {
            servers.put(
                    id,
                    new NodeServer(
                            List.of(NodeGroup.of(id)),
                            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                            new Credentials(Version.current(), null),
                            factory,
                            2,
                            () -> System.nanoTime() + AHEAD_MS.get(id) * 1_000_000));
            relays.put(id, new Relay(servers.get(id).port()));
            relays.get(id).delayMs = delayMs;
        }
    }

    private Invocation run(String options) {
        Map<NodeId, Integer> direct = new TreeMap<>();
        Map<NodeId, Integer> relayed = new TreeMap<>();
        servers.forEach((id, server) -> direct.put(id, server.port()));
        relays.forEach((id, relay) -> relayed.put(id, relay.port()));
        return Runs.run(
                folder,
                SMALL + options + " --nodes=" + Runs.addresses(direct) + " --backhaul=" + Runs.addresses(relayed));
    }

    /** Sorted. */
    private List<Double> transitsMs() throws IOException {
        return ResultFile.rows(folder.resolve("messages.csv")).stream()
                .filter(message -> !message.get("arrived_ms").isEmpty())
                .map(message ->
                        Double.parseDouble(message.get("arrived_ms")) - Double.parseDouble(message.get("sent_ms")))
                .sorted()
                .toList();
    }
}
