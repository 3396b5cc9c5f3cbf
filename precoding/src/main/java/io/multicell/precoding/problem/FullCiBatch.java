package io.multicell.precoding.problem;

import io.multicell.precoding.matrix.Batches;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@link FullCiFastPath}'s fixed point for many periods at once, with one matrix inverse for them all.
 *
 * <p>The periods share weights d⁰, and each carries the rest of its own as q_j = (1 − d_j / d⁰_j) x_j. The x that gives
 * the users the points y is then q + Hᴴc / d⁰, with c = P (y − Hq) and P = (Σ_j G_j / d⁰_j)⁻¹. Each point is r₀f₀ + r₁f₁,
 * where the r are its distances from the two edges, and the f run along them. Sweeps over the users move each r to
 * where its multiplier Re(conj(f) c) is 0, or up to its target and margin. {@link FullCiRows} judges the result.
 */
final class FullCiBatch {
    /** Fewer periods than this are quicker one by one. */
    private static final int FEWEST = 16;

    /** More periods than this would leave the processor's cache. */
    private static final int MOST = 256;

    private static final int MAX_ROUNDS = 24;
    private static final int SWEEPS = 3;

    /** Each move goes this many times as far as its own row asks, which nearly halves the sweeps. */
    private static final double OVERSHOOT = 1.22;

    /** The rounds after which d⁰ is chosen again. */
    private static final int SHARINGS = 2;

    /** A period has settled once a round moves its margins by less than this share of the targets. */
    private static final double SETTLED = 5e-9;

    /** The most that a round may leave of the last one's move, for the batch to be worth its time. */
    private static final double SLOWEST = 0.58;

    /** About this many periods' share of a round costs as much as one period solved alone. */
    private static final int ALONE = 30;

    private final ScaledInstance net;
    private final FullCiRows rows;
    private final int periods;

    /** The cosine and sine of the angle between two edges. */
    private final double cos;

    private final double sin;

    /** f × sin, [edge][2 × user + part][period]. */
    private final double[][][] along;

    /** r / sin, by row. */
    private final double[][] distance;

    private final double[][] demand;

    /** −Hq. */
    private final double[][] carried;

    /** y − Hq. */
    private final double[][] placed;

    /** The same, but with y = 0 for the user that is being moved. */
    private final double[][] wanted;

    private final double[][] c;
    private final double[] shared;

    /** P as a real matrix; the same with each row scaled for {@link #relax}; and Hᴴ / d⁰. */
    private final double[][] inverse;

    private final double[][] relaxing;
    private final double[][] steering;
    private final double[] scratch;
    private final double[] moved;

    private FullCiBatch(ScaledInstance net, List<int[]> symbols) {
        this.net = net;
        rows = new FullCiRows(net, symbols);
        periods = symbols.size();
        int parts = 2 * net.users;
        cos = net.psk.turnRe(1);
        sin = net.psk.turnIm(1);
        along = new double[2][parts][periods];
        for (int p = 0; p < periods; p++) {
            int[] period = symbols.get(p);
            for (int u = 0; u < net.users; u++) {
                along[0][2 * u][p] = net.psk.turnRe(period[u] + 1);
                along[0][2 * u + 1][p] = net.psk.turnIm(period[u] + 1);
                along[1][2 * u][p] = net.psk.turnRe(period[u]);
                along[1][2 * u + 1][p] = net.psk.turnIm(period[u]);
            }
        }
        distance = new double[parts][periods];
        demand = new double[net.users][periods];
        carried = new double[parts][periods];
        placed = new double[parts][periods];
        wanted = placed.clone();
        c = new double[parts][periods];
        shared = new double[net.stations];
        inverse = new double[parts][parts];
        relaxing = new double[parts][parts];
        steering = new double[rows.x.length][parts];
        scratch = new double[periods];
        moved = new double[periods];
    }

    /** Each period's optimal x, [bs][2M], at the full targets; null for a period where it cannot show one. */
    static double[] @Nullable [][] solve(ScaledInstance net, List<int[]> symbols) {
        double[][][] answers = new double[symbols.size()][][];
        if (symbols.size() >= FEWEST && net.psk.edges == 2 && 2 * net.users <= net.stations * net.reals) {
            int batches = (symbols.size() + MOST - 1) / MOST;
            for (int b = 0, from = 0; b < batches; b++) {
                int count = (symbols.size() - from) / (batches - b);
                FullCiBatch batch = new FullCiBatch(net, symbols.subList(from, from + count));
                if (batch.iterate()) {
                    System.arraycopy(batch.rows.provedAnswers(), 0, answers, from, count);
                }
                from += count;
            }
        }
        return answers;
    }

