package io.multicell.precoding.problem.comp;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.LinearSystem;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves comp by uplink-downlink duality, where no base station reaches P_max. The problem is
 *
 * <pre>
 * minimise Σ_u ‖w_u‖²   subject to   |h_uᵀw_u|² / Γ_u ≥ 1 + Σ_{v≠u} |h_uᵀw_v|²   for every user u
 * </pre>
 *
 * <p>The optimal directions d_u are the minimum mean square error (MMSE) receivers of an uplink whose powers λ just
 * meet the same targets. With the users' channels as the rows of H, and Λ = diag(λ),
 *
 * <pre>
 * d_u ∝ column u of Hᴴ (Λ⁻¹ + H Hᴴ)⁻¹
 * λ_u |h_uᵀd_u|² / Γ_u = 1 + Σ_{v≠u} λ_v |h_vᵀd_u|²
 * </pre>
 *
 * <p>It alternates between these two equations, and then finds the downlink powers that make the problem's rows
 * equalities. Any λ that meets no more than the targets is dual feasible, so Σλ bounds the downlink's power from below.
 * An answer is returned only once it is at that bound.
 */
final class CompFastPath {
    private static final int MAX_ROUNDS = 60;
    /** How far, as a share, an uplink SINR may be from its target: rounding leaves about this much. */
    private static final double BALANCED = 1e-10;

    private final ScaledInstance net;
    private final int users;
    /** Each user's channel from all NM antennas. */
    private final double[][] h;
    /** The Gram matrix H Hᴴ of the users' channels. */
    private final ComplexMatrix gram;

    private final ComplexMatrix inverse;
    private final ComplexMatrix root;
    /** The directions d_u, each of norm 1. */
    private final double[][] beam;
    /** The gain |h_uᵀd_v|² of each direction at each user, [u][v]. */
    private final double[][] coupling;

    private final double[] target;
    private final double[] lambda;

    CompFastPath(ScaledInstance net) {
        this.net = net;
        users = net.users;
        h = new double[users][net.stations * net.reals];
        gram = new ComplexMatrix(users);
        for (int u = 0; u < users; u++) {
            for (int j = 0; j < net.stations; j++) {
                System.arraycopy(net.h[j][u], 0, h[u], j * net.reals, net.reals);
            }
            for (int v = 0; v <= u; v++) {
                gram.setHermitian(u, v, VectorMath.dot(h[u], h[v], h[u].length), VectorMath.cross(h[u], h[v]));
            }
        }
        inverse = new ComplexMatrix(users);
        root = new ComplexMatrix(users);
        beam = new double[users][net.stations * net.reals];
        coupling = new double[users][users];
        target = new double[users];
        lambda = new double[users];
    }

    /** The optimal w, [user][bs][2M], with every γ multiplied by {@code gammaScale}; null if it cannot show one. */
    double @Nullable [][][] solve(double gammaScale) {
        for (int u = 0; u < users; u++) {
            target[u] = net.target(u, gammaScale);
            lambda[u] = target[u] / gram.eigenvalue(u);
        }
        double[] needed = new double[users];
        for (int round = 0; round < MAX_ROUNDS && steer(); round++) {
            double imbalance = 0;
            for (int u = 0; u < users; u++) {
                double interference = 1;
                for (int v = 0; v < users; v++) {
                    interference += v == u ? 0 : lambda[v] * coupling[v][u];
                }
                needed[u] = target[u] * interference / coupling[u][u];
                imbalance = Math.max(imbalance, Math.abs(lambda[u] / needed[u] - 1));
            }
            if (imbalance <= BALANCED) {
                return downlink();
            }
            // Exact powers for these receivers converge quadratically, but exist only once the receivers are good.
            double[] exact = powers(true);
            System.arraycopy(exact == null ? needed : exact, 0, lambda, 0, users);
        }
        return null;
    }

    /** Finds the MMSE receivers, the columns of Hᴴ (Λ⁻¹ + H Hᴴ)⁻¹, and their couplings. */
    private boolean steer() {
        System.arraycopy(gram.re, 0, inverse.re, 0, users * users);
        System.arraycopy(gram.im, 0, inverse.im, 0, users * users);
        for (int u = 0; u < users; u++) {
            inverse.re[u * users + u] += 1 / lambda[u];
        }
        if (!inverse.factor()) {
            return false;
        }
        root.setInverseAdjoint(inverse);
        inverse.setProduct(root, root);
        for (int v = 0; v < users; v++) {
            Arrays.fill(beam[v], 0);
            for (int u = 0; u < users; u++) {
                VectorMath.addConjugate(beam[v], inverse.re[u * users + v], inverse.im[u * users + v], h[u]);
            }
            VectorMath.scale(beam[v], 1 / VectorMath.norm(beam[v]));
            for (int u = 0; u < users; u++) {
                coupling[u][v] = VectorMath.gainPower(h[u], beam[v]);
            }
        }
        return true;
    }

    /** The powers with which these beams meet every target exactly; null if there are none. */
    private double @Nullable [] powers(boolean uplink) {
        // In units of λ, so that users whose gains are far apart weigh alike in the elimination.
        double[][] system = new double[users][users];
        for (int u = 0; u < users; u++) {
            for (int v = 0; v < users; v++) {
                double gain = lambda[v] * (uplink ? coupling[v][u] : coupling[u][v]);
                system[u][v] = v == u ? gain / target[u] : -gain;
            }
        }
        double[] powers = new double[users];
        Arrays.fill(powers, 1);
        LinearSystem.solve(system, powers);
        for (int u = 0; u < users; u++) {
            powers[u] *= lambda[u];
            if (!(powers[u] > 0 && Double.isFinite(powers[u]))) {
                return null;
            }
        }
        return powers;
    }

    private double @Nullable [][][] downlink() {
        double[] powers = powers(false);
        if (powers == null) {
            return null;
        }
        double[][][] w = new double[users][net.stations][];
        double total = 0;
        double bound = 0;
        for (int u = 0; u < users; u++) {
            double wanted = powers[u] * coupling[u][u];
            double interference = 1 + VectorMath.dot(powers, coupling[u], users) - wanted;
            if (wanted < target[u] * interference * (1 - ConeSolver.TOLERANCE)) {
                return null;
            }
            total += powers[u];
            bound += lambda[u];
            VectorMath.scale(beam[u], Math.sqrt(powers[u]));
            for (int j = 0; j < net.stations; j++) {
                w[u][j] = Arrays.copyOfRange(beam[u], j * net.reals, (j + 1) * net.reals);
            }
        }
        return total <= bound * (1 + ConeSolver.TOLERANCE) && net.withinPower(w) ? w : null;
    }
}
