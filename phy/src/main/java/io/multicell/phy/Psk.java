package io.multicell.phy;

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
    public int detect(double receivedRe, double receivedIm) {
        int best = 0;
        for (int q = 1; q < re.length; q++) {
            if (receivedRe * (re[q] - re[best]) + receivedIm * (im[q] - im[best]) > 0) {
                best = q;
            }
        }
        return best;
    }

    /**
     * With z the received point times conj(s): min m±(z) / sin θ, or 0 outside the region. That is the amplitude on the
     * symbol's axis that is as safe as z is.
     */
    public double margin(double receivedRe, double receivedIm, int index) {
        double along = receivedRe * re[index] + receivedIm * im[index];
        double across = receivedIm * re[index] - receivedRe * im[index];
        // Point 0 is (cos θ, sin θ).
        return Math.max(0, along - Math.abs(across) * re[0] / im[0]);
    }
}
