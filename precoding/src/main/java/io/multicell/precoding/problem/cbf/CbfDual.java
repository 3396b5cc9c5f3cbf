package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.FastSolve;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;

/**
 * The proofs of cbf's fast paths. Each link has a matrix Z such that all feasible covariances obey Σ_j ⟨Z_ju, Q_ju⟩ ≥ 1.
 * Weigh those rows by μ ≥ 0, and let G_v = μ_v Z_jv / γ_v² − Σ_u≠v μ_u Z_ju for a user v of base station j. If every G_v
 * is at most ρ_j I, then Σ_j ρ_j P_j ≥ Σ μ for the base stations' powers P_j.
 */
final class CbfDual {
    private static final double ROUNDING = 1e-15;

    /** Each link's matrix Z, [bs][user]. */
    final ComplexMatrix[][] z;

    final double[] mu;

    private final ScaledInstance net;
    private final double gammaScale;
    private final ComplexMatrix room;

    CbfDual(ScaledInstance net, double gammaScale) {
        this.net = net;
        this.gammaScale = gammaScale;
        z = new ComplexMatrix[net.stations][net.users];
        for (ComplexMatrix[] links : z) {
            Arrays.setAll(links, u -> new ComplexMatrix(net.reals / 2));
        }
        mu = new double[net.users];
        room = new ComplexMatrix(net.reals / 2);
    }

    /** The coefficient of beam v's covariance in user u's Q: 1 / γ_u² for its own beam, and −1 for any other. */
    double coefficient(int u, int v) {
        return u == v ? 1 / net.target(u, gammaScale) : -1;
    }

    /** Returns Σ μ, which bounds the power from below if every G_v is at most I. */
    double worth() {
        return VectorMath.sum(mu);
    }

    /** The factor on 1 + ν at which P_max falls short, for prices ν on each base station's power. */
    double overload(double[] prices) {
        return worth() / ((prices.length + VectorMath.sum(prices)) * net.maxAmplitude * net.maxAmplitude);
    }

    boolean provesInfeasible(double[] prices) {
        return within(overload(prices), prices, FastSolve.EASED * gammaScale);
    }

    /** Whether it shows that no feasible covariances spend less than this. */
    boolean provesAtLeast(double powerW, double[] prices) {
        double charged = VectorMath.sum(prices) * net.maxAmplitude * net.maxAmplitude;
        return within(worth() / (powerW + charged), prices, gammaScale);
    }

    /** Sets out to identity × I + Σ_u≠v μ_u Z_ju, the noise and interference that beam v meets in the uplink. */
    void interference(int v, double identity, ComplexMatrix out) {
        out.clear();
        for (int u = 0; u < net.users; u++) {
            if (u != v) {
                out.setSum(out, mu[u], z[net.serving[v]][u]);
            }
        }
        out.addIdentity(identity);
    }

    /** Whether every G_v is at most factor × (1 + ν_j) I, by more than rounding could hide. */
    private boolean within(double factor, double[] prices, double scale) {
        for (int v = 0; v < net.users; v++) {
            int j = net.serving[v];
            interference(v, factor * (1 + prices[j]), room);
            room.addIdentity(-ROUNDING * Math.abs(room.trace()));
            room.setSum(room, -mu[v] / net.target(v, scale), z[j][v]);
            if (!room.factor()) {
                return false;
            }
        }
        return true;
    }
}
