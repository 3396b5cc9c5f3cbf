package io.multicell.precoding;

import org.jspecify.annotations.Nullable;

/** The answer to one problem. Its arrays belong to the caller: no later solve touches them. */
public final class Solution {
    /** How beams were drawn from the semidefinite relaxation of a cbf problem. */
    public enum Recovery {
        /** Nothing was relaxed (every problem but cbf), or the relaxation has no answer. */
        NONE,
        /** The top eigenvectors meet the constraints at the relaxation's power, so they are optimal. */
        EIGENVECTOR,
        /** The top eigenvectors needed new powers. They meet the constraints, but may not be optimal. */
        RESCALED,
        /**
         * The best of several random directions. They meet the constraints, but may not be optimal. With the status
         * {@link Status#FAILED}, the relaxation is feasible but none of them was.
         */
        RANDOMISED
    }

    private final Status status;
    private final double @Nullable [][] x;
    private final double @Nullable [][][] w;
    private final Recovery recovery;

    Solution(Status status, double @Nullable [][] x, double @Nullable [][][] w, Recovery recovery) {
        this.status = status;
        this.x = x;
        this.w = w;
        this.recovery = recovery;
    }

    public Status status() {
        return status;
    }

    /** Total power of the returned vectors in watts, or NaN unless the status is {@link Status#OPTIMAL}. */
    public double powerW() {
        if (w == null) {
            return x == null ? Double.NaN : power(x);
        }
        double total = 0;
        for (double[][] beam : w) {
            total += power(beam);
        }
        return total;
    }

    /**
     * The transmit vectors, {@code [bs][2M]}.
     *
     * @throws IllegalStateException if there is no answer, or the problem is linear
     */
    public double[][] x() {
        if (x == null) {
            throw new IllegalStateException(w == null ? "no answer: " + status : "a linear problem has w, not x");
        }
        return x;
    }

    /**
     * The beams, {@code [user][bs][2M]}, zero where a base station carries none. Each user's own estimated gain Σ_j
     * h_juᵀ w_uj is real and positive.
     *
     * @throws IllegalStateException if there is no answer, or the problem is not linear
     */
    public double[][][] w() {
        if (w == null) {
            throw new IllegalStateException(x == null ? "no answer: " + status : "only a linear problem has w");
        }
        return w;
    }

    public Recovery recovery() {
        return recovery;
    }

    private static double power(double[][] vectors) {
        double total = 0;
        for (double[] vector : vectors) {
            for (double part : vector) {
                total += part * part;
            }
        }
        return total;
    }
}
