package io.multicell.precoding.matrix;

import java.util.Arrays;

/**
 * Finds the shortest w with nᵀw ≥ b in every row, by the dual active-set method of Goldfarb and Idnani. Then w = Σ λ n.
 * It suits more rows than dimensions, since it factors only the active ones.
 */
public final class LeastDistance {
    /** A row whose pivot is this share of its squared norm depends on the active rows. */
    private static final double DEPENDENT = 1e-13;

    /** A row may be missed by this share of its bound. */
    private static final double ROUNDING = 1e-12;

    /** n, by row. */
    public final double[][] normal;

    /** b, by row; −∞ leaves a row out. */
    public final double[] bound;

    /** λ. The rows where it is positive are a solve's first guess at the active ones. */
    public final double[] multiplier;

    /** w. */
    public final double[] point;

    /** The active rows, and LDLᵀ of their Gram matrix, with room for one more. */
    private final int[] active;

    private final double[][] factor;
    private final double[] inversePivot;
    private final double[] work;
    private int count;

    public LeastDistance(int rows, int dimensions) {
        normal = Batches.create(rows, dimensions);
        bound = new double[rows];
        multiplier = new double[rows];
        point = new double[dimensions];
        active = new int[Math.min(rows, dimensions) + 1];
        factor = Batches.create(active.length, active.length);
        inversePivot = new double[active.length];
        work = new double[active.length];
    }

    /** False if it finds no w. The multipliers may then show that there is none: Σ λ n = 0 and Σ λ b > 0. */
    public boolean solve() {
        count = 0;
        for (int row = 0; row < bound.length; row++) {
            if (multiplier[row] > 0 && eliminate(row) > 0) {
                count++;
            }
        }
        for (int negative = tighten(); negative >= 0; negative = tighten()) {
            drop(negative);
        }
        for (int additions = 0; additions <= 4 * active.length; additions++) {
            int row = mostMissed();
            if (row < 0) {
                return true;
            }
            if (!add(row)) {
                return false;
            }
        }
        return false;
    }

    /** Writes a row after the active ones in the factor, and returns its pivot, or 0 if it depends on them. */
    private double eliminate(int row) {
        double[] n = normal[row];
        double[] entries = factor[count];
        double square = VectorMath.power(n);
        double pivot = square;
        for (int k = 0; k < count; k++) {
            work[k] = VectorMath.dot(n, normal[active[k]], n.length) - VectorMath.dot(work, factor[k], k);
            entries[k] = work[k] * inversePivot[k];
            pivot -= work[k] * entries[k];
        }
        active[count] = row;
        inversePivot[count] = 1 / pivot;
        return pivot > DEPENDENT * square && count < n.length ? pivot : 0;
    }

    /** Sets the multipliers that make the active rows tight, and returns the place of a negative one, or −1. */
    private int tighten() {
        for (int k = 0; k < count; k++) {
            work[k] = bound[active[k]] - VectorMath.dot(work, factor[k], k);
        }
        for (int k = 0; k < count; k++) {
            work[k] *= inversePivot[k];
        }
        substituteBack();
        Arrays.fill(multiplier, 0);
        int negative = -1;
        for (int k = 0; k < count; k++) {
            multiplier[active[k]] = work[k];
            negative = work[k] < 0 ? k : negative;
        }
        return negative;
    }

    private void substituteBack() {
        for (int k = count - 1; k > 0; k--) {
            VectorMath.add(work, -work[k], factor[k], k);
        }
    }

    private void drop(int place) {
        int end = count;
        multiplier[active[place]] = 0;
        count = place;
        for (int k = place + 1; k < end; k++) {
            eliminate(active[k]);
            count++;
        }
    }

    /** Renews w, and returns the row whose half-space is farthest from it, or −1 if it is in them all. */
    private int mostMissed() {
        Arrays.fill(point, 0);
        for (int k = 0; k < count; k++) {
            VectorMath.add(point, multiplier[active[k]], normal[active[k]], point.length);
        }
        int farthest = -1;
        double most = 0;
        for (int row = 0; row < bound.length; row++) {
            double miss = multiplier[row] > 0 ? 0 : miss(row);
            if (miss > ROUNDING * Math.abs(bound[row])) {
                double square = miss * miss / VectorMath.power(normal[row]);
                farthest = square > most ? row : farthest;
                most = Math.max(most, square);
            }
        }
        return farthest;
    }

    private double miss(int row) {
        return bound[row] - VectorMath.dot(normal[row], point, point.length);
    }

    /** Raises a row's multiplier until the row is met, and drops each active row whose own falls to 0 on the way. */
    private boolean add(int row) {
        double miss = miss(row);
        while (true) {
            double pivot = eliminate(row);
            System.arraycopy(factor[count], 0, work, 0, count);
            substituteBack();
            double step = pivot > 0 ? miss / pivot : Double.POSITIVE_INFINITY;
            int blocking = -1;
            for (int k = 0; k < count; k++) {
                if (work[k] > 0 && multiplier[active[k]] < step * work[k]) {
                    step = multiplier[active[k]] / work[k];
                    blocking = k;
                }
            }
            boolean unbounded = !(step < Double.POSITIVE_INFINITY);
            if (unbounded) {
                Arrays.fill(multiplier, 0);
                step = 1;
            }
            for (int k = 0; k < count; k++) {
                multiplier[active[k]] = Math.max(0, multiplier[active[k]] - step * work[k]);
            }
            multiplier[row] += step;
            if (blocking < 0) {
                count += unbounded ? 0 : 1;
                return !unbounded;
            }
            miss -= step * pivot;
            drop(blocking);
        }
    }
}
