package io.multicell.precoding.matrix;

import java.util.Arrays;

/**
 * Minimises ½ λᵀHλ − bᵀλ over λ ≥ 0, for a Gram matrix H: non-negative least squares, by block principal pivoting.
 * Each solve starts from the last one's active rows, until {@link #reset}.
 */
public final class NonNegativeQuadratic {
    /** A row whose pivot is this share of its diagonal depends on the rows before it. */
    private static final double DEPENDENT = 1e-12;
    /** Block exchanges that may fail to help before rows are exchanged one at a time, which cannot cycle. */
    private static final int PATIENCE = 3;

    private static final int MAX_EXCHANGES = 40;

    private int order;
    private double[][] gram = new double[0][];
    private double[][] factor = new double[0][];
    private double[] inversePivot = new double[0];
    private double[] scaled = new double[0];
    private double[] solution = new double[0];
    private boolean[] active = new boolean[0];
    private int[] members = new int[0];
    private int[] wrong = new int[0];

    /** Starts afresh with all rows active, and returns H for the caller to fill before each solve. */
    public double[][] reset(int rows) {
        order = rows;
        if (gram.length < rows) {
            gram = new double[rows][rows];
            factor = new double[rows][rows];
            inversePivot = new double[rows];
            scaled = new double[rows];
            solution = new double[rows];
            active = new boolean[rows];
            members = new int[rows];
            wrong = new int[rows];
        }
        Arrays.fill(active, 0, rows, true);
        return gram;
    }

    /** Writes the minimiser to {@code lambda}; false if the active rows did not settle. */
    public boolean solve(double[] b, double[] lambda) {
        int fewest = order + 1;
        int patience = PATIENCE;
        for (int exchange = 0; exchange < MAX_EXCHANGES; exchange++) {
            int count = solveActive(b, lambda);
            int errors = findWrong(b, lambda, count);
            if (errors == 0) {
                return true;
            }
            patience = errors < fewest ? PATIENCE : patience - 1;
            fewest = Math.min(fewest, errors);
            for (int k = patience < 0 ? errors - 1 : 0; k < errors; k++) {
                active[wrong[k]] = !active[wrong[k]];
            }
        }
        return false;
    }

    /** Makes the active rows tight through an LDLᵀ factor, and returns how many they are. */
    private int solveActive(double[] b, double[] lambda) {
        int count = 0;
        for (int l = 0; l < order; l++) {
            lambda[l] = 0;
            if (active[l]) {
                active[l] = append(l, count, b[l]);
                count += active[l] ? 1 : 0;
            }
        }
        for (int k = 0; k < count; k++) {
            solution[k] *= inversePivot[k];
        }
        for (int k = count - 1; k >= 0; k--) {
            lambda[members[k]] = solution[k];
            Vectors.add(solution, -solution[k], factor[k], k);
        }
        return count;
    }

    private boolean append(int l, int count, double target) {
        double[] source = gram[l];
        double[] row = factor[count];
        double pivot = source[l];
        double rest = target;
        for (int k = 0; k < count; k++) {
            double entry = source[members[k]] - Vectors.dot(scaled, factor[k], k);
            scaled[k] = entry;
            row[k] = entry * inversePivot[k];
            pivot -= entry * row[k];
            rest -= row[k] * solution[k];
        }
        members[count] = l;
        inversePivot[count] = 1 / pivot;
        solution[count] = rest;
        return pivot > DEPENDENT * source[l];
    }

    /** Lists the active rows with a negative multiplier and the others that are violated. */
    private int findWrong(double[] b, double[] lambda, int count) {
        int errors = 0;
        for (int l = 0; l < order; l++) {
            double slack = lambda[l];
            if (!active[l]) {
                slack = -b[l] * (1 - 1e-10);
                for (int k = 0; k < count; k++) {
                    slack += gram[l][members[k]] * lambda[members[k]];
                }
            }
            if (slack < 0) {
                wrong[errors++] = l;
            }
        }
        return errors;
    }
}
