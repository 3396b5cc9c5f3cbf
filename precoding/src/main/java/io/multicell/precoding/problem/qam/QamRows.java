package io.multicell.precoding.problem.qam;

import io.multicell.precoding.Instance;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;

/**
 * The rows of full-ci-qam. With x holding all base stations end to end, row 2u is the real part of what user u receives
 * and row 2u + 1 its imaginary part. Each is divided by the norm of the user's channel, and so reads a_rᵀx with ‖a_r‖ = 1.
 */
final class QamRows {
    /**
     * What one period's symbols ask of each row.
     *
     * @param level b_r, the axis of γ_u s_u in the row's units
     * @param outer whether a_rᵀx may lie beyond b_r; otherwise it must equal b_r
     */
    record Targets(double[] level, boolean[] outer) {}

    final ScaledInstance net;
    final int count;
    final int width;

    /** a, by row. */
    final double[][] normal;

    /** γ_u / ‖h_u‖, by user. It is infinite for one that no base station reaches. */
    final double[] amplitude;

    /** The axes of each point of a user's constellation, [user][2 × symbol + axis]. */
    private final double[][] points;

    QamRows(ScaledInstance net, Instance instance) {
        this.net = net;
        count = 2 * net.users;
        width = net.stations * net.reals;
        normal = new double[count][width];
        amplitude = new double[net.users];
        points = new double[net.users][];
        for (int u = 0; u < net.users; u++) {
            for (int i = 0; i < width; i++) {
                double[] h = net.h[i / net.reals][u];
                normal[2 * u][i] = (i % 2 == 0 ? 1 : -1) * h[i % net.reals];
                normal[2 * u + 1][i] = h[(i % net.reals) ^ 1];
            }
            double perGain = 1 / VectorMath.norm(normal[2 * u]);
            VectorMath.scale(normal[2 * u], perGain);
            VectorMath.scale(normal[2 * u + 1], perGain);
            amplitude[u] = net.gamma[u] * perGain;
            points[u] = QamPoints.of(instance.order(u));
        }
    }

    boolean reachesEveryUser() {
        return Double.isFinite(VectorMath.power(amplitude));
    }

    Targets targets(int[] symbols) {
        double[] level = new double[count];
        boolean[] outer = new boolean[count];
        for (int r = 0; r < count; r++) {
            double[] axes = points[r / 2];
            double axis = axes[2 * symbols[r / 2] + r % 2];
            level[r] = amplitude[r / 2] * axis;
            outer[r] = QamPoints.isOuter(axes, axis);
        }
        return new Targets(level, outer);
    }

    /** The largest ‖x_j‖ of any base station. */
    double loudest(double[] x) {
        double most = 0;
        for (int first = 0; first < width; first += net.reals) {
            double power = 0;
            for (int i = first; i < first + net.reals; i++) {
                power += x[i] * x[i];
            }
            most = Math.max(most, power);
        }
        return Math.sqrt(most);
    }

    /** A multiple of x, as [bs][2M]. */
    double[][] byStation(double[] x, double factor) {
        double[][] vectors = new double[net.stations][net.reals];
        for (int j = 0; j < net.stations; j++) {
            for (int i = 0; i < net.reals; i++) {
                vectors[j][i] = factor * x[j * net.reals + i];
            }
        }
        return vectors;
    }
}
