package io.multicell.precoding.problem.comp;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ScaledInstance;

/** What comp's fast paths and its cone program each answer alone, with no back-off. */
public final class CompAnswers {
    private CompAnswers() {}

    /** Null if the fast path hands over. */
    public static double[][][] fast(ScaledInstance net, boolean robust) {
        return robust ? new RobustCompFastPath(net).solve(1) : new CompFastPath(net).solve(1);
    }

    public static SolverResult<double[][][]> general(ConeSolver solver, ScaledInstance net, boolean robust) {
        return CompProgram.solve(solver, net, robust, 1);
    }
}
