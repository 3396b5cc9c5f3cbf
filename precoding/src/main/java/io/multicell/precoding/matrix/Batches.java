package io.multicell.precoding.matrix;

/**
 * Arithmetic on <i>batches</i>: arrays that hold one number for each of many problems. Each loop is small enough for the
 * JIT to vectorise, and no sum runs along a batch, so the results are the same with or without vectors.
 */
public final class Batches {
    /** Turns a difference into a choice without a branch, which would not vectorise. */
    private static final double VAST = 1e200;

    private Batches() {}

    /** Zeros. An array of two dimensions made in one step would take a slow call into the JVM. */
    public static double[][] create(int count, int length) {
        double[][] batches = new double[count][];
        for (int k = 0; k < count; k++) {
            batches[k] = new double[length];
        }
        return batches;
    }

    /** out = base + Σ_k weights[k] × batches[k]. The base may be {@code out}. */
    public static void combine(double[] out, double[] base, double[] weights, double[][] batches) {
        double[] sum = base;
        int k = 0;
        for (; k + 4 <= weights.length; k += 4, sum = out) {
            addFour(out, sum, weights, batches, k);
        }
        for (; k + 2 <= weights.length; k += 2, sum = out) {
            addTwo(out, sum, weights[k], batches[k], weights[k + 1], batches[k + 1]);
        }
        if (k < weights.length) {
            setSum(out, 1, sum, weights[k], batches[k]);
        } else if (k == 0) {
            System.arraycopy(base, 0, out, 0, out.length);
        }
    }

    /** Java 17 does not vectorise a loop of six terms. */
    private static void addFour(double[] out, double[] base, double[] weights, double[][] batches, int k) {
        double[] a = batches[k];
        double[] b = batches[k + 1];
        double[] c = batches[k + 2];
        double[] d = batches[k + 3];
        double wa = weights[k];
        double wb = weights[k + 1];
        double wc = weights[k + 2];
        double wd = weights[k + 3];
        for (int p = 0; p < out.length; p++) {
            out[p] = base[p] + ((wa * a[p] + wb * b[p]) + (wc * c[p] + wd * d[p]));
        }
    }

    private static void addTwo(double[] out, double[] base, double s, double[] a, double t, double[] b) {
        for (int p = 0; p < out.length; p++) {
            out[p] = base[p] + (s * a[p] + t * b[p]);
        }
    }

    /** out = s × a + t × b. */
    public static void setSum(double[] out, double s, double[] a, double t, double[] b) {
        for (int p = 0; p < out.length; p++) {
            out[p] = s * a[p] + t * b[p];
        }
    }

    /** out = factor × a + offset. */
    public static void setAffine(double[] out, double factor, double[] a, double offset) {
        for (int p = 0; p < out.length; p++) {
            out[p] = factor * a[p] + offset;
        }
    }

    /** out = factor × a b + offset. */
    public static void setProduct(double[] out, double factor, double[] a, double[] b, double offset) {
        for (int p = 0; p < out.length; p++) {
            out[p] = factor * a[p] * b[p] + offset;
        }
    }

    /** out += a b. */
    public static void addProduct(double[] out, double[] a, double[] b) {
        for (int p = 0; p < out.length; p++) {
            out[p] += a[p] * b[p];
        }
    }

    /** out += weight × (a − b)². */
    public static void addSquare(double[] out, double weight, double[] a, double[] b) {
        for (int p = 0; p < out.length; p++) {
            double difference = a[p] - b[p];
            out[p] += weight * difference * difference;
        }
    }

    public static void divide(double[] out, double[] a) {
        for (int p = 0; p < out.length; p++) {
            out[p] /= a[p];
        }
    }

    /** out = base + a b + c d. */
    public static void addProducts(double[] out, double[] base, double[] a, double[] b, double[] c, double[] d) {
        for (int p = 0; p < out.length; p++) {
            out[p] = base[p] + (a[p] * b[p] + c[p] * d[p]);
        }
    }

    /** out = the greater of its floor and s × out + t (a b + c d). */
    public static void moveAbove(
            double[] out, double[] floor, double s, double t, double[] a, double[] b, double[] c, double[] d) {
        for (int p = 0; p < out.length; p++) {
            out[p] = Math.max(floor[p], s * out[p] + t * (a[p] * b[p] + c[p] * d[p]));
        }
    }

    /** Moves a positive floor to {@code next}. An entry on it stays on it, and one above it rises only if it must. */
    public static void moveFloor(double[] out, double[] floor, double[] next) {
        for (int p = 0; p < out.length; p++) {
            out[p] = Math.max(next[p], Math.min(out[p], VAST * (out[p] - floor[p])));
        }
    }

    /** out = a where that is positive and b is on its floor, and 0 elsewhere. */
    public static void setOnFloor(double[] out, double[] a, double[] b, double[] floor) {
        for (int p = 0; p < out.length; p++) {
            out[p] = Math.max(0, a[p] - VAST * (b[p] - floor[p]));
        }
    }

    public static void root(double[] out) {
        for (int p = 0; p < out.length; p++) {
            out[p] = Math.sqrt(out[p]);
        }
    }
}
