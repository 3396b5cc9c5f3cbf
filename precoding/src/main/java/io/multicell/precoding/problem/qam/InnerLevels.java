package io.multicell.precoding.problem.qam;

import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.qam.QamRows.Targets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every x that meets one period's inner levels, as x = x₀ + Zz for any z. The cone solver takes no equations.
 *
 * @param least x₀, the shortest such x
 * @param free the columns of Z, which are orthonormal and orthogonal to x₀
 */
record InnerLevels(double[] least, List<double[]> free) {
    /** A row that keeps less of its length than this depends on those before it. */
    private static final double DEPENDENT = 1e-10;

    /** The share of its level by which a dependent row may be missed. */
    private static final double ROUNDING = 1e-8;

    /** Null if the levels contradict each other. */
    static @Nullable InnerLevels of(QamRows rows, Targets targets) {
        List<double[]> basis = new ArrayList<>();
        double[] least = new double[rows.width];
        for (int r = 0; r < rows.count; r++) {
            if (targets.outer()[r]) {
                continue;
            }
            double miss = targets.level()[r] - VectorMath.dot(rows.normal[r], least, rows.width);
            double[] rest = rows.normal[r].clone();
            double length = orthogonalise(rest, basis);
            if (length > DEPENDENT) {
                basis.add(VectorMath.scale(rest, 1 / length));
                VectorMath.add(least, miss / length, rest, rows.width);
            } else if (Math.abs(miss) > ROUNDING * Math.abs(targets.level()[r])) {
                return null;
            }
        }
        int fixed = basis.size();
        // While a direction is missing, some coordinate axis has at least 1 / width of its squared length along it.
        for (int i = 0; i < rows.width; i++) {
            double[] rest = new double[rows.width];
            rest[i] = 1;
            double length = orthogonalise(rest, basis);
            if (length * length > 0.5 / rows.width) {
                basis.add(VectorMath.scale(rest, 1 / length));
            }
        }
        return new InnerLevels(least, basis.subList(fixed, basis.size()));
    }

    /** Takes the basis out of a vector, and returns the length that is left. A second pass removes the first's rounding. */
    private static double orthogonalise(double[] vector, List<double[]> basis) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] unit : basis) {
                VectorMath.add(vector, -VectorMath.dot(vector, unit, vector.length), unit, vector.length);
            }
        }
        return VectorMath.norm(vector);
    }
}
