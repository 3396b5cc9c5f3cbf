package io.multicell.precoding.problem.fullci;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.NonNegativeQuadratic;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves one symbol period of full-ci through its dual, where no base station reaches P_max. The problem is
 *
 * <pre>
 * minimise Σ_j ‖x_j‖²   subject to   a_lᵀx ≥ b_l + n_l(x)   for every row l
 * </pre>
 *
 * <p>A row is one decision boundary, or <i>edge</i> c, of one user u's symbol. Its left side a_lᵀx = Re(c Σ_j h_juᵀx_j)
 * is the received point's distance from that edge. It must cover the target b_l = γ_u sinθ and the error margin n_l = k
 * √(Σ_j ε_ju² ‖x_j‖²). With a multiplier λ_l ≥ 0 for each row, the optimum obeys
 *
 * <pre>
 * x_j = Σ_l λ_l a_lj / d_j,   with the weights   d_j = 1 + Σ_l λ_l k² ε_ju² / n_l
 * </pre>
 *
 * <p>Each round holds n and d fixed. Then λ ≥ 0 minimises ½ λᵀGλ − λᵀ(b + n), for the Gram matrix G_lm = Σ_j a_ljᵀa_mj
 * / d_j. The round ends by renewing n and d from the new x. An answer is returned only once a dual bound shows that it
 * is optimal. Otherwise {@link FullCiProgram} takes over.
 */
final class FullCiFastPath {
    private static final int MAX_ROUNDS = 60;

    private final ScaledInstance net;
    private final NonNegativeQuadratic dual;
    private final int edges;
    private final int rows;
    // Σ h_ju conj(h_jv) for v ≤ u, [bs][pair]. Symbols only rotate the rows, so it serves a whole frame.
    private final double[][] gramRe;
    private final double[][] gramIm;
    private final double[] weightedRe;
    private final double[] weightedIm;
    /** The share k² ε_ju² of a base station's power that enters a user's squared margin, [user][bs]. */
    private final double[][] exposure;

    private final double[] edgeRe;
    private final double[] edgeIm;
    private final double[] target;
    private final double[] demand;
    private final double[] lambda;
    /** The error margin n, by user. */
    private final double[] margin;
    /** The weight d, by base station. */
    private final double[] weight;

    private final double[] nextWeight;
    private final double[] power;

    /** The factor that makes the present x feasible. */
    private double stretch;
    /** The factor that makes the present x feasible on average, with the rows weighted by λ. */
    private double meanStretch;
    /** The targets weighted by their multipliers, λᵀb. */
    private double worth;

    FullCiFastPath(ScaledInstance net, NonNegativeQuadratic dual) {
        this.net = net;
        this.dual = dual;
        edges = net.psk.edges;
        rows = edges * net.users;
        int pairs = net.users * (net.users + 1) / 2;
        gramRe = new double[net.stations][pairs];
        gramIm = new double[net.stations][pairs];
        weightedRe = new double[pairs];
        weightedIm = new double[pairs];
        exposure = new double[net.users][net.stations];
        for (int j = 0; j < net.stations; j++) {
            for (int u = 0, pair = 0; u < net.users; u++) {
                exposure[u][j] = net.safety[u] * net.safety[u] * net.error[j][u] * net.error[j][u];
                for (int v = 0; v <= u; v++, pair++) {
                    gramRe[j][pair] = VectorMath.dot(net.h[j][u], net.h[j][v], net.reals);
                    gramIm[j][pair] = VectorMath.cross(net.h[j][u], net.h[j][v]);
                }
            }
        }
        edgeRe = new double[rows];
        edgeIm = new double[rows];
        target = new double[net.users];
        demand = new double[rows];
        lambda = new double[rows];
        margin = new double[net.users];
        weight = new double[net.stations];
        nextWeight = new double[net.stations];
        power = new double[net.stations];
    }

