package io.multicell.precoding.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;

/**
 * The powers p that make some users' rows equalities, for beams w_u = √p_u d_u of given directions.
 *
 * <pre>
 * p_u S_u / Γ_u = noise_u + Σ_v C_uv p_v
 * S_u  = |ĥ_uᵀ d_u|²
 * C_uv = |ĥ_uᵀ d_v|² + d_vᴴ D_u d_v, without the first term where v = u
 * </pre>
 *
 * <p>Every array is indexed by the place in {@code users}. Other users have no row and no beam.
 */
public final class TightPowers {
    /** The share of its terms by which rounding may leave a row unequal. */
    private static final double ROUNDING = 1e-9;

    private final double[] signal;
    private final double[][] coupling;

    /** For these users of the channels, each with a direction of norm 1. */
    public TightPowers(EstimatedChannels channels, int[] users, double[][] directions) {
        signal = new double[users.length];
        coupling = new double[users.length][users.length];
        for (int u = 0; u < users.length; u++) {
            signal[u] = channels.received(users[u], directions[u]);
            for (int v = 0; v < users.length; v++) {
                coupling[u][v] = (v == u ? 0 : channels.received(users[u], directions[v]))
                        + channels.errorPower(users[u], directions[v]);
            }
        }
    }

    /** p for the linear targets Γ at unit noise; null unless all are positive. */
    public double @Nullable [] downlink(double[] targets) {
        return downlink(targets, ones());
    }

    /** p for the linear targets Γ and each user's noise; null unless all are positive. */
    public double @Nullable [] downlink(double[] targets, double[] noise) {
        return solve(coupling, targets, noise);
    }

    /** The same for the dual uplink, which has Cᵀ for C, and unit noise. */
    public double @Nullable [] uplink(double[] targets) {
        double[][] transposed = new double[signal.length][signal.length];
        for (int u = 0; u < signal.length; u++) {
            for (int v = 0; v < signal.length; v++) {
                transposed[u][v] = coupling[v][u];
            }
        }
        return solve(transposed, targets, ones());
    }

    private double @Nullable [] solve(double[][] c, double[] targets, double[] noise) {
        // The unknowns are the rows' left sides, so the matrix is I − F with F ≥ 0.
        int n = signal.length;
        double[][] system = new double[n][n];
        for (int u = 0; u < n; u++) {
            for (int v = 0; v < n; v++) {
                system[u][v] = (v == u ? 1 : 0) - c[u][v] * targets[v] / signal[v];
            }
        }
        // Where a positive solution exists this is an M-matrix. Elimination without row exchanges then keeps every
        // power's digits, however far apart the gains are.
        LU<Double> lu = LU.R064.make();
        lu.decomposeWithoutPivoting(RawStore.wrap(system));
        double[] left = noise.clone();
        lu.ftran(left);
        double[] p = new double[n];
        Arrays.setAll(p, u -> left[u] * targets[u] / signal[u]);
        for (int u = 0; u < n; u++) {
            double right = noise[u];
            for (int v = 0; v < n; v++) {
                right += c[u][v] * p[v];
            }
            if (!(p[u] > 0 && Math.abs(right / left[u] - 1) <= ROUNDING)) {
                return null;
            }
        }
        return p;
    }

    private double[] ones() {
        double[] ones = new double[signal.length];
        Arrays.fill(ones, 1);
        return ones;
    }
}
