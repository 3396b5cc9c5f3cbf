package io.multicell.precoding;

import org.apache.commons.numbers.gamma.InverseErf;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** The cbf part of {@link Constraints}. It writes each link's signal less interference as a real form hᵀQh in ℝ^2M. */
public final class RobustBeams {
    private RobustBeams() {}

    /** The share by which user u's target must fall for its constraint to hold: 0, the tolerance, or 1 for more. */
    static double shortfall(Problem problem, Drop drop, int u, double[][][] w) {
        for (int j = 0; j < drop.h.length; j++) {
            if (j != drop.serving[u] && Constraints.power(w[u][j]) > 0) {
                return 1;
            }
        }
        double target = Constraints.target(drop, u) * (1 - Constraints.TOLERANCE);
        return level(problem, drop, u, w, target) >= drop.noiseW ? 0 : 1;
    }

    /** Whether some user misses its target even with its base station to itself: a matched beam at P_max. */
    public static boolean someoneFailsAlone(Problem problem, Drop drop) {
        for (int u = 0; u < drop.users(); u++) {
            double[] h = drop.h[drop.serving[u]][u];
            double[][][] w = new double[drop.users()][drop.h.length][h.length];
            double[] beam = w[u][drop.serving[u]];
            double gain = Constraints.power(h);
            beam[0] = Math.sqrt(drop.maxPowerW);
            for (int i = 0; gain > 0 && i < h.length; i++) {
                beam[i] = (i % 2 == 0 ? h[i] : -h[i]) * Math.sqrt(drop.maxPowerW / gain);
            }
            if (level(problem, drop, u, w, Constraints.target(drop, u)) < drop.noiseW) {
                return true;
            }
        }
        return false;
    }

    private static double level(Problem problem, Drop drop, int u, double[][][] w, double target) {
        double level = 0;
        double variance = 0;
        for (int j = 0; j < drop.h.length; j++) {
            R064Store q = form(drop, j, u, w, target);
            MatrixStore<Double> h = R064Store.FACTORY.column(drop.h[j][u]);
            double error = drop.errorStd[j][u];
            if (problem == Problem.CBF_DET) {
                level += worstCase(q, h, error * Constraints.radius(q.getRowDim() / 2, drop.delta));
            } else {
                // Each real part of the error has variance ε² / 2.
                double half = error * error / 2;
                MatrixStore<Double> slope = q.multiply(h);
                level += h.dot(slope) + half * q.dot(R064Store.FACTORY.makeEye(q.getRowDim(), q.getRowDim()));
                variance += 2 * half * half * q.dot(q) + 4 * half * slope.dot(slope);
            }
        }
        return level - InverseErf.value(2 * drop.eta[u] - 1) * Math.sqrt(2 * variance);
    }

    private static R064Store form(Drop drop, int j, int u, double[][][] w, double target) {
        int size = drop.h[j][u].length;
        R064Store q = R064Store.FACTORY.make(size, size);
        for (int v : drop.members(j)) {
            double[][] gains = new double[size][];
            for (int a = 0; a < size; a++) {
                double[] unit = new double[size];
                unit[a] = 1;
                gains[a] = Constraints.gain(unit, w[v][j]);
            }
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    q.add(a, b, (v == u ? 1 / target : -1) * (gains[a][0] * gains[b][0] + gains[a][1] * gains[b][1]));
                }
            }
        }
        return q;
    }

    /** The least of the form over a ball about h, by a ternary search on its concave dual. */
    private static double worstCase(R064Store q, MatrixStore<Double> h, double radius) {
        double size = Math.sqrt(q.dot(q));
        if (radius == 0 || size == 0) {
            return h.dot(q.multiply(h));
        }
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(q, true);
        eigen.decompose(q.divide(size));
        double[] along = eigen.getV().transpose().multiply(h).toRawCopy1D();
        double[] values = new double[along.length];
        double low = 0;
        for (int k = 0; k < values.length; k++) {
            values[k] = eigen.getD().doubleValue(k, k);
            low = Math.max(low, -values[k]);
        }
        low += 1e-15;
        double high = low + 1 + Math.sqrt(h.dot(h)) / radius;
        for (int step = 0; step < 200; step++) {
            double third = (high - low) / 3;
            if (dual(values, along, radius, low + third) < dual(values, along, radius, high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return size * dual(values, along, radius, high);
    }

    private static double dual(double[] values, double[] along, double radius, double multiplier) {
        double sum = -multiplier * radius * radius;
        for (int k = 0; k < values.length; k++) {
            sum += along[k] * along[k] * values[k] * multiplier / (values[k] + multiplier);
        }
        return sum;
    }
}
