package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;

/** Evaluates the constraints of {@link CbfProgram} at given beams, in the eigenbasis of each link's Q. */
final class CbfCheck {
    private static final int BISECTIONS = 60;

    private CbfCheck() {}

    /**
     * Whether some user misses its target even alone, under a matched beam at P_max. Then no beams meet the targets,
     * though the relaxation of cbf-prob may, by spreading that user's power over several.
     */
    static boolean hopeless(CbfInstance net, double gammaScale) {
        for (int u = 0; u < net.users; u++) {
            double norm = VectorMath.norm(net.h[net.serving[u]][u]);
            double error = net.error[net.serving[u]][u];
            double worst = Math.max(0, norm - net.safety[u] * error);
            double gain = net.worstCase
                    ? worst * worst
                    : norm * norm + error * error - net.safety[u] * error * Math.sqrt(error * error + 2 * norm * norm);
            double needed = gammaScale * net.gamma[u] / net.maxAmplitude;
            if (gain < needed * needed) {
                return true;
            }
        }
        return false;
    }

    /** Whether these beams, [user][2M], meet the targets with every γ multiplied by {@code gammaScale}. */
    static boolean passes(CbfInstance net, double[][] beams, double gammaScale) {
        int antennas = net.reals / 2;
        ComplexMatrix basis = new ComplexMatrix(antennas);
        double[] eigenvalues = new double[antennas];
        double[] gains = new double[antennas];
        for (int u = 0; u < net.users; u++) {
            double target = gammaScale * gammaScale * net.gamma[u] * net.gamma[u];
            double level = 0;
            double variance = 0;
            for (int j = 0; j < net.stations; j++) {
                ComplexMatrix q = new ComplexMatrix(antennas);
                for (int v : net.members(j)) {
                    q.addOuter(v == u ? 1 / target : -1, beams[v]);
                }
                q.diagonalise(basis);
                double error = net.error[j][u];
                for (int k = 0; k < antennas; k++) {
                    eigenvalues[k] = q.eigenvalue(k);
                    gains[k] = VectorMath.gainPower(net.h[j][u], basis.conjugateRow(k));
                    if (!net.worstCase) {
                        level += eigenvalues[k] * (gains[k] + error * error);
                        variance += eigenvalues[k] * eigenvalues[k] * error * error * (error * error + 2 * gains[k]);
                    }
                }
                if (net.worstCase) {
                    level += leastOverBall(eigenvalues, gains, net.safety[u] * error);
                }
            }
            if (!(level - net.safety[u] * Math.sqrt(variance) >= 1)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The least of Σ q_k |g_k + e_k|² over ‖e‖ ≤ radius, given q and |g|². It is the greatest of the concave Σ |g_k|² q_k
     * λ / (q_k + λ) − λ radius² over λ ≥ max(0, −q), so an inexact λ errs on the safe side.
     */
    private static double leastOverBall(double[] q, double[] gains, double radius) {
        double floor = 0;
        double pull = 0;
        for (int k = 0; k < q.length; k++) {
            floor = Math.max(floor, -q[k]);
            pull += q[k] * q[k] * gains[k];
        }
        if (radius == 0 || pull == 0) {
            return VectorMath.dot(q, gains, q.length) - floor * radius * radius;
        }
        // λ is floor + an offset, kept apart so that q_k + λ does not cancel.
        double low = 0;
        double high = Math.sqrt(pull) / radius;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            double length = 0;
            for (int k = 0; k < q.length; k++) {
                double share = q[k] / (q[k] + floor + middle);
                length += share * share * gains[k];
            }
            if (length > radius * radius) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double least = -(floor + high) * radius * radius;
        for (int k = 0; k < q.length; k++) {
            least += gains[k] * q[k] * (floor + high) / (q[k] + floor + high);
        }
        return least;
    }
}
