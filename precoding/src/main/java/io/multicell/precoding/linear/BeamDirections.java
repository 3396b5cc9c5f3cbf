package io.multicell.precoding.linear;

import io.multicell.precoding.matrix.RegularisedGram;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * The users' directions for weights λ. They are the MMSE receivers of an uplink in which user v sends with power λ_v.
 *
 * <pre>
 * A   = I + Σ_v λ_v (conj(ĥ_v) ĥ_vᵀ + D_v)
 * d_u ∝ A⁻¹ conj(ĥ_u)
 * q_u = ĥ_uᵀ A⁻¹ conj(ĥ_u)
 * g_u = q_u / (1 − λ_u q_u), so that λ_u g_u is user u's uplink SINR
 * </pre>
 *
 * <p>A user whose estimate is zero has d_u = 0 and q_u = g_u = 0. For one thread.
 */
public final class BeamDirections {
    private final EstimatedChannels channels;
    private final double[] lambda;
    private final RegularisedGram a;

    /** Factors A, for one finite λ ≥ 0 a user. */
    public BeamDirections(EstimatedChannels channels, double[] lambda) {
        this.channels = channels;
        this.lambda = lambda.clone();
        double[] diagonal = new double[channels.h[0].length];
        Arrays.fill(diagonal, 1);
        for (int v = 0; v < channels.users(); v++) {
            VectorMath.add(diagonal, lambda[v], channels.errorVariance[v], diagonal.length);
        }
        a = new RegularisedGram(diagonal, lambda, channels.h);
    }

    /** d_u, of norm 1. Since A is positive definite, ĥ_uᵀ d_u is real and positive. */
    public double[] direction(int u) {
        double[] d = a.solveConjugate(u);
        double norm = VectorMath.norm(d);
        return norm == 0 ? d : VectorMath.scale(d, 1 / norm);
    }

    public double q(int u) {
        return VectorMath.gainRe(channels.h[u], a.solveConjugate(u));
    }

    /** As the uplink's signal over its noise and interference, because 1 − λ_u q_u loses its digits at a high SINR. */
    public double g(int u) {
        double[] d = direction(u);
        double disturbance = 1;
        for (int v = 0; v < channels.users(); v++) {
            disturbance += lambda[v] * ((v == u ? 0 : channels.received(v, d)) + channels.errorPower(v, d));
        }
        return channels.received(u, d) / disturbance;
    }
}
