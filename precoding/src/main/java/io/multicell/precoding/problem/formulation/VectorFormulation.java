package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.Instance;
import io.multicell.precoding.problem.backoff.SolverResult;

/** A problem whose answer is a transmit vector for each symbol period. */
public interface VectorFormulation extends Formulation {
    /** Returns x, [period][bs][2M], for at least one user and valid symbols [period][user]. */
    SolverResult<double[][][]> transmit(SolverWorkspace work, Instance instance, int[][] symbols);
}
