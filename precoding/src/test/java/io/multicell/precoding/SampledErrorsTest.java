package io.multicell.precoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Draws true channels about the estimates, and counts how often each user really meets its target. */
class SampledErrorsTest {
    private static final int SAMPLES = 20_000;

    /** The ceiling shows that the errors do bite, where a scheme's margin is meant to be tight. */
    @ParameterizedTest
    @CsvSource({
        "FULL_CI_PROB, 0.8, 0.83",
        "PARTIAL_CI_PROB, 0.8, 0.99",
        "CBF_PROB, 0.78, 0.82",
        "FULL_CI_DET, 0.99, 1",
        "PARTIAL_CI_DET, 0.99, 1",
        "CBF_DET, 0.99, 1"
    })
    void everyUserMeetsItsTargetAsOftenAsPromised(Problem problem, double promised, double ceiling) {
        double worst = 1;
        for (int seed = 0; seed < Seeds.upTo(4); seed++) {
            for (double share : shares(problem, rough(seed))) {
                worst = Math.min(worst, share);
            }
        }
        assertThat(worst).isBetween(promised, ceiling);
    }

    @Test
    void etaIsPerUser() {
        Drop drop = rough(0);
        drop.eta = new double[] {0.6, 0.95, 0.6, 0.95, 0.6, 0.95};
        double[] shares = shares(Problem.FULL_CI_PROB, drop);
        for (int u = 0; u < drop.users(); u++) {
            // Two tight boundaries at η = 0.95 give 0.9506, which is within sampling error of it.
            assertThat(shares[u]).isGreaterThan(drop.eta[u] - 3 * Math.sqrt(0.05 * 0.95 / SAMPLES));
        }
        assertThat(Arrays.stream(shares).min().orElseThrow()).isLessThan(0.9);
    }

    @Test
    void takingTheEstimatesAsExactMissesTheTarget() {
        assertThat(Arrays.stream(shares(Problem.COMP, rough(0))).min().orElseThrow())
                .isLessThan(0.6);
    }

    /** Error 0.04 and a target of 4 dB. */
    private static Drop rough(int seed) {
        Drop drop = Drops.standard(seed).lowered(6);
        for (double[] station : drop.errorStd) {
            Arrays.setAll(station, u -> 4 * station[u]);
        }
        return drop;
    }

    private static double[] shares(Problem problem, Drop drop) {
        Solution solution = new Precoder().solve(problem, drop.instance(), drop.symbols);
        Random random = new Random(7);
        double[][][] truth = new double[drop.h.length][drop.users()][drop.h[0][0].length];
        double[] shares = new double[drop.users()];
        for (int u = 0; u < drop.users(); u++) {
            int met = 0;
            for (int sample = 0; sample < SAMPLES; sample++) {
                for (int j = 0; j < truth.length; j++) {
                    for (int i = 0; i < truth[j][u].length; i++) {
                        truth[j][u][i] = drop.h[j][u][i] + drop.errorStd[j][u] * random.nextGaussian() / Math.sqrt(2);
                    }
                }
                met += meets(problem, drop, truth, u, solution) ? 1 : 0;
            }
            shares[u] = met / (double) SAMPLES;
        }
        return shares;
    }

    private static boolean meets(Problem problem, Drop drop, double[][][] truth, int u, Solution solution) {
        if (problem.linear()) {
            return Constraints.sinr(drop, truth, u, solution.w()) >= Constraints.target(drop, u);
        }
        double[][] x = solution.x();
        double[] received = Constraints.beamGain(truth, u, x);
        double interference = 0;
        if (problem.label().startsWith("partial")) {
            received = Constraints.gain(truth[drop.serving[u]][u], x[drop.serving[u]]);
            for (int j = 0; j < x.length; j++) {
                interference += j == drop.serving[u] ? 0 : Constraints.power(Constraints.gain(truth[j][u], x[j]));
            }
        }
        return Constraints.distance(drop, u, received) >= Constraints.neededDistance(drop, u, interference);
    }
}
