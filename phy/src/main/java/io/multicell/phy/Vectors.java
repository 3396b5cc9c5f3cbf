package io.multicell.phy;

/** Complex vectors, interleaved as re, im, re, im. A complex number is a vector of one. */
public final class Vectors {
    private Vectors() {}

    /** ‖a‖² */
    public static double power(double[] a) {
        return power(a, 0, a.length);
    }

    /** The same from one index up to another. */
    public static double power(double[] a, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += a[i] * a[i];
        }
        return sum;
    }

    /** aᵀb, with no conjugate. */
    public static double[] product(double[] a, double[] b) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.length; i += 2) {
            re += a[i] * b[i] - a[i + 1] * b[i + 1];
            im += a[i] * b[i + 1] + a[i + 1] * b[i];
        }
        return new double[] {re, im};
    }

    /** sum += (re + i im) a */
    public static void add(double[] sum, double re, double im, double[] a) {
        for (int i = 0; i < a.length; i += 2) {
            sum[i] += re * a[i] - im * a[i + 1];
            sum[i + 1] += re * a[i + 1] + im * a[i];
        }
    }

    /** a ← (re + i im) a, from one index up to another */
    public static void multiply(double[] a, int from, int to, double re, double im) {
        for (int i = from; i < to; i += 2) {
            double real = re * a[i] - im * a[i + 1];
            a[i + 1] = re * a[i + 1] + im * a[i];
            a[i] = real;
        }
    }

    /** a + factor b */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = a.clone();
        add(sum, factor, 0, b);
        return sum;
    }

    public static double[] scaled(double[] a, double factor) {
        double[] scaled = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            scaled[i] += factor * a[i];
        }
        return scaled;
    }
}
