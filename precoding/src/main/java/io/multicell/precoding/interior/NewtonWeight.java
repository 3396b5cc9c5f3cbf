package io.multicell.precoding.interior;

import io.multicell.precoding.matrix.ComplexMatrix;

/** The map from X to the Hermitian part of Z X U, as a symmetric matrix on the coordinates of {@link ComplexMatrix}. */
public final class NewtonWeight {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private NewtonWeight() {}

    /** Adds its lower triangle to a matrix whose entry (i, j) is at {@code first} + i × stride + j. */
    public static void add(ComplexMatrix z, ComplexMatrix u, double[] matrix, int first, int stride) {
        for (int a = 0; a < z.order; a++) {
            for (int b = 0; b <= a; b++) {
                addRows(z, u, a, b, matrix, first + (a * a + 2 * b) * stride, stride);
            }
        }
    }

    /** The one or two rows of entry (a, b). X's entry (c, d) reaches it as p, and its mirror image as q. */
    private static void addRows(ComplexMatrix z, ComplexMatrix u, int a, int b, double[] matrix, int row, int stride) {
        int n = z.order;
        double half = a == b ? ROOT_HALF / 2 : 0.5;
        for (int c = 0, at = row; c <= a; c++) {
            int ac = a * n + c;
            int bc = b * n + c;
            for (int d = 0, last = c < a ? c : b; d <= last; d++) {
                int ad = a * n + d;
                int bd = b * n + d;
                double pRe = z.re[ac] * u.re[bd] + z.im[ac] * u.im[bd] + u.re[ac] * z.re[bd] + u.im[ac] * z.im[bd];
                double pIm = z.im[ac] * u.re[bd] - z.re[ac] * u.im[bd] + u.im[ac] * z.re[bd] - u.re[ac] * z.im[bd];
                double qRe = z.re[ad] * u.re[bc] + z.im[ad] * u.im[bc] + u.re[ad] * z.re[bc] + u.im[ad] * z.im[bc];
                double qIm = z.im[ad] * u.re[bc] - z.re[ad] * u.im[bc] + u.im[ad] * z.re[bc] - u.re[ad] * z.im[bc];
                double scale = c == d ? ROOT_HALF * half : half;
                matrix[at] += scale * (pRe + qRe);
                if (a != b) {
                    matrix[at + stride] += scale * (pIm + qIm);
                }
                at++;
                if (c != d) {
                    matrix[at] += scale * (qIm - pIm);
                    if (a != b) {
                        matrix[at + stride] += scale * (pRe - qRe);
                    }
                    at++;
                }
            }
        }
    }
}
