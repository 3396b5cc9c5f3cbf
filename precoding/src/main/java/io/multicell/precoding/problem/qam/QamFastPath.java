package io.multicell.precoding.problem.qam;

import io.multicell.precoding.matrix.NonNegativeQuadratic;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.qam.QamRows.Targets;
import org.jspecify.annotations.Nullable;

/**
 * Solves the periods of one channel without P_max, where the rows A are independent. The least x with Ax = y is then
 * zero forcing, x = Wy with W = AᵀQ and Q = (AAᵀ)⁻¹, and its power is yᵀQy. So only the received points are unknown:
 *
 * <pre>
 * minimise (b + St)ᵀQ(b + St)   over   t ≥ 0
 * </pre>
 *
 * <p>Here t holds how far each outer level moves, and S gives it that level's row and sign. Q and W serve every period.
 * Few levels move, so the active-set method starts from t = 0 and factors only those that do.
 */
final class QamFastPath {
    /** The most by which AW may miss the identity, as a share of a row's target. */
    private static final double ACCURACY = 1e-8;

    private final QamRows rows;
    private final NonNegativeQuadratic quadratic;

    /** Q. */
    private final double[][] inverse;

    /** The columns of W, by row of A. */
    private final double[][] beams;

    private final int[] outer;
    private final double[] sign;
    private final double[] saving;
    private final double[] move;

    /** Null if the rows are dependent or nearly so, as with more users than antennas. */
    static @Nullable QamFastPath of(QamRows rows, NonNegativeQuadratic quadratic) {
        if (rows.count > rows.width) {
            return null;
        }
        QamFastPath path = new QamFastPath(rows, quadratic);
        return path.isAccurate() ? path : null;
    }

    private QamFastPath(QamRows rows, NonNegativeQuadratic quadratic) {
        this.rows = rows;
        this.quadratic = quadratic;
        int count = rows.count;
        inverse = new double[count][count];
        beams = new double[count][rows.width];
        outer = new int[count];
        sign = new double[count];
        saving = new double[count];
        move = new double[count];
        invert();
    }

    /** Gram–Schmidt finds the triangle T for which V = TA has orthonormal rows. Then Q = TᵀT and W = VᵀT. */
    private void invert() {
        double[][] basis = new double[rows.count][];
        double[][] triangle = new double[rows.count][rows.count];
        for (int r = 0; r < rows.count; r++) {
            basis[r] = rows.normal[r].clone();
            triangle[r][r] = 1;
            for (int k = 0; k < r; k++) {
                double share = VectorMath.dot(basis[r], basis[k], rows.width);
                VectorMath.add(basis[r], -share, basis[k], rows.width);
                VectorMath.add(triangle[r], -share, triangle[k], k + 1);
            }
            double perNorm = 1 / VectorMath.norm(basis[r]);
            VectorMath.scale(basis[r], perNorm);
            VectorMath.scale(triangle[r], perNorm);
            for (int k = 0; k <= r; k++) {
                VectorMath.add(inverse[k], triangle[r][k], triangle[r], r + 1);
                VectorMath.add(beams[k], triangle[r][k], basis[r], rows.width);
            }
        }
    }

    private boolean isAccurate() {
        for (int r = 0; r < rows.count; r++) {
            double miss = 0;
            for (int k = 0; k < rows.count; k++) {
                double gain = VectorMath.dot(rows.normal[r], beams[k], rows.width);
                miss += Math.abs(gain - (r == k ? 1 : 0)) * rows.amplitude[k / 2];
            }
            if (!(miss <= ACCURACY * rows.amplitude[r / 2])) {
                return false;
            }
        }
        return true;
    }

    /** The optimal x, with all base stations end to end; null if the active set did not settle. */
    double @Nullable [] solve(Targets targets) {
        double[] level = targets.level();
        int count = 0;
        for (int r = 0; r < rows.count; r++) {
            if (targets.outer()[r]) {
                outer[count] = r;
                sign[count] = Math.signum(level[r]);
                saving[count] = -sign[count] * VectorMath.dot(inverse[r], level, rows.count);
                count++;
            }
        }
        double[][] curvature = quadratic.reset(count, false);
        for (int k = 0; k < count; k++) {
            double[] source = inverse[outer[k]];
            for (int l = 0; l < count; l++) {
                curvature[k][l] = sign[k] * sign[l] * source[outer[l]];
            }
        }
        if (!quadratic.solve(true, saving, move)) {
            return null;
        }
        double[] received = level.clone();
        for (int k = 0; k < count; k++) {
            received[outer[k]] += sign[k] * move[k];
        }
        double[] x = new double[rows.width];
        for (int r = 0; r < rows.count; r++) {
            VectorMath.add(x, received[r], beams[r], rows.width);
        }
        return x;
    }
}
