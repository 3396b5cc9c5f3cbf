package io.multicell.precoding.cone;

import io.multicell.precoding.matrix.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The LDLᵀ factor of a diagonal plus a sum of {@link NewtonTerm}s, block by block. Each block is eliminated in a dense front
 * and leaves its Schur complement to the later blocks that it touches, so arrows may nest. The cost of a block-arrow
 * matrix is then linear in its number of blocks.
 */
final class ArrowFactor {
    /** A pivot that has fallen to this share of its diagonal entry is only rounding error. */
    private static final double LOST_PIVOT = 1e-15;
    /** The share that replaces it. Too large a pivot is safe, since the caller refines each solution. */
    private static final double SAFE_PIVOT = 1e-10;

    private static final class VariableBlock {
        final int first;
        final int size;
        /** The sign of its pivots. */
        final int sign;

        final List<NewtonTerm> terms = new ArrayList<>();
        final List<VariableBlock> children = new ArrayList<>();
        /** Its own variables, then the later ones that they touch, ascending. */
        int[] front = new int[0];

        VariableBlock(int first, int size, int sign) {
            this.first = first;
            this.size = size;
            this.sign = sign;
        }
    }

    private final List<VariableBlock> blocks = new ArrayList<>();
    private final List<VariableBlock> blockOf = new ArrayList<>();
    private final FrontalMatrix front = new FrontalMatrix();
    /** Row j of DLᵀ, by place in its block's front. */
    private double[][] factor = new double[0][];
    /** The rows of a front that belong to later blocks. */
    private double[][] border = new double[0][];

    private double[] inversePivot = new double[0];
    private double[] gathered = new double[0];
    private int[] indices = new int[0];
    private boolean[] seen = new boolean[0];

    void clear() {
        blocks.clear();
        blockOf.clear();
    }

    /** Adds the next block, whose pivots have this sign. */
    void addBlock(int size, int sign) {
        if (size > 0) {
            VariableBlock block = new VariableBlock(blockOf.size(), size, sign);
            blocks.add(block);
            for (int k = 0; k < size; k++) {
                blockOf.add(block);
            }
        }
    }

    void addTerm(NewtonTerm term) {
        if (term.support().length > 0) {
            blockOf.get(term.support()[0]).terms.add(term);
        }
    }

    /** Works out each block's front, once all blocks and terms are in. */
    void analyse() {
        int order = blockOf.size();
        if (factor.length < order) {
            factor = grown(factor, order);
            border = grown(border, order);
            inversePivot = new double[order];
            gathered = new double[order];
            indices = new int[order];
            seen = new boolean[order];
        }
        front.reserve(order);
        for (VariableBlock block : blocks) {
            int count = 0;
            for (int j = block.first; j < block.first + block.size; j++) {
                seen[j] = true;
                indices[count++] = j;
            }
            for (NewtonTerm term : block.terms) {
                count = collect(term.support(), 0, count);
            }
            for (VariableBlock child : block.children) {
                count = collect(child.front, child.size, count);
            }
            Arrays.sort(indices, block.size, count);
            block.front = Arrays.copyOf(indices, count);
            for (int k = 0; k < count; k++) {
                seen[indices[k]] = false;
                if (k < block.size) {
                    factor[block.first + k] = VectorMath.atLeast(factor[block.first + k], count);
                } else {
                    border[k - block.size] = VectorMath.atLeast(border[k - block.size], count);
                }
            }
            if (count > block.size) {
                blockOf.get(block.front[block.size]).children.add(block);
            }
        }
    }

    private int collect(int[] variables, int from, int known) {
        int count = known;
        for (int k = from; k < variables.length; k++) {
            if (!seen[variables[k]]) {
                seen[variables[k]] = true;
                indices[count++] = variables[k];
            }
        }
        return count;
    }

    private static double[][] grown(double[][] rows, int count) {
        double[][] more = Arrays.copyOf(rows, count);
        Arrays.fill(more, rows.length, count, new double[0]);
        return more;
    }

    /** Factors the terms' present values plus this diagonal. */
    void factor(double[] diagonal) {
        for (VariableBlock block : blocks) {
            for (int k = 0; k < block.size; k++) {
                Arrays.fill(factor[block.first + k], k, block.front.length, 0);
                factor[block.first + k][k] = diagonal[block.first + k];
            }
        }
        for (VariableBlock block : blocks) {
            assemble(block);
            eliminate(block);
            passOn(block);
        }
    }

