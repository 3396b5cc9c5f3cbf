package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.Outcome;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.SolverInput;

/** Linear joint transmission from all base stations, with the estimates taken as exact or their error as noise. */
final class Comp extends ProblemScheme implements BeamSolver {
    Comp(Problem problem) {
        super(problem);
    }

    @Override
    public boolean joint() {
        return true;
    }

    @Override
    public Outcome<double[][][]> beams(SolverInput input) {
        return input.workspace().beams(problem(), input.instance());
    }
}
