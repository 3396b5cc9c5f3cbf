package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.air.TraceFixtures;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.proto.message.UnknownSettings;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Opened;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agents that exchange messages about a frame before it is sent: when, on which estimates, and at whose cost. */
class ExchangesTest {
    private static final int BYTES = 1500;

    private final Queue<String> calls = new ConcurrentLinkedQueue<>();

    /** Sends a round once every peer's last is in, and falls back unless it has heard all rounds of a frame. */
    private static Scheme rounds(int count) {
        return new ExchangingAgents(count, false, node -> new Agent() {
            private final Map<List<Integer>, Integer> heard = new HashMap<>();

            @Override
            public void onMeasure(AgentInput p) {
                send(p.frame(), 1);
            }

            @Override
            public void onMessage(int sender, byte[] data) {
                ByteBuffer in = ByteBuffer.wrap(data);
                int frame = in.getInt();
                int round = in.getInt();
                if (heard.merge(List.of(frame, round), 1, Integer::sum) == node.peers().length && round < count) {
                    send(frame, round + 1);
                }
            }

            @Override
            public double[][] onFrame(AgentInput p) {
                return heard.getOrDefault(List.of(p.frame(), count), 0) >= node.peers().length
                        ? TestSchemes.noBeams(p)
                        : null;
            }

            private void send(int frame, int round) {
                byte[] data =
                        ByteBuffer.allocate(BYTES).putInt(frame).putInt(round).array();
                IntStream.of(node.peers()).forEach(peer -> node.send(peer, data));
            }
        });
    }

