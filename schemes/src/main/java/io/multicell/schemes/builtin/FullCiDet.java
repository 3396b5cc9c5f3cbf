package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.Outcome;
import io.multicell.schemes.solver.SolverInput;
import io.multicell.schemes.solver.VectorSolver;

/** Constructive interference from all base stations, for every error in a ball of probability δ. */
final class FullCiDet extends ProblemScheme implements VectorSolver {
    FullCiDet() {
        super(Problem.FULL_CI_DET);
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