    private void assemble(VariableBlock block) {
        for (int k = 0; k < block.front.length; k++) {
            if (k < block.size) {
                front.seat(block.front[k], k, factor[block.first + k]);
            } else {
                Arrays.fill(border[k - block.size], k, block.front.length, 0);
                front.seat(block.front[k], k, border[k - block.size]);
            }
        }
        for (NewtonTerm term : block.terms) {
            term.addTo(front);
        }
    }

    private void eliminate(VariableBlock block) {
        for (int k = 0; k < block.front.length; k++) {
            double[] row = front.rows[k];
            double before = Math.abs(row[k]);
            subtractEarlier(row, k, block.front.length, block.first, Math.min(k, block.size));
            if (k < block.size) {
                boolean sound = block.sign * row[k] > LOST_PIVOT * before;
                double pivot = sound ? row[k] : block.sign * Math.max(SAFE_PIVOT * before, Math.abs(row[k]));
                inversePivot[block.first + k] = pivot == 0 ? 0 : 1 / pivot;
            }
        }
    }

    /** Eliminates the first {@code count} variables of a block from row k, four at a time to spare memory traffic. */
    private void subtractEarlier(double[] row, int k, int width, int first, int count) {
        int i = first;
        for (; i + 4 <= first + count; i += 4) {
            double[] a = factor[i];
            double[] b = factor[i + 1];
            double[] c = factor[i + 2];
            double[] d = factor[i + 3];
            double fa = a[k] * inversePivot[i];
            double fb = b[k] * inversePivot[i + 1];
            double fc = c[k] * inversePivot[i + 2];
            double fd = d[k] * inversePivot[i + 3];
            for (int j = k; j < width; j++) {
                row[j] -= (fa * a[j] + fb * b[j]) + (fc * c[j] + fd * d[j]);
            }
        }
        for (; i < first + count; i++) {
            double[] a = factor[i];
            double fa = a[k] * inversePivot[i];
            for (int j = k; j < width; j++) {
                row[j] -= fa * a[j];
            }
        }
    }

    /** Adds the Schur complement to the rows of the later blocks. */
    private void passOn(VariableBlock block) {
        int[] variables = block.front;
        for (int k = block.size; k < variables.length; ) {
            VariableBlock target = blockOf.get(variables[k]);
            for (int j = k, at = 0; j < variables.length; j++) {
                while (target.front[at] != variables[j]) {
                    at++;
                }
                indices[j] = at;
            }
            for (; k < variables.length && variables[k] < target.first + target.size; k++) {
                double[] from = front.rows[k];
                double[] to = factor[variables[k]];
                for (int j = k; j < variables.length; j++) {
                    to[indices[j]] += from[j];
                }
            }
        }
    }

    /** Replaces v by the solution of the factored system. */
    void solve(double[] v) {
        for (VariableBlock block : blocks) {
            forward(block, v);
        }
        for (int b = blocks.size() - 1; b >= 0; b--) {
            backward(blocks.get(b), v);
        }
    }

    private void forward(VariableBlock block, double[] v) {
        double[] local = gather(block, v);
        int width = block.front.length;
        for (int k = 0; k < block.size; k++) {
            double[] row = factor[block.first + k];
            double weight = local[k] * inversePivot[block.first + k];
            for (int j = k + 1; j < width; j++) {
                local[j] -= weight * row[j];
            }
        }
        for (int k = 0; k < width; k++) {
            v[block.front[k]] = local[k];
        }
    }

    private void backward(VariableBlock block, double[] v) {
        double[] local = gather(block, v);
        for (int k = block.size - 1; k >= 0; k--) {
            double[] row = factor[block.first + k];
            double sum = local[k];
            for (int j = block.front.length - 1; j > k; j--) {
                sum -= row[j] * local[j];
            }
            local[k] = sum * inversePivot[block.first + k];
            v[block.first + k] = local[k];
        }
    }

    private double[] gather(VariableBlock block, double[] v) {
        for (int k = 0; k < block.front.length; k++) {
            gathered[k] = v[block.front[k]];
        }
        return gathered;
    }
}
