package io.multicell.schemes.solver;

import io.multicell.precoding.frame.Outcome;

/** A scheme that uses no backhaul: each base station solves for its own users, from its own estimates. */
public interface LocalSolver extends Solver {
    /** x, [period][1][2M], for one base station and its own users. */
    Outcome<double[][][]> vectors(SolverInput input);
}
