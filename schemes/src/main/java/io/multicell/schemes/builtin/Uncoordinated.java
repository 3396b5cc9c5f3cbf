package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.Outcome;
import io.multicell.schemes.solver.LocalSolver;
import io.multicell.schemes.solver.SolverInput;

/** Each cell solves full-ci-prob alone, and ignores the others. */
final class Uncoordinated extends ProblemScheme implements LocalSolver {
    Uncoordinated() {
        super(Problem.UNCOORDINATED);
    }

    @Override
    public Outcome<double[][][]> vectors(SolverInput input) {
        return input.workspace().transmit(problem(), input.instance(), input.symbols());
    }
}
