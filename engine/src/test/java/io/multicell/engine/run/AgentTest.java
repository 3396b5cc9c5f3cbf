package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.air.TraceFixtures;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.Scheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When an agent is called, with what, and what becomes of its messages. */
class AgentTest {
    private final Queue<String> calls = new ConcurrentLinkedQueue<>();

    /** Notes its calls. bs-0 sends bs-1 a byte in each frame, and bs-1 sets two timers. */
    private final class Noting implements Agent {
        private final AgentContext node;

        Noting(AgentContext node) {
            this.node = node;
            note("made");
        }

        @Override
        public double[][] onFrame(AgentInput p) {
            note("frame");
            if (node.cell() == 0) {
                node.send(1, new byte[] {7});
            } else {
                node.setTimer(0.004, 1);
                node.setTimer(0, 2);
            }
            return TestSchemes.noBeams(p);
        }

        @Override
        public void onMessage(int sender, byte[] data) {
            note("message " + data[0] + " from " + sender);
        }

        @Override
        public void onTimer(long tag) {
            note("timer " + tag);
        }

        @Override
        public void close() {
            calls.add(node.cell() + " closed");
        }

        private void note(String call) {
            calls.add(node.cell() + " " + Math.round(node.nowS() * 1000) + " " + call);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"star", "mesh"})
    void messagesFollowTheTransmissionAndACrashMakesANewAgent(String topology) {
        TestSchemes.play(
                new TestSchemes.Agents(false, Noting::new),
                "topology=" + topology,
                "network.cells=2",
                "frames=3",
                "faults=[{at: 12ms, for: 5ms, crash: bs-1}]");

        assertThat(callsAt(1))
                .containsExactly(
                        "0 made",
                        "0 frame",
                        "0 message 7 from 0",
                        "0 timer 2",
                        "4 timer 1",
                        "10 frame",
                        "10 message 7 from 0",
                        "10 timer 2",
                        "closed",
                        "17 made",
                        "20 frame",
                        "20 message 7 from 0",
                        "20 timer 2",
                        "24 timer 1",
                        "closed");
        assertThat(callsAt(0)).containsExactly("0 made", "0 frame", "10 frame", "20 frame", "closed");
    }

    @ParameterizedTest
    @CsvSource({"star, 0ms, 20", "mesh, 6ms, 23", "star, 30ms, 44"})
    void theWarmUpIsTwentyFramesAndFourDelays(String topology, String delay, int frames) {
        Played played = TestSchemes.play(
                new TestSchemes.Agents(true, Noting::new),
                "topology=" + topology,
                "links.delay=" + delay,
                "network.cells=2",
                "frames=2");

        assertThat(callsAt(0))
                .startsWith(-10 * frames + " made", -10 * frames + " frame")
                .hasSize(frames + 4);
        assertThat(played.frames()).hasSize(2);
        assertThat(played.bits(Kind.KIND_PEER)).isEqualTo(topology.equals("star") ? 32 : 16);
    }

    @ParameterizedTest
    @CsvSource({"none, 0, 0, 0", "5, 0, 3, 5", "30, 10, 28, 30"})
    void aWarmUpOnATraceNeverSeesALaterEntry(
            String training, long first, long lastButOne, long scored, @TempDir Path folder) {
        List<Long> entries = new ArrayList<>();
        TestSchemes.play(
                new TestSchemes.Agents(true, node -> p -> {
                    entries.add(TraceFixtures.numberOf(p.h()[0]));
                    return null;
                }),
                TraceFixtures.setting(TraceFixtures.numbered(40), folder),
                "channel.training=" + training,
                "csi.error=0",
                "frames=1");

        assertThat(entries).hasSize(21).isSorted();
        assertThat(List.of(entries.get(0), entries.get(18), entries.get(20)))
                .containsExactly(first, lastButOne, scored);
    }

    @ParameterizedTest
    @CsvSource({"mesh, 0.5", "star, 0.25"})
    void eachMessageOfABurstIsLostByItselfOnEachHop(String topology, double share) {
        AtomicInteger arrived = new AtomicInteger();
        TestSchemes.play(
                new TestSchemes.Agents(false, node -> new Agent() {
                    @Override
                    public double[][] onFrame(AgentInput p) {
                        IntStream.range(0, 1000).forEach(i -> node.send(1 - node.cell(), new byte[1]));
                        return null;
                    }

                    @Override
                    public void onMessage(int sender, byte[] data) {
                        arrived.incrementAndGet();
                    }
                }),
                "topology=" + topology,
                "network.cells=2",
                "frames=1",
                "links.loss=50%");

        assertThat(arrived.get() / 2000.0).isCloseTo(share, within(0.04));
    }

    @Test
    void noBeamsMeanTheFallbackAndABackOffIsRoundedUp() {
        Played played = TestSchemes.play(
                new TestSchemes.Agents(false, node -> p -> {
                    node.backedOff(2.1);
                    return node.cell() == 0 ? null : TestSchemes.noBeams(p);
                }),
                "frames=1");

        List<FrameRecord.Station> stations = played.frames().get(0).stations();
        assertThat(stations).map(station -> station.mode().label()).containsExactly("fallback", "local", "local");
        assertThat(stations).map(FrameRecord.Station::backOffDb).containsExactly(0, 3, 3);
        assertThat(stations.get(0).powerW())
                .isEqualTo(Played.of("uncoordinated", "frames=1")
                        .frames()
                        .get(0)
                        .stations()
                        .get(0)
                        .powerW());
    }

    @Test
    void aNodeThatDiesInAnyRoundIsReplayedExactly() {
        Scenario scenario =
                Played.scenario("slnr", "frames=2", "frame.symbols=4", "network.cells=2", "links.delay=2ms");
        Scheme scheme = new TestSchemes.Agents(false, new TalkativeAgents()::create);
        NodeId victim = NodeId.station(1);
        int fatalRound = 0;
        while (true) {
            AtomicInteger roundsLeft = new AtomicInteger(fatalRound++);
            Played real = TestSchemes.play(
                    scenario, scheme, new Intercepted(TestSchemes.EMBEDDED, Intercepted.losing(victim, roundsLeft)));
            if (real.outages().isEmpty()) {
                break;
            }
            assertThat(TestSchemes.play(scenario.asRun(1, 2, real.outages()), scheme, TestSchemes.EMBEDDED)
                            .summary())
                    .as("%s", real.outages())
                    .isEqualTo(real.summary());
        }
        assertThat(fatalRound).isGreaterThan(15);
    }

    private List<String> callsAt(int cell) {
        return calls.stream()
                .filter(call -> call.startsWith(cell + " "))
                .map(call -> call.substring(2))
                .toList();
    }
}
