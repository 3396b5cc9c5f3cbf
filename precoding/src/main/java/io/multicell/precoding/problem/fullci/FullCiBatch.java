package io.multicell.precoding.problem.fullci;

import io.multicell.precoding.matrix.Batches;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the equations of {@link FullCiFastPath} for many symbol periods at once, with one matrix inverse for them all.
 *
 * <p>Each period has its own weights d_j, which would need an inverse each. So the periods share weights d⁰_j, and each
 * carries the difference as q_j = (1 − d_j / d⁰_j) x_j. With H_j the channels from base station j to all users, the x
 * that puts the users' received points at y is
 *
 * <pre>
 * x_j = q_j + H_jᴴ c / d⁰_j,   c = P (y − Hq),   P = (Σ_j H_j H_jᴴ / d⁰_j)⁻¹
 * </pre>
 *
 * <p>It remains to choose y. A user's point is r₀f₀ + r₁f₁, where r₀ and r₁ are its distances from the two edges of its
 * symbol, and each f runs along the other edge. A distance must be at least its <i>demand</i>, the target b plus the
 * margin n. Its multiplier is Re(conj(f) c). A <i>sweep</i> visits each user in turn, and moves each distance to where
 * its multiplier is 0, or to its demand if that is greater.
 *
 * <p>The duality gap is quadratic in the sweeps' error but linear in the margins' error. So the sweeps stop at four
 * digits, and cheaper rounds settle the margins alone. {@link FullCiRows} judges the result.
 */
final class FullCiBatch {
    /** Fewer periods than this are quicker one by one. */
    private static final int FEWEST = 16;

    /** More periods than this would leave the processor's cache. */
    private static final int MOST = 256;

    private static final int MAX_ROUNDS = 16;
    private static final int SWEEPS = 3;

    /** Each move goes this many times as far as its own row asks, which nearly halves the sweeps. */
    private static final double OVERSHOOT = 1.25;

    /** The rounds after which d⁰ is chosen again. */
    private static final int SHARINGS = 1;

    /** A period needs no more sweeps once its rows' multipliers leave about this relative gap. */
    private static final double SWEPT = 2e-8;

    /** A period has settled once a round moves its margins by less than this share of the targets. */
    private static final double SETTLED = 1e-8;

    /** The most that a round may leave of the last one's gap, for the batch to be worth its time. */
    private static final double SLOWEST = 0.35;

    private static final double MOST_STRETCH = 4;

    /** About this many periods' share of a round costs as much as one period solved alone. */
    private static final int ALONE = 30;

    private final ScaledInstance net;
    private final FullCiRows rows;
    private final int periods;

    /** The cosine and sine of the angle between two edges. */
    private final double cos;

    private final double sin;

    /** The unit vectors f × sin along the edges, [edge][2 × user + part][period]. */
    private final double[][][] along;

    /** Each distance r from an edge, divided by sin, [row][period]. */
    private final double[][] distance;

    private final double[][] demand;

    private final double[][] q;

    /** The part Hq of the received points that the carried vectors give, negated. */
    private final double[][] carried;

    /** The rest y − Hq of the received points, which c must supply. */
    private final double[][] placed;

    /** By user, the other users' part of {@link #placed}. */
    private final double[][][] others;

    /** Each user's c over its P_uu. */
    private final double[][] c;

    private final double[] shared;

    /** The diagonal entries P_uu, by user. */
    private final double[] diagonal;

    /** P as a real matrix, with each row over its P_uu and without its own user's columns. */
    private final double[][] coupling;

    /** Hᴴ / d⁰, with each column times its P_uu. */
    private final double[][] steering;

    private final double[][] minusGains;
    private final double[] zero;
    private final double[] gap;
    private final double[] moved;
    private final double[] stretch;
    private double[] scratch;

