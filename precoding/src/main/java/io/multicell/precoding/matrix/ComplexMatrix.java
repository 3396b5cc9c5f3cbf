package io.multicell.precoding.matrix;

import java.util.Arrays;

/**
 * A square complex matrix, stored by rows.
 *
 * <p>A Hermitian one of order n has n² real <i>coordinates</i>, in which the trace inner product is the dot product.
 * They run along the rows of the lower triangle: √2 re and √2 im of each entry, then the diagonal one. So a leading
 * block's coordinates come first.
 */
public final class ComplexMatrix {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final int MAX_SWEEPS = 40;

    public final int order;
    public final double[] re;
    public final double[] im;

    public ComplexMatrix(int order) {
        this.order = order;
        re = new double[order * order];
        im = new double[order * order];
    }

    /**
     * The map X → T X Tᴴ in coordinates: row k is the image of X's coordinate k.
     *
     * @param columns those of T, each stored as re, im, re, im
     */
    public static double[][] congruenceImages(double[][] columns) {
        int rows = columns[0].length / 2;
        double[][] images = new double[columns.length * columns.length][rows * rows];
        for (int k = 0; k < images.length; k++) {
            congruenceImage(columns, k, images[k]);
        }
        return images;
    }

    /** Writes the coordinates of T E Tᴴ, where E is the Hermitian matrix whose only coordinate is a 1 at k. */
    public static void congruenceImage(double[][] columns, int k, double[] image) {
        // E has z at (c, d) and its conjugate at (d, c), so the image is z t_c t_dᴴ plus its adjoint.
        int c = (int) Math.sqrt(k);
        int d = (k - c * c) / 2;
        boolean imaginary = (k - c * c) % 2 == 1;
        double z = c == d ? 0.5 : ROOT_TWO / 2;
        double[] p = columns[c];
        double[] q = columns[d];
        for (int a = 0, at = 0; a < p.length; a += 2) {
            for (int b = 0; b <= a; b += 2) {
                double belowRe = p[a] * q[b] + p[a + 1] * q[b + 1];
                double belowIm = p[a + 1] * q[b] - p[a] * q[b + 1];
                double aboveRe = p[b] * q[a] + p[b + 1] * q[a + 1];
                double aboveIm = p[b + 1] * q[a] - p[b] * q[a + 1];
                double real = z * (imaginary ? -(belowIm + aboveIm) : belowRe + aboveRe);
                if (a == b) {
                    image[at++] = real;
                } else {
                    image[at++] = ROOT_TWO * real;
                    image[at++] = ROOT_TWO * z * (imaginary ? belowRe - aboveRe : belowIm - aboveIm);
                }
            }
        }
    }

    /** Adds weight × v vᴴ, for a vector stored as re, im, re, im. */
    public void addOuter(double weight, double[] v) {
        for (int r = 0; r < order; r++) {
            for (int c = 0; c < order; c++) {
                re[r * order + c] += weight * (v[2 * r] * v[2 * c] + v[2 * r + 1] * v[2 * c + 1]);
                im[r * order + c] += weight * (v[2 * r + 1] * v[2 * c] - v[2 * r] * v[2 * c + 1]);
            }
        }
    }

    /** The conjugate of row k, which in a Hermitian matrix is column k. */
    public double[] conjugateRow(int k) {
        double[] vector = new double[2 * order];
        for (int c = 0; c < order; c++) {
            vector[2 * c] = re[k * order + c];
            vector[2 * c + 1] = -im[k * order + c];
        }
        return vector;
    }

    /** The coordinate that holds diagonal entry a. */
    public static int diagonal(int a) {
        return a * a + 2 * a;
    }

    /** Becomes the Hermitian matrix whose coordinates start at {@code at}. */
    public void unpack(double[] coordinates, int at) {
        int k = at;
        for (int a = 0; a < order; a++) {
            for (int b = 0; b < a; b++, k += 2) {
                setHermitian(a, b, coordinates[k] * (ROOT_TWO / 2), coordinates[k + 1] * (ROOT_TWO / 2));
            }
            setHermitian(a, a, coordinates[k++], 0);
        }
    }

    /** Writes the coordinates, reading only the lower triangle. */
    public void pack(double[] coordinates, int at) {
        int k = at;
        for (int a = 0; a < order; a++) {
            for (int b = 0; b < a; b++) {
                coordinates[k++] = ROOT_TWO * re[a * order + b];
                coordinates[k++] = ROOT_TWO * im[a * order + b];
            }
            coordinates[k++] = re[a * order + a];
        }
    }

    /** Sets entry (a, b), and entry (b, a) to its conjugate. */
    public void setHermitian(int a, int b, double real, double imaginary) {
        re[b * order + a] = real;
        im[b * order + a] = -imaginary;
        re[a * order + b] = real;
        im[a * order + b] = imaginary;
    }

