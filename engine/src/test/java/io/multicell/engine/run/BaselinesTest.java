package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.precoding.Problem;
import io.multicell.proto.wire.Kind;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** rzf, slnr and cbf-pricing in a cluster, against the solvers and the manual's bits. */
class BaselinesTest {
    private static final List<String> STILL_AND_EXACT = List.of(
            "channel.speed=0", "csi.error=0", "csi.codec=exact", "topology=mesh", "frames=1", "frame.symbols=1");

    @ParameterizedTest
    @CsvSource({"star, 0ms, 1, 384, 384", "mesh, 0ms, 1, 384, 0", "star, 5ms, 1, 384, 384", "star, 30ms, 3, 1152, 1152"
    })
    void pricesCostWhatTheManualSays(String topology, String delay, int rounds, double up, double down) {
        Played played = Played.of(
                "cbf-pricing",
                "frames=2",
                "topology=" + topology,
                "links.delay=" + delay,
                "options.cbf-pricing.rounds=" + rounds);

        assertThat(List.of(
                        played.result().linkUse().upBitsPerFrame(),
                        played.result().linkUse().downBitsPerFrame()))
                .containsExactly(up, down);
        assertThat(SummaryEntry.of(played.result()).bitsPerFrame()).isEqualTo(up + down);
        assertThat(played.result().traffic().payloadBits())
                .isEqualTo(played.bits(Kind.KIND_PEER) + played.bits(Kind.KIND_STATISTICS));
    }

    @Test
    void theWarmUpIsOneOffAndAnEmptyCellTakesNoPart() {
        Played played = Played.of("cbf-pricing", "frames=1", "topology=mesh", "network.users=[3,0,1]");

        assertThat(List.of(played.bits(Kind.KIND_PEER), played.bits(Kind.KIND_STATISTICS)))
                .containsExactly(2 * 4 * 16L, 20 * 2 * 4 * 16L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void pricesConvergeToTheOptimumOfCbf(int seed) {
        Played priced = still("cbf-pricing", "seed=" + seed, "options.cbf-pricing={smoothing: 1, price_limit: none}");

        assertThat(Numbers.dbm(BeamPower.sentW(priced, 0)))
                .isCloseTo(Numbers.dbm(BeamPower.optimumW(Problem.CBF_DET, priced.scenario(), 0)), within(0.1));
    }

    @ParameterizedTest
    @EnumSource(names = {"RZF", "SLNR", "COMP_ROBUST"})
    void aClusterRadiatesWhatTheSolverFinds(Problem problem) {
        Played played = still(problem.label(), "radio.sinr=[3dB,6dB,5dB,4dB,8dB,2dB]");

        assertThat(BeamPower.sentW(played, 0))
                .isCloseTo(BeamPower.optimumW(problem, played.scenario(), 0), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rzf", "slnr"})
    void tooLittlePowerMeansBackingOffAndThenFallingBack(String scheme) {
        Played backedOff = still(scheme, "radio.max_power=1uW");
        assertThat(backedOff.result().share(StationEvent.BACKED_OFF)).isGreaterThan(0.5);
        assertThat(backedOff.result().scaledDown()).isZero();
        assertThat(still(scheme, "radio.max_power=-90dBm").result().share(StationEvent.FALLBACK))
                .isEqualTo(1);
    }

    @Test
    void aPriceAtItsLimitIsABackOff() {
        assertThat(still("cbf-pricing", "options.cbf-pricing.price_limit=1")
                        .result()
                        .share(StationEvent.BACKED_OFF))
                .isEqualTo(1);
    }

    private static Played still(String scheme, String... settings) {
        return Played.of(
                scheme,
                Stream.concat(STILL_AND_EXACT.stream(), Stream.of(settings)).toArray(String[]::new));
    }
}
