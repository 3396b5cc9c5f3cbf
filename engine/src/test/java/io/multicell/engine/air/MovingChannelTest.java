package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.engine.run.Played;
import io.multicell.phy.Vectors;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.warnings.ScenarioWarnings;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovingChannelTest {
    private static final long MS = 1_000_000;

    @Test
    void eachSymbolPeriodIsSentOverTheChannelAtItsMiddle() {
        Air air = new Air(
                Played.scenario(
                        "comp",
                        "channel.fading=continuous",
                        "channel.speed=300km/h",
                        "frame.symbols=50",
                        "csi.error=0"),
                0);
        double[][] periods = Grids.periods(air.sentOver(1, 2, 7, 0));
        assertThat(periods.length).isEqualTo(50);
        for (int k = 0; k < 50; k++) {
            double[] truth = air.estimate(1, 2, 7, -(100_000 + k * 200_000L));
            assertThat(Vectors.power(Vectors.plus(periods[k], -1, truth))).isLessThan(1e-20 * Vectors.power(truth));
        }
    }

    /** ρ is by SciPy's J₀. */
    @ParameterizedTest
    @CsvSource({"3km/h, 0, 0.98987895", "3km/h, 10, 0.93025266", "30km/h, 0, 0.35096565"})
    void predictionsHaveTheStatedError(String speed, long ageMs, double rho) {
        Scenario scenario = Played.scenario(
                "comp",
                "channel.fading=continuous",
                "channel.rice_factor=none",
                "channel.speed=" + speed,
                "csi.error=0.05",
                "network={cells: 1, users: 1}");
        double measured = 0;
        int drops = 400;
        for (int drop = 0; drop < drops; drop++) {
            Air air = new Air(scenario, drop);
            LinkStatistics told = air.statistics(0, 0, ageMs * MS);
            double[] estimate = air.estimate(0, 0, 3, ageMs * MS);
            VectorEstimate predicted =
                    ageMs == 0 ? told.predictLocally(estimate) : told.predict(new VectorEstimate(estimate, 0));
            assertThat(predicted.errorVariance() / told.variance())
                    .isCloseTo(rho * rho * 0.0025 + 1 - rho * rho, withinPercentage(0.01));
            for (double[] h : Grids.periods(air.sentOver(0, 0, 3, 0))) {
                measured += Vectors.power(Vectors.plus(h, -1, predicted.vector()))
                        / predicted.errorVariance()
                        / 4
                        / 70
                        / drops;
            }
        }
        assertThat(measured).isCloseTo(1, within(0.07));
    }

    @Test
    void speedHurtsOnlyAChannelThatMovesAndAFrozenOneSaysSo() {
        assertThat(errors("comp", "channel.speed=300km/h")).isLessThan(30);
        assertThat(errors("comp", "channel.speed=300km/h", "channel.fading=continuous"))
                .isGreaterThan(150);
        assertThat(ScenarioWarnings.of(Played.scenario("comp")))
                .singleElement()
                .asString()
                .contains("channel.fading: continuous");
        // Γ(1 − ρ²)v/β is 0.018 by default, and falls with the square of the speed.
        assertThat(ScenarioWarnings.of(Played.scenario("comp", "channel.speed=2km/h")))
                .isEmpty();
        assertThat(ScenarioWarnings.of(Played.scenario("comp", "channel.fading=continuous")))
                .isEmpty();
    }

    @Test
    @Tag("slow")
    void localSolvesAllowForTheMotion() {
        String[] moving = {"channel.fading=continuous", "channel.rice_factor=none", "network.cells=1", "frames=60"};
        double told = Played.of("uncoordinated", moving).result().targetMet();
        double untold = Played.of("uncoordinated", moving[0], moving[1], moving[2], moving[3], "csi.ageing=ignore")
                .result()
                .targetMet();
        assertThat(told).isGreaterThan(0.8);
        assertThat(untold).isLessThan(0.6);
    }

    private static long errors(String scheme, String... settings) {
        return Played.of(scheme, settings).result().ser().count();
    }
}