    /** False if the channels have no inverse, or most periods settle too slowly. */
    private boolean iterate() {
        Arrays.fill(shared, 1);
        for (int u = 0; u < net.users; u++) {
            Arrays.fill(demand[u], rows.target[u] / sin);
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (round <= SHARINGS && !invert()) {
                return false;
            }
            if (round > 0) {
                carry();
            }
            for (int u = 0; u < net.users; u++) {
                Batches.raise(distance[2 * u], demand[u]);
                Batches.raise(distance[2 * u + 1], demand[u]);
                place(u);
            }
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                for (int u = 0; u < net.users; u++) {
                    relax(u);
                }
            }
            formVectors();
            rows.measure();
            renewDemands();
            if (round >= SHARINGS && countMoved(SETTLED) * ALONE <= periods) {
                break;
            }
            if (round > SHARINGS && 2 * countMoved(SETTLED * StrictMath.pow(SLOWEST, round - MAX_ROUNDS)) > periods) {
                return false;
            }
            if (round < SHARINGS) {
                shareWeights();
            }
        }
        return true;
    }

    private boolean invert() {
        int n = net.users;
        ComplexMatrix gram = new ComplexMatrix(n);
        for (int u = 0; u < n; u++) {
            for (int v = 0; v <= u; v++) {
                double re = 0;
                double im = 0;
                for (int j = 0; j < net.stations; j++) {
                    re += VectorMath.dot(net.h[j][u], net.h[j][v], net.reals) / shared[j];
                    im += VectorMath.cross(net.h[j][u], net.h[j][v]) / shared[j];
                }
                gram.setHermitian(u, v, re, im);
            }
        }
        if (!gram.factor()) {
            return false;
        }
        ComplexMatrix root = new ComplexMatrix(n);
        root.setInverseAdjoint(gram);
        gram.setGram(root);
        for (int r = 0; r < 2 * n; r++) {
            for (int k = 0; k < 2 * n; k++) {
                int at = r / 2 * n + k / 2;
                inverse[r][k] = r % 2 == k % 2 ? gram.re[at] : (r % 2 - k % 2) * gram.im[at];
            }
            Batches.setAffine(relaxing[r], -OVERSHOOT / inverse[r][r], inverse[r], 0);
        }
        for (int i = 0; i < steering.length; i++) {
            Batches.setAffine(steering[i], 1 / shared[i / net.reals], rows.transposed[i], 0);
        }
        return true;
    }

    /** The middle of the periods' weights, which leaves the worst period the least to carry. */
    private void shareWeights() {
        for (int j = 0; j < net.stations; j++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 1;
            for (double weight : rows.weight[j]) {
                least = Math.min(least, weight);
                most = Math.max(most, weight);
            }
            shared[j] = (Math.max(1, least) + most) / 2;
        }
    }

    /** Replaces x by q. */
    private void carry() {
        for (int j = 0; j < net.stations; j++) {
            Batches.setAffine(scratch, -1 / shared[j], rows.weight[j], 1);
            for (int i = j * net.reals; i < (j + 1) * net.reals; i++) {
                Batches.multiply(rows.x[i], scratch);
            }
        }
        for (int r = 0; r < carried.length; r++) {
            Batches.combine(carried[r], rows.gains[r], rows.x);
            VectorMath.scale(carried[r], -1);
        }
    }

    /** Sets a user's y − Hq from its distances. */
    private void place(int u) {
        for (int r = 2 * u; r < 2 * u + 2; r++) {
            wanted[r] = placed[r];
            Batches.addProducts(wanted[r], carried[r], distance[2 * u], along[0][r], distance[2 * u + 1], along[1][r]);
        }
    }

    /** Moves a user's distances in turn towards the point that the others' signals would give it for nothing. */
    private void relax(int u) {
        int re = 2 * u;
        int im = re + 1;
        wanted[re] = carried[re];
        wanted[im] = carried[im];
        Batches.combine(c[re], relaxing[re], wanted);
        Batches.combine(c[im], relaxing[im], wanted);
        for (int edge = 0; edge < 2; edge++) {
            Batches.setSum(
                    distance[re + edge], 1 - OVERSHOOT, distance[re + edge], -OVERSHOOT * cos, distance[im - edge]);
            Batches.addProducts(distance[re + edge], along[edge][re], c[re], along[edge][im], c[im]);
            Batches.raise(distance[re + edge], demand[u]);
        }
        place(u);
    }

    private void formVectors() {
        for (int r = 0; r < c.length; r++) {
            Batches.combine(c[r], inverse[r], wanted);
        }
        for (int l = 0; l < c.length; l++) {
            int re = l - l % 2;
            Arrays.fill(rows.lambda[l], 0);
            Batches.addProducts(rows.lambda[l], along[l % 2][re], c[re], along[l % 2][re + 1], c[re + 1]);
            VectorMath.scale(rows.lambda[l], 1 / sin);
        }
        for (int i = 0; i < steering.length; i++) {
            Batches.addCombination(rows.x[i], steering[i], c);
        }
    }

    private void renewDemands() {
        Arrays.fill(moved, 0);
        for (int u = 0; u < net.users; u++) {
            double perTarget = 1 / rows.target[u];
            Batches.setSum(scratch, sin * perTarget, demand[u], -perTarget, rows.margin[u]);
            Batches.setAffine(scratch, 1, scratch, -1);
            Batches.setAffine(demand[u], 1 / sin, rows.margin[u], rows.target[u] / sin);
            Batches.multiply(scratch, scratch);
            VectorMath.add(moved, 1, scratch, periods);
        }
    }

    /** How many periods' margins the last round moved by more than this share of the targets. */
    private int countMoved(double share) {
        int count = 0;
        for (double square : moved) {
            count += square <= share * share ? 0 : 1;
        }
        return count;
    }
}
