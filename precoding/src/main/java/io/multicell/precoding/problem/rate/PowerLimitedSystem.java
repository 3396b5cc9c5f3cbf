package io.multicell.precoding.problem.rate;

import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * Solves x_v = (A + λI)⁻¹ b_v for the least λ, from a given one up, at which Σ‖x_v‖² is within the power limit. A is
 * Hermitian and positive semidefinite. Householder reflections make it tridiagonal once, after which a trial of λ costs
 * only as much as reading the b_v. A workspace for one thread.
 */
final class PowerLimitedSystem {
    /** Just under 1, so that rounding never takes a base station past P_max. */
    static final double LIMIT = 1 - 1e-12;

    private static final double TOLERANCE = 1e-13;
    private static final int MAX_TRIALS = 100;

    private final int order;
    /** Row r holds A's entries up to the diagonal, as re, im. */
    private final double[][] lower;
    /** Reflection k is I − v vᴴ, on the entries after k. */
    private final double[][] reflections;
    /** The tridiagonal matrix's entry (k + 1, k), at 2k. */
    private final double[] below;
    /** With T + λI = L D Lᴴ: L's entry (k + 1, k) at 2k, and 1 / D. */
    private final double[] multipliers;

    private final double[] inversePivots;
    private final double[] product;
    /** The last answer, from which the next search starts. */
    private double lambda;
    /** Of the last trial: Σ‖x_v‖², and Σ x_vᴴ (A + λI)⁻¹ x_v, which is minus half of its slope. */
    private double power;

    private double decline;

    PowerLimitedSystem(int order) {
        this.order = order;
        lower = new double[order][];
        Arrays.setAll(lower, r -> new double[2 * r + 2]);
        reflections = new double[Math.max(0, order - 2)][2 * order];
        below = new double[2 * order];
        multipliers = new double[2 * order];
        inversePivots = new double[order];
        product = new double[2 * order];
    }

    /** Sets A = Σ_u weights_u conj(h_u) h_uᵀ, and returns its trace. A short h_u ends in zeros. */
    double setMatrix(double[] weights, double[][] h) {
        for (double[] row : lower) {
            Arrays.fill(row, 0);
        }
        for (int u = 0; u < h.length; u++) {
            double[] link = h[u];
            for (int r = 0; r < link.length; r += 2) {
                double re = weights[u] * link[r];
                double im = -weights[u] * link[r + 1];
                double[] row = lower[r / 2];
                for (int c = 0; c <= r; c += 2) {
                    row[c] += re * link[c] - im * link[c + 1];
                    row[c + 1] += re * link[c + 1] + im * link[c];
                }
            }
        }
        double trace = 0;
        for (int k = 0; k < order; k++) {
            trace += lower[k][2 * k];
        }
        return trace;
    }

    /** Writes x, and spoils A and b. {@code least} must be positive. */
    void solve(double[][] b, double least, double[][] x) {
        for (int k = 0; k + 1 < order; k++) {
            reduceColumn(k);
        }
        double size = 0;
        for (double[] side : b) {
            for (int k = 0; k < reflections.length; k++) {
                reflect(k, side);
            }
            size += VectorMath.power(side);
        }
        search(b, least, least + 2 * Math.sqrt(size), x);
        for (double[] answer : x) {
            for (int k = reflections.length - 1; k >= 0; k--) {
                reflect(k, answer);
            }
            if (power > LIMIT) {
                VectorMath.scale(answer, Math.sqrt(LIMIT / power));
            }
        }
    }

