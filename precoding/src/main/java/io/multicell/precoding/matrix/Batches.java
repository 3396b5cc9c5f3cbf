package io.multicell.precoding.matrix;

/**
 * Arithmetic on <i>batches</i>: arrays that hold one number for each of many problems. Each loop is small enough for the
 * JIT to vectorise, and no sum runs along a batch, so the results are the same with or without vectors.
 */
public final class Batches {
    private Batches() {}

    /** out = Σ_k weights[k] × batches[k], for an even number of them. */
    public static void combine(double[] out, double[] weights, double[][] batches) {
        int first = weights.length % 4 == 0 ? 4 : 2;
        if (first == 4) {
            setFour(out, weights, batches);
        } else {
            setSum(out, weights[0], batches[0], weights[1], batches[1]);
        }
        for (int k = first; k < weights.length; k += 4) {
            addFour(out, weights, batches, k);
        }
    }

    /** out += Σ_k weights[k] × batches[k]. */
    public static void addCombination(double[] out, double[] weights, double[][] batches) {
        int k = 0;
        for (; k + 4 <= weights.length; k += 4) {
            addFour(out, weights, batches, k);
        }
        for (; k < weights.length; k++) {
            VectorMath.add(out, weights[k], batches[k], out.length);
        }
    }

    private static void setFour(double[] out, double[] weights, double[][] batches) {
        double[] a = batches[0];
        double[] b = batches[1];
        double[] c = batches[2];
        double[] d = batches[3];
        double wa = weights[0];
        double wb = weights[1];
        double wc = weights[2];
        double wd = weights[3];
        for (int p = 0; p < out.length; p++) {
            out[p] = (wa * a[p] + wb * b[p]) + (wc * c[p] + wd * d[p]);
        }
    }

    /** Java 17 does not vectorise a loop of six terms. */
    private static void addFour(double[] out, double[] weights, double[][] batches, int k) {
        double[] a = batches[k];
        double[] b = batches[k + 1];
        double[] c = batches[k + 2];
        double[] d = batches[k + 3];
        double wa = weights[k];
        double wb = weights[k + 1];
        double wc = weights[k + 2];
        double wd = weights[k + 3];
        for (int p = 0; p < out.length; p++) {
            out[p] += (wa * a[p] + wb * b[p]) + (wc * c[p] + wd * d[p]);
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

    public static void multiply(double[] out, double[] a) {
        for (int p = 0; p < out.length; p++) {
            out[p] *= a[p];
        }
    }

    public static void divide(double[] out, double[] a) {
        for (int p = 0; p < out.length; p++) {
            out[p] /= a[p];
        }
    }

    /** out += a b + c d. */
    public static void addProducts(double[] out, double[] a, double[] b, double[] c, double[] d) {
        addProducts(out, out, a, b, c, d);
    }

    /** out = base + a b + c d. */
    public static void addProducts(double[] out, double[] base, double[] a, double[] b, double[] c, double[] d) {
        for (int p = 0; p < out.length; p++) {
            out[p] = base[p] + (a[p] * b[p] + c[p] * d[p]);
        }
    }

    /** Raises each entry to at least its floor. */
    public static void raise(double[] out, double[] floor) {
        for (int p = 0; p < out.length; p++) {
            out[p] = Math.max(out[p], floor[p]);
        }
    }

    public static void root(double[] out) {
        for (int p = 0; p < out.length; p++) {
            out[p] = Math.sqrt(out[p]);
        }
    }
}
