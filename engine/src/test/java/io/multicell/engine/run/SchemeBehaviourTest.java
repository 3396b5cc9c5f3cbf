package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord.Station;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the schemes promise, seen from the air at the far end of the whole chain. */
class SchemeBehaviourTest {
    @ParameterizedTest
    @CsvSource({
        "full-ci-prob, caps",
        "partial-ci-prob, caps",
        "partial-ci-det, joint",
        "comp, caps",
        "cbf-prob, caps",
        "cbf-det, caps"
    })
    void withPerfectCsiEveryTargetIsMetAndNoneByMuch(String scheme, String mode) {
        Played played = Played.of(
                scheme,
                "frames=3",
                "csi.error=0",
                "csi.codec=exact",
                "decision.bits=24",
                "cell_schemes=" + mode,
                "radio.sinr=[4dB,8dB,6dB,6dB,3dB,7dB]");
        assertThat(played.result().share(StationEvent.BACKED_OFF)).isZero();
        assertThat(played.result().targetMet()).isEqualTo(1);
        double least = played.frames().stream()
                .flatMapToDouble(frame -> Arrays.stream(frame.users().get(1).sinr()))
                .min()
                .orElseThrow();
        assertThat(10 * Math.log10(least)).isCloseTo(8, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        "full-ci-prob, 0.8",
        "full-ci-det, 0.99",
        "partial-ci-prob, 0.8",
        "partial-ci-det, 0.99",
        "cbf-det, 0.99"
    })
    void marginsHoldUnderEstimationAndCodecError(String scheme, double promised) {
        assertThat(Played.of(scheme, "radio.sinr=5dB", "csi.bits=7").result().targetMet())
                .isGreaterThanOrEqualTo(promised);
    }

    @Test
    void oneUserAloneHasTheTextbookErrorRate() {
        SchemeResult result = Played.of(
                        "uncoordinated",
                        "network.cells=1",
                        "network.users=1",
                        "csi.error=0",
                        "radio.sinr=4dB",
                        "frames=1000")
                .result();
        double axis = NormalDistribution.of(0, 1).survivalProbability(Math.pow(10, 0.2));
        assertThat(2 * axis - axis * axis)
                .isBetween(result.ser().low(), result.ser().high());
    }

    @Test
    void aCoarserCodecCostsPowerOrErrors() {
        SchemeResult fine = Played.of("full-ci-prob").result();
        assertThat(Played.of("full-ci-prob", "csi.bits=2")
                        .result()
                        .value(Metric.MEDIAN_POWER)
                        .orElseThrow())
                .isGreaterThan(fine.value(Metric.MEDIAN_POWER).orElseThrow() + 1);
        // CoMP takes its CSI as exact, so it pays in errors instead.
        assertThat(Played.of("comp", "csi.codec=codebook", "csi.bits=4")
                        .result()
                        .ser()
                        .low())
                .isGreaterThan(2 * Played.of("comp").result().ser().high());
    }

    @ParameterizedTest
    @ValueSource(strings = {"topology=star", "topology=mesh", "cell_schemes=joint"})
    void anEmptyCellHelpsUnderFullCiAndIsSilentUnderPartialCi(String layout) {
        String[] settings = {"frames=2", "network.users=[2,2,0]", layout};
        assertThat(Played.of("full-ci-prob", settings).result().meanStationPowerW()[2])
                .isPositive();
        double[] partial = Played.of("partial-ci-prob", settings).result().meanStationPowerW();
        assertThat(partial[0]).isPositive();
        assertThat(partial[2]).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"full-ci-det", "comp", "partial-ci-prob", "stat-ci", "cbf-prob"})
    void aMeshAgreesWithAStarUpToTheDecisionsRounding(String scheme) {
        assertThat(Played.of(scheme, "frames=3", "topology=mesh")
                        .result()
                        .value(Metric.MEDIAN_POWER)
                        .orElseThrow())
                .isCloseTo(
                        Played.of(scheme, "frames=3")
                                .result()
                                .value(Metric.MEDIAN_POWER)
                                .orElseThrow(),
                        within(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"full-ci-prob", "comp", "partial-ci-prob", "uncoordinated"})
    void aTightPowerLimitBacksOffAndIsNeverCrossed(String scheme) {
        double freeW = Played.of(scheme, "frames=1").frames().get(0).stations().stream()
                .mapToDouble(Station::limitedPowerW)
                .max()
                .orElseThrow();
        // Coarse decisions round some vectors over the limit.
        Played tight = Played.of(scheme, "frames=3", "radio.max_power=" + freeW / 10 + "W", "decision.bits=3");
        assertThat(tight.result().share(StationEvent.BACKED_OFF)).isPositive();
        assertThat(tight.frames().stream().flatMap(frame -> frame.stations().stream()))
                .allMatch(station -> station.limitedPowerW() <= freeW / 10);
    }

    @Test
    void whatBackOffCannotCureEndsInSilence() {
        SchemeResult result =
                Played.of("full-ci-det", "frames=2", "radio.max_power=1e-12W").result();
        assertThat(result.share(StationEvent.FALLBACK)).isEqualTo(1);
        assertThat(result.share(StationEvent.SILENT)).isEqualTo(1);
        assertThat(result.value(Metric.MEDIAN_POWER)).isEmpty();
        assertThat(result.solverFailures()).isZero();
        assertThat(result.ser().value()).isCloseTo(0.75, within(0.06));
    }
}
