package io.multicell.precoding.problem.fullci;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.Batches;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the rows a_lᵀx ≥ b_l + n_l(x) of {@link FullCiFastPath} for many periods of one channel, and proves their
 * answers optimal. The last index of every array is the period, and the parts of a complex number are at 2k and 2k + 1
 * of the first.
 */
final class FullCiRows {
    /** x, with all base stations end to end. */
    final double[][] x;

    /** The multipliers λ, by row. Each user has two rows. */
    final double[][] lambda;

    /** The error margin n, by user. */
    final double[][] margin;

    /** The weight d, by base station. */
    final double[][] weight;

    /** The real matrix that takes x to the users' received points y. */
    final double[][] gains;

    /** Its transpose, which takes the users' Σ λ conj(edge) back to x. */
    final double[][] transposed;

    /** The target b = γ sinθ, by user. */
    final double[] target;

    /** ‖h‖² over all base stations, by user. */
    final double[] strength;

    /** By edge, the unit vector along the other one: [edge][2 × user + part][period]. */
    final double[][][] along;

    /** The sum of each user's two multipliers. */
    final double[][] price;

    /** The targets weighted by their multipliers, λᵀb. */
    final double[] worth;

    /** The power of all base stations. */
    final double[] total;

    private final ScaledInstance net;
    private final int periods;
    private final double[][] power;
    private final double[][] priceOverMargin;

    /** k² ε², [user][bs] and [bs][user]. */
    private final double[][] exposure;

    private final double[][] exposed;

    FullCiRows(ScaledInstance net, List<int[]> symbols) {
        this.net = net;
        periods = symbols.size();
        int width = net.stations * net.reals;
        x = Batches.create(width, periods);
        lambda = Batches.create(2 * net.users, periods);
        along = new double[][][] {Batches.create(2 * net.users, periods), Batches.create(2 * net.users, periods)};
        margin = Batches.create(net.users, periods);
        price = Batches.create(net.users, periods);
        priceOverMargin = Batches.create(net.users, periods);
        weight = Batches.create(net.stations, periods);
        power = Batches.create(net.stations, periods);
        worth = new double[periods];
        total = new double[periods];
        gains = Batches.create(2 * net.users, width);
        transposed = Batches.create(width, 2 * net.users);
        strength = new double[net.users];
        exposure = Batches.create(net.users, net.stations);
        exposed = Batches.create(net.stations, net.users);
        target = new double[net.users];
        for (int u = 0; u < net.users; u++) {
            takeChannels(u);
            takeSymbols(u, symbols);
        }
    }

    private void takeChannels(int u) {
        target[u] = net.gamma[u] * net.psk.sinTheta;
        for (int j = 0; j < net.stations; j++) {
            exposure[u][j] = net.safety[u] * net.safety[u] * net.error[j][u] * net.error[j][u];
            exposed[j][u] = exposure[u][j];
            for (int i = 0; i < net.reals; i++) {
                setGain(2 * u, j * net.reals + i, (i % 2 == 0 ? 1 : -1) * net.h[j][u][i]);
                setGain(2 * u + 1, j * net.reals + i, net.h[j][u][i ^ 1]);
            }
        }
        strength[u] = VectorMath.power(gains[2 * u]);
    }

    private void takeSymbols(int u, List<int[]> symbols) {
        for (int p = 0; p < periods; p++) {
            int symbol = symbols.get(p)[u];
            along[0][2 * u][p] = net.psk.turnRe(symbol + 1);
            along[0][2 * u + 1][p] = net.psk.turnIm(symbol + 1);
            along[1][2 * u][p] = net.psk.turnRe(symbol);
            along[1][2 * u + 1][p] = net.psk.turnIm(symbol);
        }
    }

    private void setGain(int row, int column, double value) {
        gains[row][column] = value;
        transposed[column][row] = value;
    }

