package io.multicell.precoding.matrix;

import java.util.Arrays;

/**
 * A small dense symmetric matrix whose leading variables are eliminated by LDLᵀ. The others are its <i>border</i>, which
 * is left holding the Schur complement.
 */
public final class BorderedFactor {
    /** Rows are eliminated this many at a time, which spares most of a short loop's overhead. Spare rows pad the last. */
    private static final int GROUP = 4;

    public final int order;

    /** Entry (i, j) of the lower triangle is at i × order + j. After {@link #factor}, LD on the leading columns. */
    public final double[] entries;

    private final int leading;
    private final double[] inversePivot;
    private final double[] scaled;

    public BorderedFactor(int leading, int border) {
        this.leading = leading;
        order = leading + border;
        entries = new double[(order + GROUP - 1) * order + 1];
        inversePivot = new double[leading];
        scaled = new double[2 * leading];
    }

    public void clear() {
        Arrays.fill(entries, 0);
    }

    /** False if the leading block is not positive definite. */
    public boolean factor() {
        double[] m = entries;
        int n = order;
        for (int j = 0; j < n; j += 2) {
            int count = Math.min(j, leading);
            for (int k = 0; k < count; k++) {
                scaled[2 * k] = m[j * n + k] * inversePivot[k];
                scaled[2 * k + 1] = m[(j + 1) * n + k] * inversePivot[k];
            }
            for (int row = j * n; count > 0 && row < n * n; row += GROUP * n) {
                subtractEarlier(row, j, count);
            }
            if (j < leading) {
                if (!takePivot(j)) {
                    return false;
                }
                double weight = m[(j + 1) * n + j] * inversePivot[j];
                for (int at = (j + 1) * n + j; at < n * n; at += n) {
                    m[at + 1] -= weight * m[at];
                }
            }
            if (j + 1 < leading && !takePivot(j + 1)) {
                return false;
            }
        }
        return true;
    }

    private boolean takePivot(int j) {
        double pivot = entries[j * order + j];
        inversePivot[j] = 1 / pivot;
        return pivot > 0;
    }

    /** Eliminates the first {@code count} variables from two columns of four rows. */
    private void subtractEarlier(int first, int column, int count) {
        double[] m = entries;
        int second = first + order;
        int third = second + order;
        int fourth = third + order;
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double nextA = 0;
        double nextB = 0;
        double nextC = 0;
        double nextD = 0;
        for (int k = 0; k < count; k++) {
            double weight = scaled[2 * k];
            double next = scaled[2 * k + 1];
            a += weight * m[first + k];
            nextA += next * m[first + k];
            b += weight * m[second + k];
            nextB += next * m[second + k];
            c += weight * m[third + k];
            nextC += next * m[third + k];
            d += weight * m[fourth + k];
            nextD += next * m[fourth + k];
        }
        m[first + column] -= a;
        m[first + column + 1] -= nextA;
        m[second + column] -= b;
        m[second + column + 1] -= nextB;
        m[third + column] -= c;
        m[third + column + 1] -= nextC;
        m[fourth + column] -= d;
        m[fourth + column + 1] -= nextD;
    }

    /** Adds the Schur complement to the diagonal block of another matrix that starts at variable {@code first}. */
    public void addBorderTo(BorderedFactor other, int first) {
        for (int i = leading; i < order; i++) {
            int to = (first + i - leading) * other.order + first - leading;
            for (int j = leading; j <= i; j++) {
                other.entries[to + j] += entries[i * order + j];
            }
        }
    }

    /** The first half of a solve. It leaves the right side of the Schur complement's system on v's border. */
    public void forward(double[] v) {
        double[] m = entries;
        int n = order;
        int k = 0;
        for (; k + 1 < leading; k += 2) {
            double a = v[k] * inversePivot[k];
            v[k + 1] -= a * m[(k + 1) * n + k];
            double b = v[k + 1] * inversePivot[k + 1];
            for (int i = k + 2, at = i * n + k; i < n; i++, at += n) {
                v[i] -= a * m[at] + b * m[at + 1];
            }
        }
        if (k < leading) {
            double a = v[k] * inversePivot[k];
            for (int i = k + 1; i < n; i++) {
                v[i] -= a * m[i * n + k];
            }
        }
    }

    /** The second half, once v's border holds the solution of that system. */
    public void backward(double[] v) {
        double[] m = entries;
        int n = order;
        int k = leading - 1;
        for (; k > 0; k -= 2) {
            double a = v[k];
            double b = v[k - 1];
            for (int i = k + 1, at = i * n + k; i < n; i++, at += n) {
                a -= v[i] * m[at];
                b -= v[i] * m[at - 1];
            }
            v[k] = a * inversePivot[k];
            v[k - 1] = (b - v[k] * m[k * n + k - 1]) * inversePivot[k - 1];
        }
        if (k == 0) {
            double a = v[0];
            for (int i = 1; i < n; i++) {
                a -= v[i] * m[i * n];
            }
            v[0] = a * inversePivot[0];
        }
    }
}
