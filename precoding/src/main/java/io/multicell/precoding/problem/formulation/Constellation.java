package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.matrix.VectorMath;

/**
 * Q-PSK and its decision boundaries. With θ = π/Q and z = y conj(s), the received point y is Re(z) sinθ ± Im(z) cosθ
 * from the boundaries of symbol s. Each such distance is Re(c y), for an <i>edge</i> c of modulus 1.
 */
public final class Constellation {
    public final int order;
    /** The boundaries of one symbol; BPSK's two coincide. */
    public final int edges;

    public final double sinTheta;
    // exp(2πik/Q), for k from 0 to Q
    private final double[] cos;
    private final double[] sin;

    Constellation(int order) {
        this.order = order;
        edges = order == 2 ? 1 : 2;
        sinTheta = StrictMath.sin(Math.PI / order);
        cos = new double[order + 1];
        sin = new double[order + 1];
        for (int k = 0; k <= order; k++) {
            cos[k] = StrictMath.cos(2 * Math.PI * (k % order) / order);
            sin[k] = StrictMath.sin(2 * Math.PI * (k % order) / order);
        }
    }

    /** Edge 0 is −i exp(−2πiq/Q), and edge 1 is i exp(−2πi(q+1)/Q). */
    public double edgeRe(int symbol, int edge) {
        return edge == 0 ? -sin[symbol] : sin[symbol + 1];
    }

    public double edgeIm(int symbol, int edge) {
        return edge == 0 ? -cos[symbol] : cos[symbol + 1];
    }

    /** exp(2πik/Q), for k from 0 to Q. */
    public double turnRe(int k) {
        return cos[k];
    }

    public double turnIm(int k) {
        return sin[k];
    }

    /** A new vector that moves every user's received point on by this many symbols. */
    double[] rotated(double[] x, int steps) {
        return VectorMath.times(x, cos[steps], sin[steps]);
    }
}
