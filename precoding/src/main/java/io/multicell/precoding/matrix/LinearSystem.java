package io.multicell.precoding.matrix;

/** Solves small square real systems. */
public final class LinearSystem {
    private LinearSystem() {}

    /** Replaces b by a⁻¹b, by Gaussian elimination with row exchanges, and destroys a. Not finite if a is singular. */
    public static void solve(double[][] a, double[] b) {
        int n = b.length;
        for (int k = 0; k < n; k++) {
            int largest = k;
            for (int i = k + 1; i < n; i++) {
                largest = Math.abs(a[i][k]) > Math.abs(a[largest][k]) ? i : largest;
            }
            double[] pivot = a[largest];
            a[largest] = a[k];
            a[k] = pivot;
            double target = b[largest];
            b[largest] = b[k];
            b[k] = target;
            for (int i = k + 1; i < n; i++) {
                double factor = a[i][k] / pivot[k];
                VectorMath.add(a[i], -factor, pivot, n);
                b[i] -= factor * target;
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            for (int j = k + 1; j < n; j++) {
                b[k] -= a[k][j] * b[j];
            }
            b[k] /= a[k][k];
        }
    }
}
