package io.multicell.precoding.problem.caps;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ScaledInstance;

/** What the cone programs of partial-ci and stat-ci answer, without a fast path. */
public final class CapsAnswers {
    private CapsAnswers() {}

    public static SolverResult<double[][]> joint(ConeSolver solver, ScaledInstance net, int[] symbols) {
        return PartialCiPrograms.joint(solver, (CapsInstance) net, symbols, 1);
    }

    public static SolverResult<double[][]> local(
            ConeSolver solver, ScaledInstance net, int[] members, double[] caps, int[] symbols, int backOffDb) {
        return PartialCiPrograms.local(
                solver, (CapsInstance) net, members, caps, symbols, BackOff.amplitude(-backOffDb));
    }
}