    public void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    public void addIdentity(double amount) {
        for (int k = 0; k < re.length; k += order + 1) {
            re[k] += amount;
        }
    }

    /** Its real part. */
    public double trace() {
        double sum = 0;
        for (int k = 0; k < re.length; k += order + 1) {
            sum += re[k];
        }
        return sum;
    }

    /** Becomes a + factor × b; either may be this matrix. */
    public void setSum(ComplexMatrix a, double factor, ComplexMatrix b) {
        for (int k = 0; k < re.length; k++) {
            re[k] = a.re[k] + factor * b.re[k];
            im[k] = a.im[k] + factor * b.im[k];
        }
    }

    /** Becomes a aᴴ. */
    public void setGram(ComplexMatrix a) {
        multiply(a, a, true);
    }

    /** Takes (a bᴴ + b aᴴ) / 2 from a Hermitian matrix. */
    public void subtractHermitianPart(ComplexMatrix a, ComplexMatrix b) {
        int n = order;
        for (int r = 0; r < n; r++) {
            for (int c = 0; c <= r; c++) {
                double real = 0;
                double imaginary = 0;
                for (int i = r * n, k = c * n, end = i + n; i < end; i++, k++) {
                    real += (a.re[i] * b.re[k] + a.im[i] * b.im[k]) + (b.re[i] * a.re[k] + b.im[i] * a.im[k]);
                    imaginary += (a.im[i] * b.re[k] - a.re[i] * b.im[k]) + (b.im[i] * a.re[k] - b.re[i] * a.im[k]);
                }
                setHermitian(r, c, re[r * n + c] - real / 2, im[r * n + c] - imaginary / 2);
            }
        }
    }

    /** out = this × v, for vectors stored as re, im, re, im. */
    public void apply(double[] v, double[] out) {
        for (int r = 0, k = 0; r < order; r++) {
            double real = 0;
            double imaginary = 0;
            for (int c = 0; c < v.length; c += 2, k++) {
                real += re[k] * v[c] - im[k] * v[c + 1];
                imaginary += re[k] * v[c + 1] + im[k] * v[c];
            }
            out[2 * r] = real;
            out[2 * r + 1] = imaginary;
        }
    }

    /** Replaces v by (L Lᴴ)⁻¹ v, where this is the Cholesky factor L. */
    public void solveFactored(double[] v) {
        int n = order;
        for (int r = 0; r < n; r++) {
            for (int c = 0; c < r; c++) {
                v[2 * r] -= re[r * n + c] * v[2 * c] - im[r * n + c] * v[2 * c + 1];
                v[2 * r + 1] -= re[r * n + c] * v[2 * c + 1] + im[r * n + c] * v[2 * c];
            }
            v[2 * r] /= re[r * n + r];
            v[2 * r + 1] /= re[r * n + r];
        }
        for (int c = n - 1; c >= 0; c--) {
            for (int r = c + 1; r < n; r++) {
                v[2 * c] -= re[r * n + c] * v[2 * r] + im[r * n + c] * v[2 * r + 1];
                v[2 * c + 1] -= re[r * n + c] * v[2 * r + 1] - im[r * n + c] * v[2 * r];
            }
            v[2 * c] /= re[c * n + c];
            v[2 * c + 1] /= re[c * n + c];
        }
    }

    /** Becomes aᴴ. */
    public void setAdjoint(ComplexMatrix a) {
        for (int r = 0; r < order; r++) {
            for (int c = 0; c < order; c++) {
                re[r * order + c] = a.re[c * order + r];
                im[r * order + c] = -a.im[c * order + r];
            }
        }
    }

    /** Becomes a bᴴ. */
    public void setProduct(ComplexMatrix a, ComplexMatrix b) {
        multiply(a, b, false);
    }

    /** Becomes f x fᴴ for a Hermitian x, which may be this matrix. */
    public void setCongruence(ComplexMatrix f, ComplexMatrix x, ComplexMatrix scratch) {
        scratch.multiply(f, x, false);
        multiply(scratch, f, true);
    }

    /** Two rows at a time, since the inner loop is short. */
    private void multiply(ComplexMatrix a, ComplexMatrix b, boolean hermitian) {
        int n = order;
        for (int r = n - 1; r >= 0; r -= 2) {
            int above = Math.max(0, r - 1);
            int shift = (r - above) * n;
            for (int c = 0, columns = hermitian ? r + 1 : n; c < columns; c++) {
                double real = 0;
                double imaginary = 0;
                double aboveReal = 0;
                double aboveImaginary = 0;
                for (int i = r * n, k = c * n, end = i + n; i < end; i++, k++) {
                    real += a.re[i] * b.re[k] + a.im[i] * b.im[k];
                    imaginary += a.im[i] * b.re[k] - a.re[i] * b.im[k];
                    aboveReal += a.re[i - shift] * b.re[k] + a.im[i - shift] * b.im[k];
                    aboveImaginary += a.im[i - shift] * b.re[k] - a.re[i - shift] * b.im[k];
                }
                set(r, c, real, imaginary, hermitian);
                set(above, c, aboveReal, aboveImaginary, hermitian);
            }
        }
    }

