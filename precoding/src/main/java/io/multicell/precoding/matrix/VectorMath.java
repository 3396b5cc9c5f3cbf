package io.multicell.precoding.matrix;

/** Operations on real vectors, and on complex ones stored as re, im, re, im. */
public final class VectorMath {
    private VectorMath() {}

    /** The dot product of the first {@code count} entries. */
    public static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** (a + s × da)ᵀ(b + t × db). */
    public static double dotAfter(double[] a, double s, double[] da, double[] b, double t, double[] db) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] + s * da[i]) * (b[i] + t * db[i]);
        }
        return sum;
    }

    /** y += factor × x, on the first {@code count} entries. */
    public static void add(double[] y, double factor, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            y[i] += factor * x[i];
        }
    }

    /** Multiplies x in place, and returns it. */
    public static double[] scale(double[] x, double factor) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= factor;
        }
        return x;
    }

    /** In order, unlike a stream's. */
    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The squared norm. */
    public static double power(double[] a) {
        return dot(a, a, a.length);
    }

    public static double norm(double[] a) {
        return Math.sqrt(power(a));
    }

    /** Re(hᵀx). */
    public static double gainRe(double[] h, double[] x) {
        double sum = 0;
        for (int i = 0; i < h.length; i += 2) {
            sum += h[i] * x[i] - h[i + 1] * x[i + 1];
        }
        return sum;
    }

    /** Im(hᵀx). */
    public static double gainIm(double[] h, double[] x) {
        double sum = 0;
        for (int i = 0; i < h.length; i += 2) {
            sum += h[i] * x[i + 1] + h[i + 1] * x[i];
        }
        return sum;
    }

    /** |hᵀx|². */
    public static double gainPower(double[] h, double[] x) {
        double re = gainRe(h, x);
        double im = gainIm(h, x);
        return re * re + im * im;
    }

    /** Im(Σ a conj(b)); the real part is the dot product. */
    public static double cross(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i += 2) {
            sum += a[i + 1] * b[i] - a[i] * b[i + 1];
        }
        return sum;
    }

    /** x += (re + i im) conj(h). */
    public static void addConjugate(double[] x, double re, double im, double[] h) {
        for (int i = 0; i < h.length; i += 2) {
            x[i] += re * h[i] + im * h[i + 1];
            x[i + 1] += im * h[i] - re * h[i + 1];
        }
    }

    /** A new vector conj(h). */
    public static double[] conjugate(double[] h) {
        double[] x = h.clone();
        for (int i = 1; i < x.length; i += 2) {
            x[i] = -x[i];
        }
        return x;
    }

    /** x += (re + i im) v. */
    public static void addTimes(double[] x, double re, double im, double[] v) {
        for (int i = 0; i < v.length; i += 2) {
            x[i] += re * v[i] - im * v[i + 1];
            x[i + 1] += im * v[i] + re * v[i + 1];
        }
    }

    /** A new vector (re + i im) x. */
    public static double[] times(double[] x, double re, double im) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i += 2) {
            product[i] = re * x[i] - im * x[i + 1];
            product[i + 1] = re * x[i + 1] + im * x[i];
        }
        return product;
    }

    /** The array itself if it is long enough, or else a new one. */
    public static double[] atLeast(double[] array, int length) {
        return array.length >= length ? array : new double[length];
    }
}
