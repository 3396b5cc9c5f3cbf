package io.multicell.precoding.problem.rate;

import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * An orthonormal basis q_k of the span of one base station's conj(ĥ_u). Every beam of a pass lies there, so a pass costs
 * no more for antennas beyond the number of users. The strongest remaining user gives the next vector, which keeps a
 * weak link's digits beside a strong one.
 */
final class UserSubspace {
    /** A link with less than this share of its power outside the span so far lies within it, but for rounding. */
    private static final double DEPENDENT = 1e-26;

    /** ĥ_uᵀ q_k as [user][2k]. A user's row ends where the rest would be zero. */
    final double[][] links;

    final int rank;
    /** conj(q_k), [k][2M]. */
    private final double[][] basis;

    private final int reals;

    /** Takes h, [user][2M], for at least one user, and multiplies it by {@code scale}. */
    UserSubspace(double[][] h, double scale) {
        reals = h[0].length;
        basis = new double[Math.min(h.length, reals / 2)][];
        links = new double[h.length][0];
        double[][] rest = new double[h.length][];
        Arrays.setAll(rest, u -> VectorMath.scale(h[u].clone(), scale));
        double[] whole = new double[h.length];
        Arrays.setAll(whole, u -> VectorMath.power(rest[u]));
        double[] left = whole.clone();
        double[][] rows = new double[h.length][2 * basis.length];
        int[] lengths = new int[h.length];
        int k = 0;
        for (int next = largest(left); k < basis.length && left[next] > 0; next = largest(left), k++) {
            basis[k] = orthonormal(rest[next], k);
            for (int u = 0; u < h.length; u++) {
                if (left[u] > 0) {
                    removeAlong(basis[k], rest[u], rows[u], 2 * k);
                    lengths[u] = 2 * k + 2;
                    double power = VectorMath.power(rest[u]);
                    left[u] = u == next || power <= DEPENDENT * whole[u] ? 0 : power;
                }
            }
        }
        rank = k;
        Arrays.setAll(links, u -> Arrays.copyOf(rows[u], lengths[u]));
    }

    /** The coordinates of a beam's part within the subspace. */
    double[] coordinates(double[] beam) {
        double[] x = new double[2 * rank];
        for (int k = 0; k < rank; k++) {
            x[2 * k] = VectorMath.gainRe(basis[k], beam);
            x[2 * k + 1] = VectorMath.gainIm(basis[k], beam);
        }
        return x;
    }

    /** Σ x_k q_k, [2M]. */
    double[] beam(double[] x) {
        double[] w = new double[reals];
        for (int k = 0; k < rank; k++) {
            VectorMath.addConjugate(w, x[2 * k], x[2 * k + 1], basis[k]);
        }
        return w;
    }

    /** A second round of Gram–Schmidt takes off what rounding left in the first. */
    private double[] orthonormal(double[] rest, int count) {
        double[] vector = rest.clone();
        double[] ignored = new double[2];
        for (int k = 0; k < count; k++) {
            removeAlong(basis[k], vector, ignored, 0);
        }
        return VectorMath.scale(vector, 1 / VectorMath.norm(vector));
    }

    private static void removeAlong(double[] unit, double[] vector, double[] removed, int at) {
        removed[at] = VectorMath.dot(vector, unit, unit.length);
        removed[at + 1] = VectorMath.cross(vector, unit);
        VectorMath.addTimes(vector, -removed[at], -removed[at + 1], unit);
    }

    private static int largest(double[] values) {
        int at = 0;
        for (int i = 1; i < values.length; i++) {
            at = values[i] > values[at] ? i : at;
        }
        return at;
    }
}
