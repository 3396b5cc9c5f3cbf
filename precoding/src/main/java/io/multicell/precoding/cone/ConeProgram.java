package io.multicell.precoding.cone;

import io.multicell.precoding.matrix.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A reusable builder for: minimise cᵀx + ½ xᵀPx, with P diagonal, such that b + Ax lies in a product of cones.
 *
 * <p>The solver is indifferent to the units of variables and of the objective, which must be positive. It judges rows
 * absolutely, so those that the start does not satisfy should be written in units where 1 is significant.
 */
public final class ConeProgram {
    /** The shape of one constraint. */
    public enum ConeType {
        /** One row, which is not negative. */
        NON_NEGATIVE,
        /** The first row is at least the norm of the others. */
        SECOND_ORDER,
        /**
         * A second-order cone whose rows after the first each stay within one block. It adds two rows to the factor,
         * where an ordinary cone would join all its blocks into one dense matrix.
         */
        LINKING,
        /** The rows are the coordinates of a positive semidefinite Hermitian matrix. */
        SEMIDEFINITE
    }

    private static final double ROUNDING = 1e-14;

    record ConeConstraint(ConeType kind, int firstRow) {}

    final List<ConeConstraint> constraints = new ArrayList<>();

    /** The share of the terms that a row sums by which it may miss. */
    double forgiven;

    int variables;
    int blocks;
    int[] blockOf = new int[16];
    double[] scale = new double[16];
    double[] bound = new double[16];
    double[] start = new double[16];
    double[] linear = new double[16];
    double[] quadratic = new double[16];

    // A by compressed rows, with columns ascending in each.
    int rows;
    int[] rowStart = new int[17];
    double[] constant = new double[16];
    int[] column = new int[64];
    double[] value = new double[64];

    ConeProgram() {}

    /** Forgets the program and keeps its memory. */
    void clear() {
        constraints.clear();
        variables = 0;
        blocks = 0;
        rows = 0;
        forgiven = ROUNDING;
    }

    /** Lets each row miss by this share of the terms that it sums, for a caller that checks the answer itself. */
    public void forgive(double share) {
        forgiven = share;
    }

    /**
     * Opens a block of variables. Blocks are eliminated in this order, so those that share few constraints come first
     * and the variables that tie them together last: the block-arrow form.
     */
    public void block() {
        blocks++;
    }

    /**
     * Adds variables to the open block, and returns the first one's index.
     *
     * @param typical a positive guess at their size. The proof of optimality takes it that the answer's variables are no
     *     larger than one common multiple of these guesses, so they should err on the large side
     * @param limit if the program is feasible, it has a feasible point where they are no larger than this
     */
    public int variables(int count, double typical, double limit) {
        int first = variables;
        variables += count;
        if (variables > scale.length) {
            int capacity = 2 * variables;
            blockOf = Arrays.copyOf(blockOf, capacity);
            scale = Arrays.copyOf(scale, capacity);
            bound = Arrays.copyOf(bound, capacity);
            start = Arrays.copyOf(start, capacity);
            linear = Arrays.copyOf(linear, capacity);
            quadratic = Arrays.copyOf(quadratic, capacity);
        }
        for (int j = first; j < variables; j++) {
            blockOf[j] = blocks - 1;
            scale[j] = typical;
            bound[j] = limit;
            start[j] = 0;
            linear[j] = 0;
            quadratic[j] = 0;
        }
        return first;
    }

    /** Adds one variable that starts at {@code first}, which is also its typical size. */
    public int variable(double first, double limit) {
        int j = variables(1, Math.abs(first), limit);
        start(j, first);
        return j;
    }

    /** Moves a variable's start from 0. A cone that holds with room at the start holds exactly at every iterate. */
    public void start(int variable, double first) {
        start[variable] = first;
    }

    /** Adds weight × x to the objective. */
    public void cost(int variable, double weight) {
        linear[variable] += weight;
    }

    /** Adds weight × x² to the objective. */
    public void squareCost(int variable, double weight) {
        quadratic[variable] += 2 * weight;
    }

    /** Opens a constraint, to which the following rows belong. */
    public ConeProgram cone(ConeType kind) {
        constraints.add(new ConeConstraint(kind, rows));
        return this;
    }

    /** Opens a row with this constant term. */
    public ConeProgram row(double offset) {
        if (rows == constant.length) {
            constant = Arrays.copyOf(constant, 2 * rows);
            rowStart = Arrays.copyOf(rowStart, 2 * rows + 1);
        }
        constant[rows] = offset;
        rowStart[rows + 1] = rowStart[rows];
        rows++;
        return this;
    }

    /** Adds a term to the open row, which must not hold the variable yet. */
    public ConeProgram plus(int variable, double coefficient) {
        if (coefficient == 0) {
            return this;
        }
        int at = rowStart[rows]++;
        if (at == column.length) {
            column = Arrays.copyOf(column, at + at / 2);
            value = Arrays.copyOf(value, at + at / 2);
        }
        for (; at > rowStart[rows - 1] && column[at - 1] > variable; at--) {
            column[at] = column[at - 1];
            value[at] = value[at - 1];
        }
        column[at] = variable;
        value[at] = coefficient;
        return this;
    }

    /** Adds Re((re + i im) hᵀx) to the open row, where the complex vector x starts at variable {@code x}. */
    public ConeProgram plusGain(int x, double[] h, double re, double im) {
        for (int i = 0; i < h.length; i += 2) {
            plus(x + i, re * h[i] - im * h[i + 1]);
            plus(x + i + 1, -(re * h[i + 1] + im * h[i]));
        }
        return this;
    }

    /** Adds one row for each of {@code count} variables, holding just that variable. */
    public ConeProgram rowsOf(int first, int count) {
        for (int j = first; j < first + count; j++) {
            row(0).plus(j, 1);
        }
        return this;
    }

    /** out = Ax. */
    void multiply(double[] x, double[] out) {
        for (int i = 0, k = 0; i < rows; i++) {
            double sum = 0;
            for (int end = rowStart[i + 1]; k < end; k++) {
                sum += value[k] * x[column[k]];
            }
            out[i] = sum;
        }
    }

    /** out += factor × Aᵀz. */
    void addTransposed(double factor, double[] z, double[] out) {
        for (int i = 0, k = 0; i < rows; i++) {
            double weight = factor * z[i];
            for (int end = rowStart[i + 1]; k < end; k++) {
                out[column[k]] += weight * value[k];
            }
        }
    }

    /** |b_i| τ + Σ |A_ij x_j|: the size of what row i sums. */
    double magnitude(int row, double[] x, double tau) {
        double sum = Math.abs(constant[row]) * tau;
        for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
            sum += Math.abs(value[k] * x[column[k]]);
        }
        return sum;
    }

    /** The objective at x / tau. */
    double objective(double[] x, double tau) {
        double squares = 0;
        for (int j = 0; j < variables; j++) {
            squares += quadratic[j] * x[j] * x[j];
        }
        return (VectorMath.dot(linear, x, variables) + squares / (2 * tau)) / tau;
    }

    /** The multiple of their typical sizes at which the variables would cost this much. */
    double growth(double objective) {
        double slope = VectorMath.dot(linear, scale, variables);
        double curve = Math.max(0, objective(scale, 1) - slope);
        return 2 * objective / (slope + Math.sqrt(slope * slope + 4 * curve * objective));
    }

    /** The variables in rows {@code from} to {@code to} − 1, ascending. */
    int[] support(int from, int to) {
        return IndexSets.distinct(Arrays.copyOfRange(column, rowStart[from], rowStart[to]));
    }
}