    private FullCiBatch(ScaledInstance net, List<int[]> symbols) {
        this.net = net;
        rows = new FullCiRows(net, symbols);
        periods = symbols.size();
        int parts = 2 * net.users;
        cos = net.psk.turnRe(1);
        sin = net.psk.turnIm(1);
        along = rows.along;
        distance = Batches.create(parts, periods);
        demand = Batches.create(net.users, periods);
        q = Batches.create(rows.x.length, periods);
        carried = Batches.create(parts, periods);
        placed = Batches.create(parts, periods);
        c = Batches.create(parts, periods);
        others = new double[net.users][][];
        minusGains = new double[parts][];
        for (int r = 0; r < parts; r++) {
            minusGains[r] = VectorMath.scale(rows.gains[r].clone(), -1);
        }
        for (int u = 0; u < net.users; u++) {
            others[u] = Arrays.copyOf(placed, parts - 2);
            System.arraycopy(placed, 2 * u + 2, others[u], 2 * u, parts - 2 * u - 2);
            Arrays.fill(demand[u], rows.target[u] / sin);
            System.arraycopy(demand[u], 0, distance[2 * u], 0, periods);
            System.arraycopy(demand[u], 0, distance[2 * u + 1], 0, periods);
        }
        shared = new double[net.stations];
        diagonal = new double[net.users];
        coupling = Batches.create(parts, parts - 2);
        steering = Batches.create(rows.x.length, parts);
        zero = new double[periods];
        gap = new double[periods];
        moved = new double[periods];
        stretch = new double[periods];
        scratch = new double[periods];
    }

    /** Each period's optimal x, [bs][2M], at the full targets; null for a period where it cannot show one. */
    static double[] @Nullable [][] solve(ScaledInstance net, List<int[]> symbols) {
        double[][][] answers = new double[symbols.size()][][];
        if (symbols.size() >= FEWEST && net.psk.edges == 2 && 2 * net.users <= net.stations * net.reals) {
            int batches = (symbols.size() + MOST - 1) / MOST;
            for (int b = 0, from = 0; b < batches; b++) {
                int count = (symbols.size() - from) / (batches - b);
                FullCiBatch batch = new FullCiBatch(net, symbols.subList(from, from + count));
                if (batch.sweep()) {
                    batch.settle();
                    System.arraycopy(batch.rows.provedAnswers(), 0, answers, from, count);
                }
                from += count;
            }
        }
        return answers;
    }

