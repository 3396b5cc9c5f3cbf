package io.multicell.precoding.problem.comp;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.linear.BeamDirections;
import io.multicell.precoding.linear.EstimatedChannels;
import io.multicell.precoding.linear.TightPowers;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves comp-robust by uplink-downlink duality, where no base station reaches P_max. With D_u the diagonal matrix of a
 * user's error variances, it minimises Σ_u ‖w_u‖² subject to
 *
 * <pre>
 * |h_uᵀw_u|² / Γ_u ≥ 1 + Σ_{v≠u} |h_uᵀw_v|² + Σ_v w_vᴴ D_u w_v   for every user u
 * </pre>
 *
 * <p>The optimal beams have the directions d_u(λ) of {@link BeamDirections}, at the uplink powers that solve λ_u = Γ_u
 * / g_u(λ). It alternates between the directions and those powers. Any λ with λ_u ≤ Γ_u / g_u(λ) is dual feasible, so
 * Σλ bounds the downlink's power from below. An answer is returned only once it is at such a bound.
 */
final class RobustCompFastPath {
    private static final int MAX_ROUNDS = 30;

    private final ScaledInstance net;
    private final EstimatedChannels channels;
    private final int[] everyone;

    RobustCompFastPath(ScaledInstance net) {
        this.net = net;
        channels = new EstimatedChannels(net.h, net.error);
        everyone = IntStream.range(0, net.users).toArray();
    }

    /** The optimal w, [user][bs][2M], with every γ multiplied by {@code gammaScale}; null if it cannot show one. */
    double @Nullable [][][] solve(double gammaScale) {
        double[] targets = new double[net.users];
        double[] alone = new double[net.users];
        Arrays.setAll(targets, u -> net.target(u, gammaScale));
        Arrays.setAll(alone, u -> targets[u] / channels.gain(u));
        double[] lambda = alone;
        for (int round = 0; round < MAX_ROUNDS && Double.isFinite(VectorMath.sum(lambda)); round++) {
            BeamDirections receivers = new BeamDirections(channels, lambda);
            double[][] d = new double[net.users][];
            double[] needed = new double[net.users];
            Arrays.setAll(d, receivers::direction);
            Arrays.setAll(needed, u -> targets[u] / receivers.g(u));
            double bound = lowerBound(lambda, needed, alone);
            if (Math.sqrt(bound / net.stations) > net.maxAmplitude) {
                return null;
            }
            TightPowers tight = new TightPowers(channels, everyone, d);
            double[] powers = tight.downlink(targets);
            if (powers != null && VectorMath.sum(powers) <= bound * (1 + ConeSolver.TOLERANCE)) {
                double[][][] w = new double[net.users][][];
                Arrays.setAll(w, u -> channels.beam(d[u], powers[u]));
                return net.withinPower(w) ? w : null;
            }
            // Exact powers for these directions converge quadratically, but exist only once the directions are good.
            double[] exact = powers == null ? null : tight.uplink(targets);
            lambda = exact == null ? needed : exact;
        }
        return null;
    }

    /**
     * Σ tλ for a t ≤ 1 that makes tλ dual feasible. Γ_u / g_u is concave in λ, so at tλ it is at least t × needed +
     * (1 − t) × alone, where those are its values at λ and at 0.
     */
    private static double lowerBound(double[] lambda, double[] needed, double[] alone) {
        double t = 1;
        for (int u = 0; u < lambda.length; u++) {
            t = Math.min(t, alone[u] / (alone[u] + Math.max(0, lambda[u] - needed[u])));
        }
        return t * VectorMath.sum(lambda);
    }
}
