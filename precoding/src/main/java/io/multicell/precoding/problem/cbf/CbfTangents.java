package io.multicell.precoding.problem.cbf;

/** Writes {@link CbfDual}'s Z so that each Σ_j ⟨Z_ju, Q_ju⟩ is at or near its user's row at the given beams. */
interface CbfTangents {
    /** @param beam of norm 1, [user][2M] */
    void take(double[][] beam, double[] power);

    /** The share of its turn that a beam may take against these tangents. */
    double damping();

    /**
     * The curvature that the tangents leave out of the price of turning beam v.
     *
     * @param coupling what a watt on each beam adds to each user's row, [user][beam]
     */
    double stiffness(int v, double[][] coupling);
}
