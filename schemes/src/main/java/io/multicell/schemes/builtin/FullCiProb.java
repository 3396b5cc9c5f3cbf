package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.Outcome;
import io.multicell.schemes.solver.SolverInput;
import io.multicell.schemes.solver.VectorSolver;

/** Constructive interference from all base stations. Each user's region holds with probability η. */
final class FullCiProb extends ProblemScheme implements VectorSolver {
    FullCiProb() {
        super(Problem.FULL_CI_PROB);
    }

    @Override
    public boolean joint() {
        return true;
    }

    @Override
    public Outcome<double[][][]> vectors(SolverInput input) {
        return input.workspace().transmit(problem(), input.instance(), input.symbols());
    }
}
