package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.matrix.ComplexMatrix;

/** The map from a link's Q to its form C = Pᴴ Q P, for P = [eI, conj(h)] as in {@link CbfProgram}, and its adjoint. */
final class LinkForm {
    private final double[] h;
    private final double error;
    private final int antennas;
    private final double[] column;

    LinkForm(double[] h, double error) {
        this.h = h;
        this.error = error;
        antennas = h.length / 2;
        column = new double[h.length];
    }

    /** form = Pᴴ Q P. */
    void apply(ComplexMatrix q, ComplexMatrix form) {
        int n = antennas;
        double gain = 0;
        for (int r = 0; r < n; r++) {
            double re = 0;
            double im = 0;
            for (int c = 0; c < n; c++) {
                re += q.re[r * n + c] * h[2 * c] + q.im[r * n + c] * h[2 * c + 1];
                im += q.im[r * n + c] * h[2 * c] - q.re[r * n + c] * h[2 * c + 1];
                form.re[r * (n + 1) + c] = error * error * q.re[r * n + c];
                form.im[r * (n + 1) + c] = error * error * q.im[r * n + c];
            }
            form.setHermitian(r, n, error * re, error * im);
            gain += h[2 * r] * re - h[2 * r + 1] * im;
        }
        form.setHermitian(n, n, gain, 0);
    }

    /** out = P K Pᴴ, for a Hermitian K. */
    void adjoint(ComplexMatrix k, ComplexMatrix out) {
        adjoint(k, 1, 1, out);
    }

    /** The same with P's first columns multiplied by {@code top}, and its last by {@code last}. */
    void adjoint(ComplexMatrix k, double top, double last, ComplexMatrix out) {
        // With g = conj(h), it is e² × K's leading block + b gᴴ + g bᴴ, for b = e × K's last column + g × half its
        // corner.
        int n = antennas;
        double e = top * error;
        double half = last * last * k.eigenvalue(n) / 2;
        double[] b = column;
        for (int r = 0; r < n; r++) {
            double re = e * last * k.re[r * (n + 1) + n] + half * h[2 * r];
            double im = e * last * k.im[r * (n + 1) + n] - half * h[2 * r + 1];
            b[2 * r] = re;
            b[2 * r + 1] = im;
            for (int c = 0; c <= r; c++) {
                double real = re * h[2 * c] - im * h[2 * c + 1] + h[2 * r] * b[2 * c] - h[2 * r + 1] * b[2 * c + 1];
                double imaginary =
                        re * h[2 * c + 1] + im * h[2 * c] - h[2 * r] * b[2 * c + 1] - h[2 * r + 1] * b[2 * c];
                int at = r * (n + 1) + c;
                out.setHermitian(r, c, e * e * k.re[at] + real, r == c ? 0 : e * e * k.im[at] + imaginary);
            }
        }
    }
}
