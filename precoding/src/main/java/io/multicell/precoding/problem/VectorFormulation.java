package io.multicell.precoding.problem;

import io.multicell.precoding.Instance;

/** A problem whose answer is a transmit vector for each symbol period. */
interface VectorFormulation extends Formulation {
    /** Returns x, [period][bs][2M], for at least one user and valid symbols [period][user]. */
    SolverResult<double[][][]> transmit(SolverWorkspace work, Instance instance, int[][] symbols);
}
