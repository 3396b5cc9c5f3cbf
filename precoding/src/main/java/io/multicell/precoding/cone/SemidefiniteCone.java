package io.multicell.precoding.cone;

import static io.multicell.precoding.matrix.ComplexMatrix.diagonal;

import io.multicell.precoding.matrix.ComplexMatrix;
import java.util.Arrays;

/**
 * Positive semidefinite Hermitian matrices, in the coordinates of {@link ComplexMatrix}. W⁻ᵀ is X → F X Fᴴ, with F
 * chosen so that λ is diagonal.
 */
final class SemidefiniteCone extends Cone {
    private final int order;
    private final int[] slot;
    private final ComplexMatrix f;
    private final ComplexMatrix fAdjoint;
    private final ComplexMatrix x;
    private final ComplexMatrix y;
    private final ComplexMatrix scratch;
    private final double[] image;
    private final double[] line;

    SemidefiniteCone(ConeProgram program, int first, int end) {
        super(program, first, end);
        order = (int) Math.sqrt(end - first);
        slot = slots();
        f = new ComplexMatrix(order);
        fAdjoint = new ComplexMatrix(order);
        x = new ComplexMatrix(order);
        y = new ComplexMatrix(order);
        scratch = new ComplexMatrix(order);
        image = new double[end - first];
        line = new double[support.length];
    }

    @Override
    int degree() {
        return order;
    }

    @Override
    void addIdentity(double[] v, double amount) {
        for (int a = 0; a < order; a++) {
            v[first + diagonal(a)] += amount;
        }
    }

    @Override
    double margin(double[] v) {
        x.unpack(v, first);
        x.diagonalise(y);
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < order; a++) {
            least = Math.min(least, x.eigenvalue(a));
        }
        return least;
    }

    @Override
    boolean rescale(double[] s, double[] z, double[] lambda) {
        // With S = L Lᴴ and Lᴴ Z L = V λ² Vᴴ, F = √λ Vᴴ L⁻¹.
        x.unpack(s, first);
        if (!x.factor()) {
            return false;
        }
        fAdjoint.setInverseAdjoint(x);
        f.setAdjoint(x);
        x.unpack(z, first);
        x.setCongruence(f, x, scratch);
        x.diagonalise(y);
        f.setProduct(y, fAdjoint);
        Arrays.fill(lambda, first, end, 0);
        for (int a = 0; a < order; a++) {
            if (!(x.eigenvalue(a) > 0)) {
                return false;
            }
            lambda[first + diagonal(a)] = Math.sqrt(x.eigenvalue(a));
            double root = Math.sqrt(lambda[first + diagonal(a)]);
            for (int k = a * order; k < (a + 1) * order; k++) {
                f.re[k] *= root;
                f.im[k] *= root;
            }
        }
        fAdjoint.setAdjoint(f);
        return true;
    }

    @Override
    void scalePrimal(double[] v) {
        transform(f, v);
    }

    @Override
    void unscaleDual(double[] v) {
        transform(fAdjoint, v);
    }

    private void transform(ComplexMatrix by, double[] v) {
        x.unpack(v, first);
        x.setCongruence(by, x, scratch);
        x.pack(v, first);
    }

    @Override
    void centre(double[] lambda, double mu, double[] a, double[] b, double[] out) {
        x.unpack(a, first);
        y.unpack(b, first);
        scratch.setProduct(x, y);
        for (int r = 0; r < order; r++) {
            for (int c = 0; c <= r; c++) {
                double sum = lambda[first + diagonal(r)] + lambda[first + diagonal(c)];
                int below = r * order + c;
                int above = c * order + r;
                x.re[below] = ((r == c ? 2 * mu : 0) - scratch.re[below] - scratch.re[above]) / sum;
                x.im[below] = (scratch.im[above] - scratch.im[below]) / sum;
            }
        }
        x.pack(out, first);
    }

    @Override
    double step(double[] lambda, double[] d, double limit) {
        // Most cones do not shorten the step, and a Cholesky factor shows that far sooner than eigenvalues do.
        for (int i = first; i < end; i++) {
            image[i - first] = lambda[i] + limit * d[i];
        }
        x.unpack(image, 0);
        if (x.factor()) {
            return limit;
        }
        x.unpack(d, first);
        for (int r = 0; r < order; r++) {
            for (int c = 0; c < order; c++) {
                double size = Math.sqrt(lambda[first + diagonal(r)] * lambda[first + diagonal(c)]);
                x.re[r * order + c] /= size;
                x.im[r * order + c] /= size;
            }
        }
        x.diagonalise(y);
        double descent = 1 / limit;
        for (int a = 0; a < order; a++) {
            descent = Math.max(descent, -x.eigenvalue(a));
        }
        return 1 / descent;
    }

    @Override
    public void addTo(FrontalMatrix front) {
        // The term is AᵀKA, where K is X → T X T and T = FᴴF.
        x.setProduct(fAdjoint, fAdjoint);
        double[][] columns = new double[order][];
        Arrays.setAll(columns, x::conjugateRow);
        for (int row = first; row < end; row++) {
            ComplexMatrix.congruenceImage(columns, row - first, image);
            addRow(front, row);
        }
    }

    /** Adds aᵀ(kA), where a is this row of A, and k, that row of K, is in {@link #image}. */
    private void addRow(FrontalMatrix front, int row) {
        Arrays.fill(line, 0);
        int offset = program.rowStart[first];
        for (int i = first, k = offset; i < end; i++) {
            double weight = image[i - first];
            for (int stop = program.rowStart[i + 1]; k < stop; k++) {
                line[slot[k - offset]] += weight * program.value[k];
            }
        }
        for (int k = program.rowStart[row]; k < program.rowStart[row + 1]; k++) {
            front.addLine(support, line, slot[k - offset], support.length, program.value[k]);
        }
    }
}
