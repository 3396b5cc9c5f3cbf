package io.multicell.precoding;

import io.multicell.precoding.problem.ProblemSolver;
import io.multicell.precoding.problem.backoff.SolverResult;

/**
 * Solves precoding problems. It is a reusable workspace, so keep one for each thread. An answer never depends on what
 * was solved before.
 */
public final class Precoder {
    private final ProblemSolver solver = new ProblemSolver(0);

    /**
     * Solves the joint problem as stated, with no back-off.
     *
     * @param symbols each user's symbol, by its number; ignored by linear problems
     * @throws IllegalArgumentException if the symbols or the instance do not suit the problem
     */
    public Solution solve(Problem problem, Instance instance, int[] symbols) {
        if (problem.linear()) {
            SolverResult<double[][][]> beams = solver.beams(problem, instance);
            return new Solution(beams.status(), null, beams.value(), beams.recovery());
        }
        SolverResult<double[][][]> periods = solver.transmit(problem, instance, new int[][] {symbols});
        double[][][] x = periods.value();
        return new Solution(periods.status(), x == null ? null : x[0], null, periods.recovery());
    }
}
