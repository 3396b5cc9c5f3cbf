package io.multicell.schemes.solver;

import io.multicell.precoding.Instance;
import java.util.Map;

/** A solver of joint beams that each base station corrects with its fresh estimates before it transmits. */
public interface TeamSolver extends BeamSolver {
    /**
     * What some base stations put at the users, by the coordinator's estimates and at unit noise.
     *
     * @param gains Σ_j ĥ_juᵀ w_jv, [u][2v]
     * @param errorPowers Σ_j ε_ju² Σ_v ‖w_jv‖², by user
     */
    record Contribution(double[][] gains, double[] errorPowers) {}

    @Override
    default boolean joint() {
        return true;
    }

    /**
     * @param fresh one base station's links to the users of the coordinator's problem, of whom there is at least one
     * @param beams its part of the coordinator's beams, [user][2M]
     * @param others of all the other base stations
     * @return its new part, [user][2M]
     */
    double[][] correct(Instance fresh, double[][] beams, Contribution others, Map<String, Object> options);
}
