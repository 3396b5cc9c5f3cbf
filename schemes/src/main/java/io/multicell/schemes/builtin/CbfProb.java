package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.Outcome;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.SolverInput;

/** Coordinated beams from the serving base station. Each target holds with probability near η. */
final class CbfProb extends ProblemScheme implements BeamSolver {
    CbfProb() {
        super(Problem.CBF_PROB);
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