    /** The optimal x, [bs][2M], with every γ multiplied by {@code gammaScale}; null if it cannot show one. */
    double @Nullable [][] solve(int[] symbols, double gammaScale) {
        for (int u = 0, l = 0; u < net.users; u++) {
            target[u] = gammaScale * net.gamma[u] * net.psk.sinTheta;
            for (int edge = 0; edge < edges; edge++, l++) {
                edgeRe[l] = net.psk.edgeRe(symbols[u], edge);
                edgeIm[l] = net.psk.edgeIm(symbols[u], edge);
                demand[l] = target[u];
            }
        }
        Arrays.fill(weight, 1);
        double[][] gram = dual.reset(rows);
        double[][] x = new double[net.stations][net.reals];
        boolean reweighted = true;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (reweighted) {
                fillGram(gram);
            }
            if (!dual.solve(reweighted, demand, lambda)) {
                return null;
            }
            formVectors(x);
            measureRows(x);
            if (!(meanStretch > 0)) {
                return null;
            }
            if (gap() <= ConeSolver.TOLERANCE) {
                return stretched(x);
            }
            for (int u = 0, l = 0; u < net.users; u++) {
                for (int edge = 0; edge < edges; edge++) {
                    demand[l++] = target[u] + meanStretch * margin[u];
                }
            }
            reweighted = reweight();
        }
        return null;
    }

    /** Takes the new weights, unless they are too near the old to matter: the gap is quadratic in the difference. */
    private boolean reweight() {
        double total = 0;
        double square = 0;
        for (int j = 0; j < net.stations; j++) {
            double change = nextWeight[j] - weight[j];
            total += power[j];
            square += change * change * power[j];
        }
        boolean worthwhile = square > ConeSolver.TOLERANCE / 10 * total;
        if (worthwhile) {
            System.arraycopy(nextWeight, 0, weight, 0, net.stations);
        }
        return worthwhile;
    }

    private void fillGram(double[][] gram) {
        Arrays.fill(weightedRe, 0);
        Arrays.fill(weightedIm, 0);
        for (int j = 0; j < net.stations; j++) {
            VectorMath.add(weightedRe, 1 / weight[j], gramRe[j], weightedRe.length);
            VectorMath.add(weightedIm, 1 / weight[j], gramIm[j], weightedIm.length);
        }
        for (int l = 0; l < rows; l++) {
            int u = l / edges;
            double[] row = gram[l];
            for (int v = 0, m = 0, pair = u * (u + 1) / 2; v <= u; v++, pair++) {
                double re = edgeRe[l] * weightedRe[pair] - edgeIm[l] * weightedIm[pair];
                double im = edgeRe[l] * weightedIm[pair] + edgeIm[l] * weightedRe[pair];
                for (int edge = 0; edge < edges; edge++, m++) {
                    row[m] = re * edgeRe[m] + im * edgeIm[m];
                    gram[m][l] = row[m];
                }
            }
        }
    }

    private void formVectors(double[][] x) {
        for (double[] vector : x) {
            Arrays.fill(vector, 0);
        }
        for (int u = 0, l = 0; u < net.users; u++) {
            double re = 0;
            double im = 0;
            for (int edge = 0; edge < edges; edge++, l++) {
                re += lambda[l] * edgeRe[l];
                im -= lambda[l] * edgeIm[l];
            }
            for (int j = 0; j < net.stations; j++) {
                VectorMath.addConjugate(x[j], re, im, net.h[j][u]);
            }
        }
        for (int j = 0; j < net.stations; j++) {
            power[j] = VectorMath.power(VectorMath.scale(x[j], 1 / weight[j]));
        }
    }

    /** Evaluates the true rows at x, and the weights d_j = 1 + Σ λ_l k² ε_jl² / n_l that x implies. */
    private void measureRows(double[][] x) {
        Arrays.fill(nextWeight, 1);
        double least = Double.POSITIVE_INFINITY;
        double supplied = 0;
        worth = 0;
        for (int u = 0, l = 0; u < net.users; u++) {
            double re = 0;
            double im = 0;
            for (int j = 0; j < net.stations; j++) {
                re += VectorMath.gainRe(net.h[j][u], x[j]);
                im += VectorMath.gainIm(net.h[j][u], x[j]);
            }
            margin[u] = Math.sqrt(VectorMath.dot(exposure[u], power, net.stations));
            double price = 0;
            for (int edge = 0; edge < edges; edge++, l++) {
                double clearance = edgeRe[l] * re - edgeIm[l] * im - margin[u];
                least = Math.min(least, clearance / target[u]);
                supplied += lambda[l] * clearance;
                price += lambda[l];
            }
            worth += price * target[u];
            if (margin[u] > 0) {
                VectorMath.add(nextWeight, price / margin[u], exposure[u], net.stations);
            }
        }
        stretch = least > 0 ? 1 / least : Double.POSITIVE_INFINITY;
        meanStretch = worth / supplied;
    }

    /**
     * How far the stretched x can be above the least power. Each n_l lies above its tangent at x, so every feasible
     * point y has gᵀy ≥ λᵀb with g_j = (1 + d_j − d'_j) x_j, and its power is at least (λᵀb)² / ‖g‖².
     */
    private double gap() {
        double total = 0;
        double slope = 0;
        for (int j = 0; j < net.stations; j++) {
            double share = 1 + weight[j] - nextWeight[j];
            total += power[j];
            slope += share * share * power[j];
        }
        return stretch * stretch * total * slope / (worth * worth) - 1;
    }

    private double @Nullable [][] stretched(double[][] x) {
        for (double[] vector : x) {
            if (VectorMath.norm(VectorMath.scale(vector, stretch)) > net.maxAmplitude) {
                return null;
            }
        }
        return x;
    }
}