    private void set(int r, int c, double real, double imaginary, boolean hermitian) {
        if (!hermitian) {
            re[r * order + c] = real;
            im[r * order + c] = imaginary;
        } else if (c <= r) {
            setHermitian(r, c, real, r == c ? 0 : imaginary);
        }
    }

    /** Replaces a Hermitian matrix by its lower Cholesky factor; false if it is not positive definite. */
    public boolean factor() {
        int n = order;
        for (int r = 0; r < n; r++) {
            for (int c = 0; c <= r; c++) {
                double real = re[r * n + c];
                double imaginary = im[r * n + c];
                for (int i = r * n, k = c * n, end = i + c; i < end; i++, k++) {
                    real -= re[i] * re[k] + im[i] * im[k];
                    imaginary -= im[i] * re[k] - re[i] * im[k];
                }
                if (c < r) {
                    re[r * n + c] = real / re[c * n + c];
                    im[r * n + c] = imaginary / re[c * n + c];
                    re[c * n + r] = 0;
                    im[c * n + r] = 0;
                } else if (real > 0) {
                    re[r * n + r] = Math.sqrt(real);
                    im[r * n + r] = 0;
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /** Becomes l⁻ᴴ, for a Cholesky factor l. */
    public void setInverseAdjoint(ComplexMatrix l) {
        int n = order;
        clear();
        for (int c = 0; c < n; c++) {
            for (int r = c; r < n; r++) {
                double real = r == c ? 1 : 0;
                double imaginary = 0;
                for (int k = c; k < r; k++) {
                    real -= l.re[r * n + k] * re[c * n + k] + l.im[r * n + k] * im[c * n + k];
                    imaginary -= l.re[r * n + k] * im[c * n + k] - l.im[r * n + k] * re[c * n + k];
                }
                re[c * n + r] = real / l.re[r * n + r];
                im[c * n + r] = imaginary / l.re[r * n + r];
            }
        }
    }

    /**
     * Diagonalises a Hermitian matrix in place by Jacobi rotations. Afterwards {@code basis} × original × {@code
     * basis}ᴴ is this matrix, so row k of the basis is the conjugate of the eigenvector of {@link #eigenvalue}(k).
     */
    public void diagonalise(ComplexMatrix basis) {
        int n = order;
        basis.clear();
        basis.addIdentity(1);
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    rotated |= annihilate(p, q, basis);
                }
            }
        }
    }

    /** Diagonal entry k. */
    public double eigenvalue(int k) {
        return re[k * order + k];
    }

    private boolean annihilate(int p, int q, ComplexMatrix basis) {
        int n = order;
        double top = re[p * n + p];
        double bottom = re[q * n + q];
        double offRe = re[p * n + q];
        double offIm = im[p * n + q];
        double off = offRe * offRe + offIm * offIm;
        if (!(off > 1e-28 * Math.abs(top * bottom) + 1e-40 * (top * top + bottom * bottom))) {
            return false;
        }
        double half = (bottom - top) / 2;
        // The rotation's tangent, over the size of the entry that it removes.
        double slope = 1 / (half + Math.copySign(Math.sqrt(half * half + off), half));
        double cos = 1 / Math.sqrt(1 + slope * slope * off);
        double sinRe = cos * slope * offRe;
        double sinIm = cos * slope * offIm;
        rotateRows(p, q, cos, sinRe, sinIm);
        basis.rotateRows(p, q, cos, sinRe, sinIm);
        for (int k = 0; k < n; k++) {
            re[k * n + p] = re[p * n + k];
            im[k * n + p] = -im[p * n + k];
            re[k * n + q] = re[q * n + k];
            im[k * n + q] = -im[q * n + k];
        }
        setHermitian(p, p, top - slope * off, 0);
        setHermitian(q, q, bottom + slope * off, 0);
        setHermitian(p, q, 0, 0);
        return true;
    }

    private void rotateRows(int p, int q, double cos, double sinRe, double sinIm) {
        for (int i = p * order, k = q * order, end = i + order; i < end; i++, k++) {
            double pRe = re[i];
            double pIm = im[i];
            double qRe = re[k];
            double qIm = im[k];
            re[i] = cos * pRe - (sinRe * qRe - sinIm * qIm);
            im[i] = cos * pIm - (sinRe * qIm + sinIm * qRe);
            re[k] = cos * qRe + (sinRe * pRe + sinIm * pIm);
            im[k] = cos * qIm + (sinRe * pIm - sinIm * pRe);
        }
    }
}