    /** Newton's method on 1/√power, which is concave and nearly linear in λ, within a bracket that rounding may need. */
    private void search(double[][] b, double least, double enough, double[][] x) {
        double low = 0;
        double high = enough;
        lambda = Math.max(least, Math.min(lambda, high));
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            double next = 0;
            if (factor()) {
                substitute(b, x);
                if (Math.abs(power - LIMIT) <= TOLERANCE || (power < LIMIT && lambda == least)) {
                    return;
                }
                next = Math.max(least, lambda + power / decline * (Math.sqrt(power / LIMIT) - 1));
            } else {
                power = Double.POSITIVE_INFINITY;
            }
            if (power < LIMIT) {
                high = lambda;
            } else {
                low = lambda;
            }
            if (high - low <= TOLERANCE * high) {
                break;
            }
            lambda = next > low && next < high ? next : Math.sqrt(Math.max(low, least)) * Math.sqrt(high);
        }
        lambda = high;
        factor();
        substitute(b, x);
    }

    /** False if rounding has left T + λI short of positive definite. */
    private boolean factor() {
        double taken = 0;
        for (int k = 0; k < order; k++) {
            double pivot = lower[k][2 * k] + lambda - taken;
            if (!(pivot > 0)) {
                return false;
            }
            inversePivots[k] = 1 / pivot;
            multipliers[2 * k] = below[2 * k] * inversePivots[k];
            multipliers[2 * k + 1] = below[2 * k + 1] * inversePivots[k];
            taken = multipliers[2 * k] * below[2 * k] + multipliers[2 * k + 1] * below[2 * k + 1];
        }
        return true;
    }

    private void substitute(double[][] b, double[][] x) {
        power = 0;
        decline = 0;
        for (int v = 0; v < b.length; v++) {
            forward(b[v], x[v]);
            power += backward(x[v]);
            decline += forward(x[v], product);
        }
    }

    /** Writes D⁻¹ L⁻¹ b, and returns bᴴ (T + λI)⁻¹ b. */
    private double forward(double[] b, double[] out) {
        double takenRe = 0;
        double takenIm = 0;
        double form = 0;
        for (int k = 0, i = 0; k < order; k++, i += 2) {
            double re = b[i] - takenRe;
            double im = b[i + 1] - takenIm;
            takenRe = multipliers[i] * re - multipliers[i + 1] * im;
            takenIm = multipliers[i] * im + multipliers[i + 1] * re;
            out[i] = re * inversePivots[k];
            out[i + 1] = im * inversePivots[k];
            form += (re * re + im * im) * inversePivots[k];
        }
        return form;
    }

    /** Replaces x by L⁻ᴴ x, and returns its power. */
    private double backward(double[] x) {
        double re = 0;
        double im = 0;
        double sum = 0;
        for (int i = 2 * order - 2; i >= 0; i -= 2) {
            x[i] -= multipliers[i] * re + multipliers[i + 1] * im;
            x[i + 1] -= multipliers[i] * im - multipliers[i + 1] * re;
            re = x[i];
            im = x[i + 1];
            sum += re * re + im * im;
        }
        return sum;
    }

    /** Finds the reflection that clears column k under its subdiagonal, and applies it to both sides of what is left. */
    private void reduceColumn(int k) {
        int first = 2 * k + 2;
        double headRe = lower[k + 1][2 * k];
        double headIm = lower[k + 1][2 * k + 1];
        below[2 * k] = headRe;
        below[2 * k + 1] = headIm;
        if (k == reflections.length) {
            return;
        }
        double[] v = reflections[k];
        Arrays.fill(v, 0);
        for (int r = k + 1; r < order; r++) {
            v[2 * r] = lower[r][2 * k];
            v[2 * r + 1] = lower[r][2 * k + 1];
        }
        double norm = VectorMath.norm(v);
        if (norm == 0) {
            return;
        }
        double head = Math.sqrt(headRe * headRe + headIm * headIm);
        below[2 * k] = head == 0 ? -norm : -norm * (headRe / head);
        below[2 * k + 1] = head == 0 ? 0 : -norm * (headIm / head);
        v[first] -= below[2 * k];
        v[first + 1] -= below[2 * k + 1];
        VectorMath.scale(v, 1 / Math.sqrt(norm * (norm + head)));

        // A ← A − v pᴴ − p vᴴ, with p = A v − (vᴴ A v / 2) v.
        double[] p = times(v, first);
        VectorMath.add(p, -VectorMath.dot(v, p, v.length) / 2, v, v.length);
        for (int r = first; r < v.length; r += 2) {
            double[] row = lower[r / 2];
            double vRe = v[r];
            double vIm = v[r + 1];
            double pRe = p[r];
            double pIm = p[r + 1];
            for (int c = first; c <= r; c += 2) {
                row[c] -= (vRe * p[c] + vIm * p[c + 1]) + (pRe * v[c] + pIm * v[c + 1]);
                row[c + 1] -= (vIm * p[c] - vRe * p[c + 1]) + (pIm * v[c] - pRe * v[c + 1]);
            }
        }
    }

    /** A v, for the block of A that starts at this real index. */
    private double[] times(double[] v, int first) {
        double[] p = product;
        Arrays.fill(p, 0);
        for (int r = first; r < v.length; r += 2) {
            double[] row = lower[r / 2];
            double vRe = v[r];
            double vIm = v[r + 1];
            double re = row[r] * vRe;
            double im = row[r] * vIm;
            for (int c = first; c < r; c += 2) {
                re += row[c] * v[c] - row[c + 1] * v[c + 1];
                im += row[c] * v[c + 1] + row[c + 1] * v[c];
                p[c] += row[c] * vRe + row[c + 1] * vIm;
                p[c + 1] += row[c] * vIm - row[c + 1] * vRe;
            }
            p[r] = re;
            p[r + 1] = im;
        }
        return p;
    }

    private void reflect(int k, double[] x) {
        double[] v = reflections[k];
        double re = 0;
        double im = 0;
        for (int i = 2 * k + 2; i < v.length; i += 2) {
            re += v[i] * x[i] + v[i + 1] * x[i + 1];
            im += v[i] * x[i + 1] - v[i + 1] * x[i];
        }
        for (int i = 2 * k + 2; i < v.length; i += 2) {
            x[i] -= re * v[i] - im * v[i + 1];
            x[i + 1] -= re * v[i + 1] + im * v[i];
        }
    }
}
