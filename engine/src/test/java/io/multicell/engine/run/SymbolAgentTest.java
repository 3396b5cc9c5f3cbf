package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.engine.coding.BlockOutcome;
import io.multicell.engine.coding.FeedbackTiming;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agents that are given their users' symbols, and return what to transmit. */
class SymbolAgentTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "topology=star",
                "topology=mesh links.delay=5ms",
                "topology=mesh links.delay=25ms radio.psk=8",
                "topology=star links.delay=2ms radio.modulation=16qam ofdm.subcarriers=5 ofdm.subband=2",
                "topology=mesh links.delay=12ms radio.mcs=auto radio.sinr=20dB",
                "topology=mesh links.delay=1ms network.clusters=[[0],[1],[2]] csi.error=0.8"
            })
    void sharingAndInvertingGivesWhatTheCentralInversionGives(String settings) {
        Scenario scenario = Played.scenario(
                "slnr", ("frames=6 radio.sinr=6dB csi.codec=exact decision.bits=24 " + settings).split(" "));
        Played agents = TestSchemes.play(scenario, new InvertingAgents(), TestSchemes.EMBEDDED);
        Played central = TestSchemes.play(scenario, new InvertingAgents.Central(), TestSchemes.EMBEDDED);

        assertThat(agents.result().leadNs()).isEqualTo(central.result().leadNs());
        assertThat(agents.frames().stream().mapToLong(FrameRecord::symbolErrors).sum())
                .isPositive();
        for (FrameRecord frame : agents.frames()) {
            FrameRecord other = central.frames().get(frame.frame());
            assertThat(frame.symbolErrors()).isEqualTo(other.symbolErrors());
            assertThat(frame.powerW()).isCloseTo(other.powerW(), withinPercentage(1e-3));
            assertThat(frame.blocks())
                    .map(BlockOutcome::toString)
                    .isEqualTo(
                            other.blocks().stream().map(BlockOutcome::toString).toList());
            assertThat(frame.users().get(0).sinr()[0])
                    .isCloseTo(other.users().get(0).sinr()[0], withinPercentage(0.1));
        }
        assertThat(agents.summary().get("rate_mean")).isNull();
    }

    @Test
    void anAgentGetsOnlyItsOwnUsersSymbolsAndTheSameBothTimes() {
        List<AgentInput> measured = new ArrayList<>();
        List<AgentInput> sent = new ArrayList<>();
        Played played = TestSchemes.play(
                ExchangingAgents.of(1, true, (node, p) -> keep(node.cell(), p, measured), (node, p) -> {
                    keep(node.cell(), p, sent);
                    return null;
                }),
                "frames=3",
                "lead=25ms",
                "radio.mcs=4");

        for (AgentInput p : sent) {
            assertThat(measured.get(p.frame()).symbols()).isDeepEqualTo(p.symbols());
            for (int user = 0; user < p.serving().length; user++) {
                int[] meant = played.frames()
                        .get(p.frame())
                        .users()
                        .get(user)
                        .symbols()
                        .indices();
                for (int period = 0; period < meant.length; period++) {
                    double phase = Math.PI * (2 * meant[period] + 1) / 4;
                    double own = p.serving()[user] == 1 ? 1 : 0;
                    assertThat(p.symbols()[period][user])
                            .containsExactly(
                                    new double[] {own * Math.cos(phase), own * Math.sin(phase)}, within(1e-12));
                }
            }
        }
        assertThat(sent).hasSize(3);
    }

    @Test
    void anAgentOfBeamsGetsNoSymbols() {
        Queue<Integer> periods = new ConcurrentLinkedQueue<>();
        TestSchemes.play(
                ExchangingAgents.of(1, false, (node, p) -> periods.add(p.symbols().length), (node, p) -> {
                    periods.add(p.symbols().length);
                    return null;
                }),
                "frames=1");

        assertThat(periods).hasSize(6).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({"0, true, 0", "1, false, 0", "1, true, 3"})
    void onlySymbolsThatAreHandedOverEarlyMakeTheFeedbackOlder(int exchanges, boolean symbols, int moreFrames) {
        Scenario scenario = Played.scenario("slnr", "radio.mcs=auto", "lead=30ms");
        Scheme scheme = new ExchangingAgents(exchanges, symbols, node -> p -> null);

        assertThat(FeedbackTiming.of(scenario, scheme, 0).firstUnscored())
                .isEqualTo(FeedbackTiming.of(scenario, scenario.schemes().get(0), 0)
                                .firstUnscored()
                        - moreFrames);
    }

    /** Periods alternate between this power and none. */
    @ParameterizedTest
    @CsvSource({"least, 1, 0.5, 0", "least, 8, 1, 1", "full, 1, 2, 0", "full, 8, 2, 0"})
    void vectorsAreHeldToTheLimitOrRaisedToIt(String power, double askedW, double meanW, double scaledDown) {
        Played played = TestSchemes.play(
                new ExchangingAgents(0, true, node -> p -> {
                    double[][] x = new double[p.symbols().length][p.h()[0].length];
                    Stream.iterate(0, t -> t < x.length, t -> t + 2).forEach(t -> x[t][0] = Math.sqrt(askedW));
                    return x;
                }),
                "frames=1",
                "radio.max_power=2W",
                "radio.power=" + power);

        assertThat(played.frames().get(0).stations().get(0).powerW()).isCloseTo(meanW, within(1e-9));
        assertThat(played.result().scaledDown()).isEqualTo(scaledDown);
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncoordinated", "slnr"})
    void noVectorsMeanTheFallback(String fallback) {
        String[] settings = {"frames=2", "fallback=" + fallback};

        assertThat(TestSchemes.play(new ExchangingAgents(0, true, node -> p -> null), settings)
                        .powers())
                .isEqualTo(Played.of(fallback, Arrays.copyOf(settings, 1)).powers());
    }

    private static void keep(int cell, AgentInput p, List<AgentInput> inputs) {
        if (cell == 1) {
            inputs.add(p);
        }
    }
}