    /** Renews the powers and the margins n from x. */
    void measure() {
        Arrays.fill(total, 0);
        for (int j = 0; j < net.stations; j++) {
            Arrays.fill(power[j], 0);
            for (int i = j * net.reals; i < (j + 1) * net.reals; i += 2) {
                Batches.addProducts(power[j], power[j], x[i], x[i], x[i + 1], x[i + 1]);
            }
            Batches.setSum(total, 1, total, 1, power[j]);
        }
        for (int u = 0; u < net.users; u++) {
            // Not 0, so that exact estimates need no case of their own.
            Arrays.fill(margin[u], 1e-200);
            Batches.combine(margin[u], margin[u], exposure[u], power);
            Batches.root(margin[u]);
        }
    }

    /** Renews the prices and their worth from λ, and the weights d_j = 1 + Σ λ_l k² ε_jl² / n_l. */
    void weigh() {
        for (int u = 0; u < net.users; u++) {
            Batches.setSum(price[u], 1, lambda[2 * u], 1, lambda[2 * u + 1]);
            System.arraycopy(price[u], 0, priceOverMargin[u], 0, periods);
            Batches.divide(priceOverMargin[u], margin[u]);
        }
        Arrays.fill(worth, 0);
        Batches.combine(worth, worth, target, price);
        for (int j = 0; j < net.stations; j++) {
            Arrays.fill(weight[j], 1);
            Batches.combine(weight[j], weight[j], exposed[j], priceOverMargin);
        }
    }

    /**
     * Each period's x, [bs][2M], stretched to meet its rows; null where that is not proved optimal. As each n lies above
     * its tangent at x, a feasible point spends at least (λᵀb)² / ‖g‖², for g = Σ λ_l a_l − (d − 1) x and any λ ≥ 0.
     * It needs x to have been measured.
     */
    double[] @Nullable [][] provedAnswers() {
        weigh();
        double[] least = new double[periods];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        double[][] points = Batches.create(2 * net.users, periods);
        for (int r = 0; r < points.length; r++) {
            Batches.combine(points[r], points[r], gains[r], x);
        }
        for (int u = 0; u < net.users; u++) {
            judgeUser(u, points[2 * u], points[2 * u + 1], least);
        }
        double[] slope = slope(points);
        double[][][] answers = new double[periods][][];
        for (int p = 0; p < periods; p++) {
            answers[p] = provedAnswer(p, least[p], slope[p]);
        }
        return answers;
    }

    /** Lowers each least share of a target that is met, and replaces y by Σ λ conj(edge). */
    private void judgeUser(int u, double[] re, double[] im, double[] least) {
        double perTarget = 1 / target[u];
        double[] firstCos = along[1][2 * u];
        double[] firstSin = along[1][2 * u + 1];
        double[] secondCos = along[0][2 * u];
        double[] secondSin = along[0][2 * u + 1];
        for (int p = 0; p < periods; p++) {
            double first = firstCos[p] * im[p] - firstSin[p] * re[p];
            double second = secondSin[p] * re[p] - secondCos[p] * im[p];
            least[p] = Math.min(least[p], (Math.min(first, second) - margin[u][p]) * perTarget);
            re[p] = lambda[2 * u + 1][p] * secondSin[p] - lambda[2 * u][p] * firstSin[p];
            im[p] = lambda[2 * u][p] * firstCos[p] - lambda[2 * u + 1][p] * secondCos[p];
        }
    }

    /** Returns ‖g‖² by period, for the g of {@link #provedAnswers}. */
    private double[] slope(double[][] pulls) {
        double[] sum = new double[periods];
        double[] g = new double[periods];
        for (int i = 0; i < x.length; i++) {
            Batches.setAffine(g, -1, weight[i / net.reals], 1);
            Batches.setProduct(g, 1, g, x[i], 0);
            Batches.combine(g, g, transposed[i], pulls);
            Batches.addProduct(sum, g, g);
        }
        return sum;
    }

    private double @Nullable [][] provedAnswer(int period, double least, double slope) {
        double most = 0;
        for (double[] station : power) {
            most = Math.max(most, station[period]);
        }
        double scale = least * worth[period];
        boolean optimal = total[period] * slope < scale * scale * (1 + ConeSolver.TOLERANCE);
        return optimal && Math.sqrt(most) < least * net.maxAmplitude ? stretched(period, 1 / least) : null;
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
