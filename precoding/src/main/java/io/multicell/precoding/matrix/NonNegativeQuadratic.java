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
    /** How many rows the factor holds. */
    private int count;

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
        return reset(rows, true);
    }

    /** As {@link #reset(int)}, or with no row active, which suits an answer that is mostly zeros. */
    public double[][] reset(int rows, boolean allActive) {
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
        Arrays.fill(active, 0, rows, allActive);
        return gram;
    }

    /**
     * Writes the minimiser to {@code lambda}; false if the active rows did not settle.
     *
     * @param changed whether H has changed since the last solve, whose factor serves again if not
     */
    public boolean solve(boolean changed, double[] b, double[] lambda) {
        int fewest = order + 1;
        int patience = PATIENCE;
        for (int exchange = 0; exchange < MAX_EXCHANGES; exchange++) {
            if (changed || exchange > 0) {
                factorActive();
            }
            solveActive(b, lambda);
            int errors = findWrong(b, lambda);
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

    /** LDLᵀ of H on the active rows, less any that depend on the others. */
    private void factorActive() {
        count = 0;
        for (int l = 0; l < order; l++) {
            if (active[l]) {
                active[l] = append(l);
                count += active[l] ? 1 : 0;
            }
        }
    }

    private boolean append(int l) {
        double[] source = gram[l];
        double[] row = factor[count];
        double pivot = source[l];
        for (int k = 0; k < count; k++) {
            double entry = source[members[k]] - VectorMath.dot(scaled, factor[k], k);
            scaled[k] = entry;
            row[k] = entry * inversePivot[k];
            pivot -= entry * row[k];
        }
        members[count] = l;
        inversePivot[count] = 1 / pivot;
        return pivot > DEPENDENT * source[l];
    }

    /** Makes the active rows tight. */
    private void solveActive(double[] b, double[] lambda) {
        Arrays.fill(lambda, 0, order, 0);
        for (int k = 0; k < count; k++) {
            scaled[k] = b[members[k]] - VectorMath.dot(scaled, factor[k], k);
            solution[k] = scaled[k] * inversePivot[k];
        }
        for (int k = count - 1; k >= 0; k--) {
            lambda[members[k]] = solution[k];
            VectorMath.add(solution, -solution[k], factor[k], k);
        }
    }

    /** Lists the active rows with a negative multiplier and the others that are violated. */
    private int findWrong(double[] b, double[] lambda) {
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
