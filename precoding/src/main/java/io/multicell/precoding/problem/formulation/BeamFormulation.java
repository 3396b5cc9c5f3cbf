package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.Instance;
import io.multicell.precoding.problem.backoff.SolverResult;

/** A problem whose answer is one beam for each user, whatever the symbols. */
public interface BeamFormulation extends Formulation {
    /** Returns w, [user][bs][2M], for at least one user. Each user's own estimated gain is real and positive. */
    SolverResult<double[][][]> beams(SolverWorkspace work, Instance instance);
}
