package io.multicell.precoding.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.FastSolve;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ConstantCache;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;
import java.util.function.Supplier;

/** Holds a fast path to the general solver, and counts what it proves. */
public abstract class FastSolveComparison {
    protected static final int DROPS = 40;

    protected final ConeSolver solver = new ConeSolver();
    protected int optimal;
    protected int infeasible;

    protected void assertBothVerdictsAreCommon() {
        assertThat(Math.min(optimal, infeasible)).isGreaterThan(DROPS / 5);
        assertThat(optimal + infeasible).isGreaterThan(DROPS * 3 / 4);
    }

    protected <T> void compare(Drop drop, FastSolve<T> fast, Supplier<SolverResult<T>> general, double percent) {
        if (fast.status() == Status.INFEASIBLE) {
            infeasible++;
            assertThat(general.get().status()).as(drop.id).isEqualTo(Status.INFEASIBLE);
            return;
        }
        SolverResult<T> answer = fast.finish().get();
        if (answer.found()) {
            optimal++;
            assertThat(squares(answer.get()))
                    .as(drop.id)
                    .isCloseTo(squares(general.get().get()), withinPercentage(percent));
        }
    }

    protected static ScaledInstance scaled(Problem problem, Drop drop) {
        return ProblemSolver.formulation(problem).scale(drop.instance(), new ConstantCache());
    }

    private static double squares(Object arrays) {
        return arrays instanceof double[] vector
                ? Constraints.power(vector)
                : Arrays.stream((Object[]) arrays)
                        .mapToDouble(FastSolveComparison::squares)
                        .sum();
    }
}