    /** Runs rounds of sweeps. Returns false if the channels have no inverse, or most periods settle too slowly. */
    private boolean sweep() {
        Arrays.fill(shared, 1);
        double hopeful = SWEPT * StrictMath.pow(SLOWEST, -MAX_ROUNDS);
        for (int round = 0; round < MAX_ROUNDS; round++, hopeful *= SLOWEST) {
            if (round <= SHARINGS && !invert()) {
                return false;
            }
            if (round > 0) {
                carry();
            }
            placeAll();
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                relaxAll();
            }
            formVectors();
            findMultipliers();
            rows.weigh();
            renewDemands();
            if (round > SHARINGS && countOver(gap, SWEPT) * ALONE <= periods) {
                break;
            }
            if (round > SHARINGS + 1 && 2 * countOver(gap, hopeful) > periods) {
                return false;
            }
            if (round < SHARINGS) {
                shareWeights();
            }
        }
        return true;
    }

    /** Runs rounds without sweeps, in which the points move only with their margins. */
    private void settle() {
        for (int round = 0; round < MAX_ROUNDS && countOver(moved, SETTLED * SETTLED) * ALONE > periods; round++) {
            placeAll();
            formVectors();
            renewDemands();
        }
        findMultipliers();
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
        for (int u = 0; u < n; u++) {
            takeInverseRow(gram, u);
        }
        return true;
    }

    private void takeInverseRow(ComplexMatrix inverse, int u) {
        diagonal[u] = inverse.eigenvalue(u);
        for (int v = 0, k = 0; v < net.users; v++) {
            if (v != u) {
                double re = inverse.re[u * net.users + v] / diagonal[u];
                double im = inverse.im[u * net.users + v] / diagonal[u];
                coupling[2 * u][k] = re;
                coupling[2 * u + 1][k++] = im;
                coupling[2 * u][k] = -im;
                coupling[2 * u + 1][k++] = re;
            }
        }
        for (int i = 0; i < steering.length; i++) {
            double scale = diagonal[u] / shared[i / net.reals];
            steering[i][2 * u] = scale * rows.transposed[i][2 * u];
            steering[i][2 * u + 1] = scale * rows.transposed[i][2 * u + 1];
        }
    }

    /** Sets d⁰ to the middle of the periods' weights, which leaves the worst period the least to carry. */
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

    private void carry() {
        for (int j = 0; j < net.stations; j++) {
            Batches.setAffine(scratch, -1 / shared[j], rows.weight[j], 1);
            for (int i = j * net.reals; i < (j + 1) * net.reals; i++) {
                Batches.setProduct(q[i], 1, rows.x[i], scratch, 0);
            }
        }
        for (int r = 0; r < carried.length; r++) {
            Batches.combine(carried[r], zero, minusGains[r], q);
        }
    }

    private void placeAll() {
        for (int u = 0; u < net.users; u++) {
            place(u);
        }
    }

    /** Sets a user's y − Hq from its distances. */
    private void place(int u) {
        for (int r = 2 * u; r < 2 * u + 2; r++) {
            Batches.addProducts(placed[r], carried[r], distance[2 * u], along[0][r], distance[2 * u + 1], along[1][r]);
        }
    }

    /** Moves each user's distances in turn towards the point that the others' signals would give it for nothing. */
    private void relaxAll() {
        double kept = 1 - OVERSHOOT;
        for (int u = 0, re = 0, im = 1; u < net.users; u++, re += 2, im += 2) {
            Batches.combine(c[re], carried[re], coupling[re], others[u]);
            Batches.combine(c[im], carried[im], coupling[im], others[u]);
            for (int edge = 0; edge < 2; edge++) {
                double[] r = distance[re + edge];
                // QPSK's edges are at right angles.
                if (net.psk.order != 4) {
                    Batches.setSum(r, 1, r, -OVERSHOOT * cos / kept, distance[im - edge]);
                }
                Batches.moveAbove(r, demand[u], kept, -OVERSHOOT, along[edge][re], c[re], along[edge][im], c[im]);
            }
            place(u);
        }
    }

    private void formVectors() {
        for (int r = 0; r < c.length; r++) {
            Batches.combine(c[r], placed[r], coupling[r], others[r / 2]);
        }
        for (int i = 0; i < steering.length; i++) {
            Batches.combine(rows.x[i], q[i], steering[i], c);
        }
        rows.measure();
    }

    /**
     * Reads each row's multiplier λ from c, but sets it to 0 if it is negative or the row has room to spare. The power
     * that this correction would take from x estimates the duality gap.
     */
    private void findMultipliers() {
        Arrays.fill(gap, 0);
        for (int l = 0; l < c.length; l++) {
            int u = l / 2;
            Batches.addProducts(scratch, zero, along[l % 2][2 * u], c[2 * u], along[l % 2][2 * u + 1], c[2 * u + 1]);
            Batches.setAffine(scratch, diagonal[u] / sin, scratch, 0);
            Batches.setOnFloor(rows.lambda[l], scratch, distance[l], demand[u]);
            Batches.addSquare(gap, rows.strength[u], scratch, rows.lambda[l]);
        }
        Batches.divide(gap, rows.total);
    }

    /**
     * Sets each demand to b + n, where the margin n is that of x once x is scaled to meet its rows on average, with the
     * rows weighted by λ.
     */
    private void renewDemands() {
        Arrays.fill(moved, 0);
        Arrays.fill(stretch, 0);
        for (int u = 0; u < net.users; u++) {
            Batches.setSum(scratch, sin, demand[u], -1, rows.margin[u]);
            Batches.addProduct(stretch, scratch, rows.price[u]);
        }
        for (int p = 0; p < periods; p++) {
            stretch[p] = rows.worth[p] / Math.max(stretch[p], rows.worth[p] / MOST_STRETCH);
        }
        for (int u = 0; u < net.users; u++) {
            double[] next = scratch;
            double target = rows.target[u] / sin;
            Batches.setProduct(next, 1 / sin, stretch, rows.margin[u], target);
            Batches.addSquare(moved, 1 / (target * target), next, demand[u]);
            Batches.moveFloor(distance[2 * u], demand[u], next);
            Batches.moveFloor(distance[2 * u + 1], demand[u], next);
            scratch = demand[u];
            demand[u] = next;
        }
    }

    private static int countOver(double[] values, double most) {
        int count = 0;
        for (double value : values) {
            count += value <= most ? 0 : 1;
        }
        return count;
    }
}
