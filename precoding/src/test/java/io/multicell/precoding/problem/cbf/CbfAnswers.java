package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ScaledInstance;

/** What cbf's cone program answers, without a fast path. */
public final class CbfAnswers {
    private CbfAnswers() {}

    /** The least power of the semidefinite relaxation, in watts. */
    public static SolverResult<Double> relaxation(ConeSolver solver, ScaledInstance net) {
        return new CbfBeams(solver, (CbfInstance) net, 1).relax();
    }
}
