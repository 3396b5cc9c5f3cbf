package io.multicell.precoding.matrix;

import java.util.Arrays;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.RawStore;

/**
 * Solves with A = B + Σ_v λ_v conj(h_v) h_vᵀ, for a positive diagonal B and complex vectors h_v. For one thread.
 *
 * <p>With G = Λ^½ H B^−½, A is B^½ (I + GᴴG) B^½. Forming that sum would lose a weak h_v beside one that is 100 dB
 * stronger, so each solve is a least-squares problem on the QR factors of G stacked on I. A wide G gives way to Gᴴ,
 * which makes the cost linear in the vectors' length.
 *
 * <p>It works on real and imaginary parts, since ojAlgo's complex matrices hold an object for each entry. ojAlgo may
 * share a large matrix's columns among daemon threads, but each column's sums keep their order.
 */
public final class RegularisedGram {
    /**
     * ojAlgo picks its QR by the size that it is told to expect. The one for up to 64 columns skips a reflection if the
     * column is within 1e-8 of an axis, which gives wrong answers beside a very strong link. This size gets the other.
     */
    private static final int EXPECTED_SIZE = 128;

    /** The diagonal of B^−½. */
    private final double[] whitening;
    /** Rows 2v and 2v + 1 give the real and imaginary part of h_vᵀ B^−½ x. */
    private final double[][] rows;
    /** √λ by row. */
    private final double[] weight;

    private final boolean wide;
    private final QR<Double> stacked = QR.R064.make(EXPECTED_SIZE, EXPECTED_SIZE);

    /**
     * Factors A.
     *
     * @param diagonal of B, with each entry once for re and once for im
     * @param h each stored as re, im, re, im
     */
    public RegularisedGram(double[] diagonal, double[] lambda, double[][] h) {
        whitening = new double[diagonal.length];
        Arrays.setAll(whitening, i -> 1 / Math.sqrt(diagonal[i]));
        rows = realRows(h, whitening);
        weight = new double[rows.length];
        Arrays.setAll(weight, r -> Math.sqrt(lambda[r / 2]));
        wide = rows.length < diagonal.length;
        int columns = Math.min(rows.length, diagonal.length);
        double[][] stack = new double[rows.length + diagonal.length][columns];
        for (int r = 0; r < rows.length; r++) {
            for (int i = 0; i < diagonal.length; i++) {
                stack[wide ? i : r][wide ? r : i] = weight[r] * rows[r][i];
            }
        }
        for (int k = 0; k < columns; k++) {
            stack[stack.length - columns + k][k] = 1;
        }
        stacked.decompose(RawStore.wrap(stack));
    }

    /** A⁻¹ conj(h_v), which is B^−½ y for y = (I + GᴴG)⁻¹ b and b = B^−½ conj(h_v). */
    public double[] solveConjugate(int v) {
        // b is also Gᴴ e for e = e_v / √λ_v. Whichever of b and e is shorter keeps more digits as the right side.
        int row = 2 * v;
        boolean byUnit = weight[row] * VectorMath.norm(rows[row]) > 1;
        double[] b = byUnit ? new double[whitening.length] : rows[row].clone();
        double[] e = new double[rows.length];
        e[row] = byUnit ? 1 / weight[row] : 0;
        double[] y = wide ? throughUsers(b, e) : leastSquares(e, b);
        Arrays.setAll(y, i -> y[i] * whitening[i]);
        return y;
    }

    /** (I + GᴴG)⁻¹ (b + Gᴴe) as b + Gᴴz, where z = (I + GGᴴ)⁻¹ (e − Gb). */
    private double[] throughUsers(double[] b, double[] e) {
        double[] z = leastSquares(VectorMath.scale(b.clone(), -1), e);
        for (int r = 0; r < rows.length; r++) {
            VectorMath.add(b, weight[r] * z[r], rows[r], b.length);
        }
        return b;
    }

    /** The x that minimises ‖M x − top‖² + ‖x − bottom‖², where M is the matrix stacked on I. */
    private double[] leastSquares(double[] top, double[] bottom) {
        double[] side = Arrays.copyOf(top, top.length + bottom.length);
        System.arraycopy(bottom, 0, side, top.length, bottom.length);
        stacked.ftran(side);
        return Arrays.copyOf(side, bottom.length);
    }

    private static double[][] realRows(double[][] h, double[] scale) {
        double[][] real = new double[2 * h.length][scale.length];
        for (int v = 0; v < h.length; v++) {
            for (int i = 0; i < scale.length; i += 2) {
                double re = h[v][i] * scale[i];
                double im = h[v][i + 1] * scale[i];
                real[2 * v][i] = re;
                real[2 * v][i + 1] = -im;
                real[2 * v + 1][i] = im;
                real[2 * v + 1][i + 1] = re;
            }
        }
        return real;
    }
}
