package io.multicell.schemes.solver;

import io.multicell.precoding.frame.Outcome;
import io.multicell.scheme.Beamformer;

/** The internal form of a {@link Beamformer}. */
public interface BeamSolver extends Solver {
    /** Whether every base station carries every user, and not only its own. */
    boolean joint();

    /** w, [user][bs][2M]. */
    Outcome<double[][][]> beams(SolverInput input);
}
