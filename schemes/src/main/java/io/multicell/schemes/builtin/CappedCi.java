package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.Outcome;
import io.multicell.schemes.solver.CapPlanner;
import io.multicell.schemes.solver.SolverInput;

/** Constructive interference within each cell, and bounded leakage between cells. */
abstract class CappedCi extends ProblemScheme implements CapPlanner {
    CappedCi(Problem problem) {
        super(problem);
    }

    @Override
    public boolean joint() {
        return false;
    }

    @Override
    public Outcome<double[][][]> vectors(SolverInput input) {
        return input.workspace().transmit(problem(), input.instance(), input.symbols());
    }

    @Override
    public Outcome<double[][]> planCaps(SolverInput input) {
        return input.workspace().planCaps(problem(), input.instance(), input.seed());
    }

    @Override
    public Outcome<double[][]> underCaps(SolverInput input, boolean[] own, double[] caps) {
        return input.workspace().local(problem(), input.instance(), own, caps, input.symbols());
    }
}
