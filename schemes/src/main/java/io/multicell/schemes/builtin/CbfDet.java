package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.Outcome;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.SolverInput;

/** Coordinated beams from the serving base station, for every error in the ball of each link. */
final class CbfDet extends ProblemScheme implements BeamSolver {
    CbfDet() {
        super(Problem.CBF_DET);
    }

    @Override
    public boolean joint() {
        return false;
    }

    @Override
    public Outcome<double[][][]> beams(SolverInput input) {
        return input.workspace().beams(problem(), input.instance());
    }
}
