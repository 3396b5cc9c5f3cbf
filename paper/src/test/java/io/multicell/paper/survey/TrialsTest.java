package io.multicell.paper.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.precoding.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrialsTest {
    private static final Trial INFEASIBLE = new Trial(Status.INFEASIBLE, new double[0], new double[0]);
    private static final Trial FAILED = new Trial(Status.FAILED, new double[0], new double[0]);

    @Test
    void powerIsComparedOnlyOnDropsFeasibleForBoth() {
        // The first has the lower median over its own feasible drops, yet needs more wherever both are feasible.
        Trials picky = of(watts(10), INFEASIBLE, INFEASIBLE, FAILED, watts(10));
        Trials able = of(watts(1), watts(1000), watts(1000), watts(1000), INFEASIBLE);
        assertThat(picky.powerAboveDb(able).value()).isCloseTo(10, within(1e-9));
        assertThat(picky.powerAboveDb(able).samples()).isEqualTo(1);
    }

    @Test
    void infeasibleDropsRankHighestInTheMedianPower() {
        assertThat(of(watts(1), watts(10), INFEASIBLE).powerDbm().value()).isCloseTo(40, within(1e-9));
        assertThat(of(watts(1), INFEASIBLE, INFEASIBLE).powerDbm().value()).isInfinite();
    }

    @Test
    void aSolverFailureIsNeitherFeasibleNorInfeasible() {
        Trials trials = of(watts(1), INFEASIBLE, FAILED, FAILED);
        assertThat(trials.feasiblePercent().value()).isEqualTo(50);
        assertThat(trials.count(Status.FAILED)).isEqualTo(2);
        assertThat(trials.powerDbm().samples()).isEqualTo(2);
    }

    @Test
    void onlyInfeasibleDropsCanBeCured() {
        Estimate cured = of(watts(1), INFEASIBLE, INFEASIBLE, FAILED)
                .curedPercent(of(watts(1), watts(200), INFEASIBLE, watts(1)));
        assertThat(cured.value()).isEqualTo(50);
        assertThat(cured.samples()).isEqualTo(2);
    }

    private static Trial watts(double power) {
        return new Trial(Status.OPTIMAL, new double[] {power / 2, power / 2}, new double[0]);
    }

    private static Trials of(Trial... trials) {
        return new Trials(List.of(trials));
    }
}
