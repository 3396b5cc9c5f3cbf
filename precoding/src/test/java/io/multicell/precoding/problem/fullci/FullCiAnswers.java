package io.multicell.precoding.problem.fullci;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.NonNegativeQuadratic;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ScaledInstance;

/** What full-ci's fast path and its cone program each answer alone, with no back-off. */
public final class FullCiAnswers {
    private FullCiAnswers() {}

    /** Null if the fast path hands over. */
    public static double[][] fast(ScaledInstance net, int[] symbols) {
        return new FullCiFastPath(net, new NonNegativeQuadratic()).solve(symbols, 1);
    }

    public static SolverResult<double[][]> general(ConeSolver solver, ScaledInstance net, int[] symbols) {
        return FullCiProgram.solve(solver, net, symbols, 1);
    }
}