    /** A message with its header takes 1.2 ms and a little at 10 Mbit/s. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            50 | 0     | 0     | topology=star
            50 | 0     | 0     | topology=mesh
            3  | 6     | 6     | topology=mesh links.delay=2ms
            3  | 12    | 12    | topology=star links.delay=2ms
            4  | 40    | 40    | topology=mesh links.delay=10ms
            4  | 36    | 36    | topology=mesh links.delay=7ms links.jitter=2ms
            2  | 4.4   | 4.5   | topology=mesh links.delay=1ms links.rate=10Mbit/s
            1  | 6.8   | 7     | topology=star links.delay=1ms links.rate=10Mbit/s
            1  | 6.8   | 7.1   | controller.standby=warm links.delay=1ms links.rate=10Mbit/s
            1  | 2.4   | 6     | topology=mesh links.site_rate=10Mbit/s
            4  | 20.9  | 23.4  | topology=mesh links.delay=4ms links.rate=10Mbit/s
            3  | 15    | 20    | topology=star links.delay=2ms links.rate=50Mbit/s
            4  | 20    | 24    | topology=mesh links.delay=4ms links.site_rate=50Mbit/s
            2  | 25    | 25    | topology=mesh links.delay=2ms lead=25ms
            2  | 4     | 4     | topology=mesh links.delay=2ms radio.mcs=auto radio.power=full
            """)
    void allRoundsFitTheLeadAndCountInTheirOwnFrame(int count, double leastMs, double mostMs, String settings) {
        for (int warmUp : List.of(0, 2)) {
            Played played = play(rounds(count), settings + " frames=5 warm_up.mine=" + warmUp);

            assertThat(played.result().leadNs() / 1e6).isBetween(leastMs, mostMs);
            assertThat(modes(played)).containsOnly(Mode.LOCAL);
            assertThat(played.messages(Fate.FATE_LATE)).isZero();
            long bits = count * 6L * BYTES * 8 * (settings.contains("mesh") ? 1 : 2);
            assertThat(played.frames())
                    .map(frame -> frame.traffic().of(Kind.KIND_PEER).payloadBits())
                    .containsOnly(bits);
            if (!settings.contains("mcs")) {
                assertThat(played.bits(Kind.KIND_STATISTICS)).isEqualTo(warmUp * bits);
            }
        }
    }

    /** Under 4 ms the last round leaves in the instant of its frame. In a star, only the second hop is late. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "topology=mesh lead=5.999ms",
                "topology=mesh lead=4ms",
                "topology=mesh lead=0ms",
                "topology=star lead=11ms"
            })
    void theRoundThatALeadCutsShortIsLate(String settings) {
        Played played = play(rounds(3), settings + " links.delay=2ms frames=2");

        assertThat(modes(played)).containsOnly(Mode.FALLBACK);
        assertThat(played.messages(Fate.FATE_LATE)).isEqualTo(2 * 6);
    }

    @Test
    void whatIsSentAtOrAfterTransmissionIsNeverLate() {
        Played played = play(
                new ExchangingAgents(1, false, node -> new Agent() {
                    @Override
                    public void onMeasure(AgentInput p) {}

                    @Override
                    public double[][] onFrame(AgentInput p) {
                        onTimer(0);
                        node.setTimer(0, 0);
                        node.setTimer(0.001, 0);
                        return null;
                    }

                    @Override
                    public void onTimer(long tag) {
                        node.send(1 - node.cell(), new byte[1]);
                    }
                }),
                "network.cells=2 frames=2 links.delay=1ms");

        assertThat(played.messages(Fate.FATE_DELIVERED)).isEqualTo(2 * 2 * 3 * 2);
        assertThat(played.messages(Fate.FATE_LATE)).isZero();
    }

    @Test
    void clustersWithDifferentLeadsShareALinkInOrderOfTime() {
        Played played = play(
                rounds(2),
                "topology=mesh frames=4 network.cells=4 network.clusters=[[0,1],[2,3]] warm_up.mine=1"
                        + " links.overrides=[{link: bs-2<>bs-3,delay: 14ms}]"
                        + " links.shared=[{name: ring,nodes: [site-0,site-2],rate: 100Mbit/s}]");

        assertThat(played.result().leadNs()).isGreaterThan(28_000_000);
        assertThat(modes(played)).containsOnly(Mode.LOCAL);
        ChaosTest.assertEveryMessageIsAccountedFor(played);
    }

    @Test
    void theStandbyPassesOnTheExchangesInTimeThoughItsLinksAreSlower() {
        Played played = play(
                rounds(2),
                "frames=12 controller.standby=warm links.delay=1ms links.overrides=[{link: standby,delay: 2ms}]"
                        + " faults=[{at: 1ms,crash: controller}]");

        assertThat(played.result().leadNs()).isEqualTo(8_000_000);
        assertThat(played.framesIn(Mode.FALLBACK, 0)).isNotEmpty().allMatch(frame -> frame <= 5);
    }

    @Test
    void measurementsOverlapFramesAndARestartedAgentMissesSome() {
        play(
                ExchangingAgents.of(1, false, (node, p) -> note(node, "measure " + p.frame()), (node, p) -> {
                    note(node, "frame " + p.frame());
                    return null;
                }),
                "frames=5 lead=15ms faults=[{at: 12ms,for: 5ms,crash: bs-0}]");

        // The drop is then played again without its fault, for the load.
        assertThat(calls)
                .startsWith(
                        "-15 measure 0",
                        "-5 measure 1",
                        "0 frame 0",
                        "5 measure 2",
                        "10 frame 1",
                        "20 frame 2",
                        "25 measure 4",
                        "30 frame 3",
                        "40 frame 4");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void onATraceItMeasuresTheEntryOfThatTime(int framesAhead, @TempDir Path folder) {
        List<Long> measured = new ArrayList<>();
        List<Long> sent = new ArrayList<>();
        TestSchemes.play(
                ExchangingAgents.of(
                        1, false, (node, p) -> measured.add(TraceFixtures.numberOf(p.h()[0])), (node, p) -> {
                            sent.add(TraceFixtures.numberOf(p.h()[0]));
                            return null;
                        }),
                TraceFixtures.setting(TraceFixtures.numbered(40), folder),
                "channel.training=10",
                "csi.error=0",
                "csi.ageing=ignore",
                "lead=" + 10 * framesAhead + "ms",
                "frames=3");

        assertThat(sent).containsExactly(10L, 11L, 12L);
        assertThat(measured)
                .isEqualTo(sent.stream().map(entry -> entry - framesAhead).toList());
    }

    @Test
    void itsErrorIncludesTheAgeAndTheFramesDoesNot() {
        double[] errors = new double[2];
        play(
                ExchangingAgents.of(1, false, (node, p) -> errors[0] = relativeError(p), (node, p) -> {
                    errors[1] = relativeError(p);
                    return null;
                }),
                "network.cells=1 frames=1 lead=20ms csi.error=0 channel.speed=30km/h");

        assertThat(errors[0]).isGreaterThan(0.5);
        assertThat(errors[1]).isCloseTo(0, within(1e-9));
    }

    @Test
    void eachMessageOfAFrameIsLostByItself() {
        Played played = play(
                new ExchangingAgents(1, false, node -> new Agent() {
                    @Override
                    public void onMeasure(AgentInput p) {
                        IntStream.range(0, 500).forEach(i -> node.setTimer(i * 1e-6, 0));
                    }

                    @Override
                    public void onTimer(long tag) {
                        node.send(1 - node.cell(), new byte[1]);
                    }

                    @Override
                    public double[][] onFrame(AgentInput p) {
                        return null;
                    }
                }),
                "topology=mesh network.cells=2 frames=1 lead=1ms links.loss=50%"
                        + " links.shared=[{name: ring,nodes: [site-0],loss: 50%}]");

        assertThat(played.messages(Fate.FATE_DELIVERED) / 1000.0).isCloseTo(0.25, within(0.05));
    }

    @Test
    void aTimerThatRunsOnFromTheWarmUpCountsInTheScoredFrames() {
        Played played = play(
                new ExchangingAgents(1, false, node -> new Agent() {
                    @Override
                    public void onMeasure(AgentInput p) {
                        if (p.frame() == -2) {
                            onTimer(0);
                        }
                    }

                    @Override
                    public void onTimer(long tag) {
                        node.send(1 - node.cell(), new byte[1]);
                        node.setTimer(node.frameS(), 0);
                    }

                    @Override
                    public double[][] onFrame(AgentInput p) {
                        return null;
                    }
                }),
                "topology=mesh network.cells=2 frames=3 warm_up.mine=2");

        assertThat(played.bits(Kind.KIND_STATISTICS)).isEqualTo(2 * 16);
        assertThat(played.bits(Kind.KIND_PEER)).isEqualTo(3 * 16);
    }

    @Test
    void theLimitOnRequestsGrowsWithTheExchanges() {
        Played played = play(
                ExchangingAgents.of(
                        1000,
                        false,
                        (node, p) -> IntStream.range(0, 12_000).forEach(i -> node.setTimer(1, 0)),
                        (node, p) -> null),
                "network.cells=2 frames=1");

        assertThat(played.frames()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"0, false, ''", "2, false, agent_exchanges", "0, true, agent_symbols"})
    void aNodeOfAnEarlierReleaseIsRefusedByName(int count, boolean symbols, String unknown) {
        Scenario scenario = Played.scenario("slnr");
        NodeSettings settings = NodeSettingsFactory.of(
                        scenario,
                        scenario.clusters().get(0),
                        new ExchangingAgents(count, symbols, node -> p -> null),
                        0)
                .settings();

        assertThat(String.join(" ", UnknownSettings.names(settings, Opened.getDefaultInstance())))
                .isEqualTo(unknown);
    }

    private static double relativeError(AgentInput p) {
        return p.errorStd()[0] / Math.sqrt(p.variance()[0]);
    }

    private void note(AgentContext node, String call) {
        if (node.cell() == 0) {
            calls.add(Math.round(node.nowS() * 1000) + " " + call);
        }
    }

    private static Stream<Mode> modes(Played played) {
        return played.frames().stream()
                .flatMap(frame -> frame.stations().stream())
                .map(FrameRecord.Station::mode);
    }

    /** @param settings with a space before each KEY= */
    private static Played play(Scheme scheme, String settings) {
        Scenario scenario = new ScenarioReader(null, SchemeRegistry.BUILT_IN.with(scheme), note -> {})
                .with(List.of(("drops=1 schemes=mine " + settings).split(" (?=[\\w.]+=)")));
        return TestSchemes.play(scenario, scheme, TestSchemes.EMBEDDED);
    }
}
