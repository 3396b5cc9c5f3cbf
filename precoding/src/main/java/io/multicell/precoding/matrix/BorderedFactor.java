package io.multicell.precoding.matrix;

import java.util.Arrays;

/**
 * A small dense symmetric matrix whose leading variables are eliminated by LDLᵀ. The others are its <i>border</i>, which
 * is left holding the Schur complement.
 */
public final class BorderedFactor {
    /** Rows are eliminated this many at a time, which spares most of a short loop's overhead. */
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
        entries = new double[(order + GROUP - 1) * order];
        inversePivot = new double[leading];
        scaled = new double[leading];
    }

    public void clear() {
        Arrays.fill(entries, 0);
    }

    /** False if the leading block is not positive definite. */
    public boolean factor() {
        double[] m = entries;
        int n = order;
        for (int j = 0; j < n; j++) {
            int count = Math.min(j, leading);
            for (int k = 0; k < count; k++) {
                scaled[k] = m[j * n + k] * inversePivot[k];
            }
            for (int row = j * n; row < n * n; row += GROUP * n) {
                subtractEarlier(row, j, count);
            }
            if (j < leading) {
                if (!(m[j * n + j] > 0)) {
                    return false;
                }
                inversePivot[j] = 1 / m[j * n + j];
            }
        }
        return true;
    }

    private void subtractEarlier(int first, int column, int count) {
        double[] m = entries;
        int second = first + order;
        int third = second + order;
        int fourth = third + order;
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int k = 0; k < count; k++) {
            double weight = scaled[k];
            a += weight * m[first + k];
            b += weight * m[second + k];
            c += weight * m[third + k];
            d += weight * m[fourth + k];
        }
        m[first + column] -= a;
        m[second + column] -= b;
        m[third + column] -= c;
        m[fourth + column] -= d;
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
