package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.client.Endpoint;
import io.multicell.backhaul.grpc.client.GrpcTransport;
import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.Fate;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SchemeInput;
import io.multicell.scheme.SymbolPrecoder;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Users' own schemes on both transports: the same results, the same limit on power, and the same word of a mistake. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class UserSchemeTest {
    private final List<NodeServer> servers = new ArrayList<>();
    private Transport grpc;

    private record OwnBeams(String name, Function<SchemeInput, double[][][]> answer) implements Beamformer {
        @Override
        public double[][][] beams(SchemeInput p) {
            return answer.apply(p);
        }
    }

    private record OwnVectors(String name, Function<SchemeInput, double[][][]> answer) implements SymbolPrecoder {
        @Override
        public double[][][] precode(SchemeInput p) {
            return answer.apply(p);
        }
    }

    @BeforeAll
    void startNodes() throws IOException {
        Credentials credentials = new Credentials("1.0", "secret");
        Map<NodeId, Endpoint> endpoints = new TreeMap<>();
        for (NodeId id : Topology.Kind.STAR.of(2).nodes()) {
            NodeServer server = new NodeServer(
                    id, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), credentials, TestSchemes::node, 1);
            servers.add(server);
            endpoints.put(id, new Endpoint(new Address("127.0.0.1", server.port())));
        }
        Duration patience = Duration.ofSeconds(60);
        grpc = new GrpcTransport(endpoints, credentials, new Timeouts(patience, patience, patience));
    }

    @AfterAll
    void stopNodes() {
        grpc.close();
        servers.forEach(NodeServer::close);
    }

    @ParameterizedTest
    @CsvSource({
        "talkative, star, 1",
        "inverting, star, 1",
        "inverting, mesh, 5",
        "cbf-pricing, mesh, 1",
        "cbf-pricing, star, 5",
        "rzf, star, 5",
        "wmmse, star, 5",
        "wmmse, mesh, 1",
        "wmmse-team, star, 5",
        "wmmse-team, mesh, 5",
        "wmmse-cbf, star, 1",
        "wmmse-cbf, mesh, 5",
        "wmmse-local, star, 5",
        "wmmse-local, mesh, 1",
        "wmmse-pricing, star, 1",
        "wmmse-pricing, mesh, 5"
    })
    void lossyLinksGiveTheSameResultsOnEveryTransport(String name, String topology, int subcarriers) {
        Scheme scheme = SchemeRegistry.BUILT_IN
                .with(new TalkativeAgents())
                .with(new InvertingAgents())
                .get(name);
        Scenario scenario = scenario(
                "topology=" + topology,
                "frames=6",
                "ofdm.subband=2",
                "ofdm.subcarriers=" + subcarriers,
                "radio.power=" + (name.startsWith("wmmse") ? "full" : "least"),
                "csi.history=" + (name.startsWith("wmmse") && subcarriers > 1 ? 3 : 1),
                "options.cbf-pricing={rounds: 2, smoothing: 0.5}",
                "links={delay: 1ms, jitter: 8ms, loss: 20%, duplicate: 20%, corrupt: 10%}",
                "faults=[{at: 13ms, for: 20ms, crash: bs-1}]");

        Played several = TestSchemes.play(scenario, scheme, TestSchemes.EMBEDDED);

        assertThat(several.messages(Fate.FATE_DROPPED_LOSS) > 0)
                .as("loses messages")
                .isEqualTo(!name.equals("wmmse-local"));
        try (Transport oneThread = new EmbeddedTransport(TestSchemes::node, 1)) {
            for (Transport other : List.of(oneThread, grpc)) {
                Played played = TestSchemes.play(scenario, scheme, other);
                assertThat(played.powers()).isEqualTo(several.powers());
                assertThat(played.summary()).isEqualTo(several.summary());
            }
        }
    }

    Stream<Scheme> tooLoudAtBs0() {
        return Stream.of(
                new OwnBeams("mine", p -> rows(4)),
                new OwnVectors("mine", p -> rows(p.symbols().length)),
                agents((node, w) -> w[2 * node.cell()][0] = node.cell() == 0 ? 1e30 : 1));
    }

    @ParameterizedTest
    @MethodSource("tooLoudAtBs0")
    void powerOverTheLimitIsScaledDownAndCounted(Scheme scheme) {
        for (String topology : List.of("star", "mesh")) {
            Played played = TestSchemes.play(scenario("topology=" + topology), scheme, TestSchemes.EMBEDDED);

            assertThat(played.frames().get(0).stations().get(0).limitedPowerW()).isBetween(99.8, 100.0);
            assertThat(played.result().scaledDown()).isEqualTo(0.5);
        }
    }

    Stream<Arguments> mistakes() {
        String here = "\n    at " + UserSchemeTest.class.getName();
        return Stream.of(
                Arguments.of(
                        agents((node, w) -> w[9][0] = 1),
                        "failed in onFrame:\njava.lang.ArrayIndexOutOfBoundsException",
                        here),
                Arguments.of(agents((node, w) -> w[1] = new double[3]), "returned w[1] of length 3, not 8", "bs-0"),
                Arguments.of(
                        agents((node, w) -> w[0][0] = Double.NaN),
                        "returned w[0] with a power that is not finite",
                        "bs-0"),
                Arguments.of(
                        agents((node, w) -> w[0][0] = 1), "returned w[0], which is for another cell's user", "bs-1"),
                Arguments.of(
                        agents((node, w) -> node.send(1, new byte[1])), "cell 1 is not one of the peers [0]", here),
                Arguments.of(agents((node, w) -> node.setTimer(-1, 0)), "must be finite and 0 or more; got -1.0", here),
                Arguments.of(
                        agents((node, w) -> assertThatThrownBy(() -> node.backedOff(Double.NaN))), "got NaN", here),
                Arguments.of(agents((node, w) -> setTimers(node, 10_001)), "over 10,000 messages and timers", here),
                Arguments.of(
                        new ExchangingAgents(1, false, node -> p -> null), "needs an agent with onMeasure", "bs-0"),
                Arguments.of(
                        ExchangingAgents.of(1, false, (node, p) -> node.send(5, new byte[1]), (node, p) -> null),
                        "failed in onMeasure",
                        here),
                Arguments.of(
                        new ExchangingAgents(0, true, node -> p -> new double[3][8]),
                        "returned x of length 3, not 4",
                        "bs-0"),
                Arguments.of(
                        new ExchangingAgents(0, true, node -> p -> new double[4][7]),
                        "returned x[0] of length 7, not 8",
                        "bs-0"),
                Arguments.of(
                        new ExchangingAgents(0, true, node -> p -> {
                            double[][] x = new double[4][8];
                            x[2][0] = Double.NaN;
                            return x;
                        }),
                        "returned x[2] with a power that is not finite",
                        "bs-0"),
                Arguments.of(new TestSchemes.Agents(true, node -> null), "returned no agent", "at -200 ms"),
                Arguments.of(
                        new OwnBeams("mine", p -> new double[-1][][]),
                        "failed in beams:\njava.lang.NegativeArraySize",
                        here),
                Arguments.of(new OwnVectors("mine", p -> rows(1)), "returned x of length 1, not 4", "controller"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeNamesTheSchemeAndThePlace(Scheme scheme, String what, String where) {
        for (Transport transport : List.of(TestSchemes.EMBEDDED, grpc)) {
            assertThatThrownBy(() -> TestSchemes.play(scenario(), scheme, transport))
                    .isInstanceOf(SchemeError.class)
                    .hasMessageStartingWith("mine ")
                    .hasMessageContainingAll(what, where)
                    .hasMessageEndingWith(" in drop 0.")
                    .hasMessageNotContainingAny("pekko", "NodeHost", "AgentHost");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1001})
    void aNumberOfExchangesOutOfRangeIsAMistake(int count) {
        assertThatThrownBy(() -> TestSchemes.play(new ExchangingAgents(count, false, node -> p -> null)))
                .isInstanceOf(SchemeError.class)
                .hasMessage("mine returned " + count + " from exchanges, not 0 to 1000");
    }

    @Test
    void theLimitOnRequestsIsForEachFrame() {
        assertThat(TestSchemes.play(scenario(), agents((node, w) -> setTimers(node, 10_000)), TestSchemes.EMBEDDED)
                        .frames())
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyAgentIsClosedOnceEvenIfTheRunFails(boolean fails) throws InterruptedException {
        for (Transport transport : List.of(TestSchemes.EMBEDDED, grpc)) {
            Semaphore closed = new Semaphore(0);
            Scheme scheme = new TestSchemes.Agents(false, node -> new Agent() {
                @Override
                public double[][] onFrame(AgentInput p) {
                    if (fails && node.nowS() > 0.015) {
                        throw new SchemeError("mine gave up");
                    }
                    return null;
                }

                @Override
                public void close() {
                    closed.release();
                }
            });
            Scenario scenario = scenario("frames=3", "faults=[{at: 1ms, for: 1ms, crash: bs-0}]");

            Throwable thrown = catchThrowable(() -> TestSchemes.play(scenario, scheme, transport));

            assertThat(thrown == null ? "" : thrown.getMessage())
                    .isEqualTo(fails ? "mine gave up\nThat was at bs-0, at 20 ms in drop 0." : "");
            assertThat(closed.tryAcquire(3, 60, TimeUnit.SECONDS)).isTrue();
            assertThat(closed.availablePermits()).isZero();
        }
    }

    @Test
    void optionsReachEveryFormWithTheirTypes() {
        Scenario scenario = scenario("options.cbf-pricing={rounds: 2, smoothing: 0.5, price_limit: none}");
        Queue<Map<String, Object>> seen = new ConcurrentLinkedQueue<>();
        // A scenario takes options only for a name that it knows.
        Scheme scheme = new OwnBeams("cbf-pricing", p -> {
            seen.add(p.options());
            return rows(4);
        });

        TestSchemes.play(scenario, scheme, grpc);

        assertThat(seen).hasSize(2).containsOnly(Map.of("rounds", 2L, "smoothing", 0.5, "price_limit", "none"));
    }

    private static void setTimers(AgentContext node, int count) {
        IntStream.range(0, count).forEach(tag -> node.setTimer(1, tag));
    }

    private static Scheme agents(BiConsumer<AgentContext, double[][]> onFrame) {
        return new TestSchemes.Agents(false, node -> p -> {
            double[][] w = TestSchemes.noBeams(p);
            onFrame.accept(node, w);
            return w;
        });
    }

    /** Far too much from bs-0, and little from bs-1. */
    private static double[][][] rows(int count) {
        double[][][] rows = new double[count][2][8];
        for (double[][] row : rows) {
            row[0][0] = 1e30;
            row[1][0] = 1;
        }
        return rows;
    }

    private static Scenario scenario(String... settings) {
        return Played.scenario(
                "slnr",
                Stream.concat(Stream.of("network.cells=2", "frames=2", "frame.symbols=4"), Stream.of(settings))
                        .toArray(String[]::new));
    }
}
