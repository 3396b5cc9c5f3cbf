package io.multicell.precoding.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two stages of partial-ci and stat-ci: a plan of caps, and each base station's solves under them. */
class CapsTest {
    private static final Problem PARTIAL = Problem.PARTIAL_CI_PROB;

    private final FramePrecoder frames = new FramePrecoder();

    @Test
    void aPlanBacksOffUntilEveryPatternFits() {
        assertPlanBacksOff(Drops.grid(1, 3, 3, 4).lowered(-10));
    }

    @Test
    @Tag("slow")
    void aPlanTooLargeForTheFastPathBacksOffToo() {
        assertPlanBacksOff(Drops.grid(1, 19, 3, 4).lowered(9));
    }

    private void assertPlanBacksOff(Drop drop) {
        Outcome<double[][]> plan = frames.planCaps(PARTIAL, drop.instance(), 0);
        assertThat(plan.backOffDb()).isPositive();
        assertThat(CapPlans.meanPowerUnder(PARTIAL, drop.lowered(plan.backOffDb()), plan.value()))
                .isPositive();
    }

    @ParameterizedTest
    @EnumSource(names = {"PARTIAL_CI_PROB", "PARTIAL_CI_DET", "STAT_CI"})
    void withOneUserACellAndNoFadingCapsCostNothing(Problem problem) {
        Drop drop = Drops.grid(4, 3, 1, 4);
        drop.mean = drop.h;
        drop.variance = new double[3][3];
        double[][] plan = frames.planCaps(problem, drop.instance(), 0).value();
        assertThat(CapPlans.meanPowerUnder(problem, drop, plan))
                .isCloseTo(
                        new Precoder()
                                .solve(problem, drop.instance(), drop.symbols)
                                .powerW(),
                        withinPercentage(1e-3));
    }

    @Test
    void statCiPlansFromTheStatisticsAndTheSeedAlone() {
        Drop drop = Drops.standard(1).lowered(10);
        Outcome<double[][]> plan = frames.planCaps(Problem.STAT_CI, drop.instance(), 5);
        assertThat(frames.planCaps(Problem.STAT_CI, drop.instance(), 6).value()).isNotEqualTo(plan.value());
        drop.h = drop.mean;
        assertThat(frames.planCaps(Problem.STAT_CI, drop.instance(), 5).value()).isDeepEqualTo(plan.value());
    }

    @Test
    void statCiPlansForRayleighFading() {
        Drop drop = Drops.standard(1);
        drop.mean = new double[3][6][8];
        Outcome<double[][]> plan = frames.planCaps(Problem.STAT_CI, drop.instance(), 5);
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertLocalSolvesHold(Problem.STAT_CI, drop, CapPlans.capsOf(drop, plan.value(), 0));
    }

    @Test
    void onlyACellWithMoreThan64PatternsIsSampled() {
        for (int users : new int[] {4, 5}) {
            Drop drop = Drops.grid(1, 2, users, 6).lowered(10);
            double[][] first = frames.planCaps(PARTIAL, drop.instance(), 1).value();
            assertThat(Arrays.deepEquals(
                            first, frames.planCaps(PARTIAL, drop.instance(), 2).value()))
                    .isEqualTo(users == 4);
        }
    }

    @Test
    void ownUsersAndEmptyCellsHaveNoCaps() {
        Drop drop = Drops.grid(3, 3, 1, 4).lowered(10);
        drop.serving = new int[] {1, 0, 1};
        double[][] plan = frames.planCaps(PARTIAL, drop.instance(), 0).value();
        for (int j = 0; j < 3; j++) {
            for (int u = 0; u < 3; u++) {
                assertThat(plan[j][u] > 0).isEqualTo(j < 2 && j != drop.serving[u]);
            }
        }
        assertThat(frames.local(PARTIAL, drop.seenFrom(2), new boolean[3], plan[2], new int[2][0])
                        .value())
                .isDeepEqualTo(new double[2][8]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1e-3})
    void capsNearZeroAreMetByNulling(double cap) {
        for (int seed = 0; seed < 20; seed++) {
            Drop drop = Drops.grid(seed, 2, 2, 4);
            drop.errorStd = new double[2][4];
            drop.errorStd[0][3] = -0.0;
            assertThat(assertLocalSolvesHold(PARTIAL, drop, new double[] {1, 1, cap, cap}))
                    .isZero();
        }
    }

    @Test
    void capsOfZeroWithNoAntennaToSpareAreInfeasibleNotFailed() {
        Drop drop = Drops.grid(1, 3, 2, 4);
        assertThat(frames.local(PARTIAL, drop.seenFrom(0), CapPlans.own(drop, 0), new double[6], new int[1][2])
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void withoutCapsACellIsUncoordinated() {
        Drop drop = Drops.standard(1);
        double[] caps = new double[6];
        Arrays.fill(caps, 2, 6, Double.POSITIVE_INFINITY);
        int[][] symbols = {Arrays.copyOf(drop.symbols, 2)};
        double[] x = frames.local(PARTIAL, drop.seenFrom(0), CapPlans.own(drop, 0), caps, symbols)
                .value()[0];
        double[] alone = new Precoder()
                .solve(Problem.UNCOORDINATED, drop.instance(), drop.symbols)
                .x()[0];
        assertThat(Constraints.power(x)).isCloseTo(Constraints.power(alone), withinPercentage(1e-4));
    }

    /** Checks base station 0 on every pattern, and returns its back-off. */
    private int assertLocalSolvesHold(Problem problem, Drop drop, double[] caps) {
        int[][] patterns = CapPlans.patterns(2, drop.pskOrder);
        Outcome<double[][]> local = frames.local(problem, drop.seenFrom(0), CapPlans.own(drop, 0), caps, patterns);
        assertThat(local.status()).as(drop.id).isEqualTo(Status.OPTIMAL);
        for (int p = 0; p < patterns.length; p++) {
            assertThat(CapPlans.shortfall(
                            problem, drop.lowered(local.backOffDb()), 0, caps, patterns[p], local.value()[p]))
                    .isLessThan(Constraints.TOLERANCE);
        }
        return local.backOffDb();
    }
}
