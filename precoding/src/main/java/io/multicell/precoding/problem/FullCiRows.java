package io.multicell.precoding.problem;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.Batches;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of {@link FullCiFastPath} for many periods of one channel, and the proof of their answers. The last index of
 * every array is the period, and the parts of a complex number are at 2k and 2k + 1 of the first.
 */
final class FullCiRows {
    /** x, with all base stations end to end. */
    final double[][] x;

    /** By row, two a user. */
    final double[][] lambda;

    /** n, by user. */
    final double[][] margin;

    /** d, by base station. */
    final double[][] weight;

    /** The real matrix that takes x to the users' received points y. */
    final double[][] gains;

    /** Its transpose, which takes the users' Σ λ conj(edge) back to x. */
    final double[][] transposed;

    /** b, by user. */
    final double[] target;

    private final ScaledInstance net;
    private final List<int[]> symbols;
    private final int periods;
    private final double[][] power;
    private final double[][] price;

    /** k² ε², [user][bs] and [bs][user]. */
    private final double[][] exposure;

    private final double[][] exposed;

    FullCiRows(ScaledInstance net, List<int[]> symbols) {
        this.net = net;
        this.symbols = symbols;
        periods = symbols.size();
        int width = net.stations * net.reals;
        x = new double[width][periods];
        lambda = new double[2 * net.users][periods];
        margin = new double[net.users][periods];
        price = new double[net.users][periods];
        weight = new double[net.stations][periods];
        power = new double[net.stations][periods];
        gains = new double[2 * net.users][width];
        transposed = new double[width][2 * net.users];
        exposure = new double[net.users][net.stations];
        exposed = new double[net.stations][net.users];
        target = new double[net.users];
        for (int u = 0; u < net.users; u++) {
            target[u] = net.gamma[u] * net.psk.sinTheta;
            for (int j = 0; j < net.stations; j++) {
                exposure[u][j] = net.safety[u] * net.safety[u] * net.error[j][u] * net.error[j][u];
                exposed[j][u] = exposure[u][j];
                for (int i = 0; i < net.reals; i++) {
                    setGain(2 * u, j * net.reals + i, (i % 2 == 0 ? 1 : -1) * net.h[j][u][i]);
                    setGain(2 * u + 1, j * net.reals + i, net.h[j][u][i ^ 1]);
                }
            }
        }
    }

    private void setGain(int row, int column, double value) {
        gains[row][column] = value;
        transposed[column][row] = value;
    }

    /** Renews the margins n from x, and the weights d_j = 1 + Σ λ_l k² ε_jl² / n_l. */
    void measure() {
        for (int j = 0; j < net.stations; j++) {
            Arrays.fill(power[j], 0);
            for (int i = j * net.reals; i < (j + 1) * net.reals; i += 2) {
                Batches.addProducts(power[j], x[i], x[i], x[i + 1], x[i + 1]);
            }
        }
        for (int u = 0; u < net.users; u++) {
            // Not 0, so that exact estimates need no case of their own.
            Arrays.fill(margin[u], 1e-200);
            Batches.addCombination(margin[u], exposure[u], power);
            Batches.root(margin[u]);
            Batches.setSum(price[u], 1, lambda[2 * u], 1, lambda[2 * u + 1]);
            Batches.divide(price[u], margin[u]);
        }
        for (int j = 0; j < net.stations; j++) {
            Arrays.fill(weight[j], 1);
            Batches.addCombination(weight[j], exposed[j], price);
        }
    }

    /**
     * Each period's x, [bs][2M], stretched to meet its rows; null where that is not proved optimal. As each n lies above
     * its tangent at x, a feasible point spends at least (λᵀb)² / ‖g‖², for g = Σ λ_l a_l − (d − 1) x and any λ ≥ 0.
     */
    double[] @Nullable [][] provedAnswers() {
        double[] none = new double[periods];
        for (double[] row : lambda) {
            Batches.raise(row, none);
        }
        measure();
        double[] least = new double[periods];
        double[] worth = new double[periods];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        double[][] points = new double[2 * net.users][periods];
        for (int u = 0; u < net.users; u++) {
            Batches.addCombination(points[2 * u], gains[2 * u], x);
            Batches.addCombination(points[2 * u + 1], gains[2 * u + 1], x);
            judgeUser(u, points[2 * u], points[2 * u + 1], least, worth);
        }
        double[] slope = slope(points);
        double[][][] answers = new double[periods][][];
        for (int p = 0; p < periods; p++) {
            double total = 0;
            double most = 0;
            for (double[] station : power) {
                total += station[p];
                most = Math.max(most, station[p]);
            }
            double scale = least[p] * worth[p];
            if (total * slope[p] < scale * scale * (1 + ConeSolver.TOLERANCE)
                    && Math.sqrt(most) < least[p] * net.maxAmplitude) {
                answers[p] = stretched(p, 1 / least[p]);
            }
        }
        return answers;
    }

    /** Lowers each least share of a target that is met, adds to λᵀb, and replaces y by Σ λ conj(edge). */
    private void judgeUser(int u, double[] re, double[] im, double[] least, double[] worth) {
        double perTarget = 1 / target[u];
        for (int p = 0; p < periods; p++) {
            int symbol = symbols.get(p)[u];
            double pullRe = 0;
            double pullIm = 0;
            for (int edge = 0; edge < 2; edge++) {
                double edgeRe = net.psk.edgeRe(symbol, edge);
                double edgeIm = net.psk.edgeIm(symbol, edge);
                double multiplier = lambda[2 * u + edge][p];
                least[p] = Math.min(least[p], (edgeRe * re[p] - edgeIm * im[p] - margin[u][p]) * perTarget);
                worth[p] += multiplier * target[u];
                pullRe += multiplier * edgeRe;
                pullIm -= multiplier * edgeIm;
            }
            re[p] = pullRe;
            im[p] = pullIm;
        }
    }

    /** ‖g‖². */
    private double[] slope(double[][] pulls) {
        double[] sum = new double[periods];
        double[][] g = new double[2][periods];
        for (int i = 0; i < x.length; i++) {
            Batches.setAffine(g[i % 2], -1, weight[i / net.reals], 1);
            Batches.multiply(g[i % 2], x[i]);
            Batches.addCombination(g[i % 2], transposed[i], pulls);
            if (i % 2 == 1) {
                Batches.addProducts(sum, g[0], g[0], g[1], g[1]);
            }
        }
        return sum;
    }

    private double[][] stretched(int period, double stretch) {
        double[][] vectors = new double[net.stations][];
        for (int j = 0; j < net.stations; j++) {
            vectors[j] = new double[net.reals];
            for (int i = 0; i < net.reals; i++) {
                vectors[j][i] = stretch * x[j * net.reals + i][period];
            }
        }
        return vectors;
    }
}
