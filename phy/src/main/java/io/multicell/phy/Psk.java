package io.multicell.phy;

import java.util.ArrayList;
import java.util.List;

/** A Q-PSK constellation: index q is exp(iπ(2q + 1)/Q). */
public final class Psk implements Modulation {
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

    @Override
    public String name() {
        return re.length + "psk";
    }

    @Override
    public int bits() {
        return Integer.numberOfTrailingZeros(re.length);
    }

    @Override
    public double re(int index) {
        return re[index];
    }

    @Override
    public double im(int index) {
        return im[index];
    }

    /** The Gray code, so that neighbours differ in one bit. */
    @Override
    public int label(int index) {
        return index ^ (index >> 1);
    }

    @Override
    public int detect(double receivedRe, double receivedIm) {
        int best = 0;
        for (int q = 1; q < re.length; q++) {
            if (receivedRe * (re[q] - re[best]) + receivedIm * (im[q] - im[best]) > 0) {
                best = q;
            }
        }
        return best;
    }

    /** With z the received point times conj(s), this is min m±(z) / sin θ. */
    @Override
    public double margin(double receivedRe, double receivedIm, int index) {
        double along = receivedRe * re[index] + receivedIm * im[index];
        double across = receivedIm * re[index] - receivedRe * im[index];
        // Point 0 is (cos θ, sin θ).
        return Math.max(0, along - Math.abs(across) * re[0] / im[0]);
    }

    /** Rays at 2πq/Q, halfway between neighbouring points. */
    @Override
    public List<Boundary> boundaries(double reach) {
        List<Boundary> rays = new ArrayList<>();
        for (int q = 0; q < re.length; q++) {
            double x = Math.rint(1e9 * StrictMath.cos(2 * Math.PI * q / re.length));
            double y = Math.rint(1e9 * StrictMath.sin(2 * Math.PI * q / re.length));
            double scale = reach / Math.max(Math.abs(x), Math.abs(y));
            rays.add(new Boundary(0, 0, scale * x, scale * y));
        }
        return rays;
    }

    /** Inverts SER ≈ 2 Q(√(2Γ) sin(π/Q)), or half of that for BPSK. */
    @Override
    public double snrDbFor(double ser) {
        double tail = Math.min(0.49, re.length == 2 ? ser : ser / 2);
        // Q⁻¹ to within 0.003, by Abramowitz and Stegun's 26.2.22.
        double t = Math.sqrt(-2 * StrictMath.log(tail));
        double z = t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t);
        return 20 * StrictMath.log10(z / Math.sqrt(2) / StrictMath.sin(Math.PI / re.length));
    }
}
