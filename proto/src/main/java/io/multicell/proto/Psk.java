package io.multicell.proto;

/** A Q-PSK constellation: index q is exp(iπ(2q + 1)/Q). */
public final class Psk {
    private final double[] re;
    private final double[] im;

    public Psk(int order) {
        re = new double[order];
        im = new double[order];
        for (int q = 0; q < order; q++) {
            re[q] = StrictMath.cos(Math.PI * (2 * q + 1) / order);
            im[q] = StrictMath.sin(Math.PI * (2 * q + 1) / order);
        }
    }

    public int bits() {
        return Integer.numberOfTrailingZeros(re.length);
    }

    public double re(int index) {
        return re[index];
    }

    public double im(int index) {
        return im[index];
    }

    /** The index of the nearest point. */
    public int detect(double[] received) {
        int best = 0;
        for (int q = 1; q < re.length; q++) {
            if (received[0] * (re[q] - re[best]) + received[1] * (im[q] - im[best]) > 0) {
                best = q;
            }
        }
        return best;
    }

    /** The received point times conj(s), so that the symbol's own direction is the positive real axis. */
    public double[] aligned(double[] received, int index) {
        return Vectors.product(received, new double[] {re[index], -im[index]});
    }

    /** min m±(z) / sin θ, or 0 outside the region: the amplitude on the symbol's axis that is as safe as z is. */
    public double margin(double[] aligned) {
        // Point 0 is (cos θ, sin θ).
        return Math.max(0, aligned[0] - Math.abs(aligned[1]) * re[0] / im[0]);
    }
}
