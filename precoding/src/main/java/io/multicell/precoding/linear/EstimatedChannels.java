package io.multicell.precoding.linear;

import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/** Each user's estimate ĥ_u and error variances D_u, over the antennas of one or more base stations. Immutable. */
public final class EstimatedChannels {
    /** [user][2NM]. */
    final double[][] h;
    /** The diagonal of D_u, with each entry once for re and once for im: [user][2NM]. */
    final double[][] errorVariance;

    private final int stations;

    /**
     * Copies at least one user's links. Both arguments are divided by the noise amplitude already.
     *
     * @param links [bs][user][2M]
     * @param errorStd of one complex entry, [bs][user]
     */
    public EstimatedChannels(double[][][] links, double[][] errorStd) {
        stations = links.length;
        int reals = links[0][0].length;
        h = new double[links[0].length][stations * reals];
        errorVariance = new double[h.length][stations * reals];
        for (int u = 0; u < h.length; u++) {
            for (int j = 0; j < stations; j++) {
                System.arraycopy(links[j][u], 0, h[u], j * reals, reals);
                Arrays.fill(errorVariance[u], j * reals, (j + 1) * reals, errorStd[j][u] * errorStd[j][u]);
            }
        }
    }

    public int users() {
        return h.length;
    }

    public int stations() {
        return stations;
    }

    /** 2NM. */
    public int reals() {
        return h[0].length;
    }

    /** ‖ĥ_u‖². */
    public double gain(int u) {
        return VectorMath.power(h[u]);
    }

    /** The largest entry of D_u. */
    public double errorGain(int u) {
        return Arrays.stream(errorVariance[u]).max().orElseThrow();
    }

    /** |ĥ_uᵀ w|². */
    public double received(int u, double[] w) {
        return VectorMath.gainPower(h[u], w);
    }

    /** wᴴ D_u w: what the error of the estimate adds to that, on average. */
    public double errorPower(int u, double[] w) {
        double sum = 0;
        for (int i = 0; i < w.length; i++) {
            sum += errorVariance[u][i] * w[i] * w[i];
        }
        return sum;
    }

    /** The beam of this unit direction and power, cut into each base station's part: [bs][2M]. */
    public double[][] beam(double[] direction, double powerW) {
        int reals = direction.length / stations;
        double[][] parts = new double[stations][];
        for (int j = 0; j < stations; j++) {
            parts[j] = VectorMath.scale(Arrays.copyOfRange(direction, j * reals, (j + 1) * reals), Math.sqrt(powerW));
        }
        return parts;
    }
}
