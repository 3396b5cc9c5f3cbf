package io.multicell.schemes.solver;

import io.multicell.precoding.frame.Outcome;
import io.multicell.scheme.SymbolPrecoder;

/** The internal form of a {@link SymbolPrecoder}. */
public interface VectorSolver extends Solver {
    /** Whether a base station's signal is meant for every user, and not only for its own. */
    boolean joint();

    /** x, [period][bs][2M]. */
    Outcome<double[][][]> vectors(SolverInput input);
}
