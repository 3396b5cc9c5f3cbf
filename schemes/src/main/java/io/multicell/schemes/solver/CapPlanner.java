package io.multicell.schemes.solver;

import io.multicell.precoding.frame.Outcome;

/**
 * A scheme that can do without sharing symbols: the coordinator plans caps on leakage, and each base station solves for
 * its own symbols under them. {@link #vectors} is the joint problem that this stands in for.
 */
public interface CapPlanner extends VectorSolver {
    /** Whether a plan needs only long-term statistics, and not each frame's CSI. */
    boolean plansFromStatistics();

    /** The leakage bounds t, [bs][user], in noise amplitudes. */
    Outcome<double[][]> planCaps(SolverInput input);

    /**
     * x, [period][2M], of one base station.
     *
     * @param input that base station's links to all users, and the symbols of its own
     * @param own marks its users
     * @param caps by user, in noise amplitudes: leakage to a foreign user, or all interference at an own one
     */
    Outcome<double[][]> underCaps(SolverInput input, boolean[] own, double[] caps);
}
