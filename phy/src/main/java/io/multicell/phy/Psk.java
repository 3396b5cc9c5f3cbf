package io.multicell.phy;

import java.util.ArrayList;
import java.util.List;

/** A Q-PSK constellation: index q is exp(iπ(2q + 1)/Q). */
public final class Psk implements Modulation {
    private final double[] re;
    private final double[] im;
    private final int[] indexOfLabel;

    /** By [point][bit][side]: the nearest point on either side in which that bit differs. */
    private final int[] rivals;

    private final BitInformation information;

    public Psk(int order) {
        re = new double[order];
        im = new double[order];
        for (int q = 0; q < order; q++) {
            re[q] = StrictMath.cos(Math.PI * (2 * q + 1) / order);
            im[q] = StrictMath.sin(Math.PI * (2 * q + 1) / order);
        }
        int bits = bits();
        int[] labels = new int[order];
        indexOfLabel = new int[order];
        rivals = new int[2 * order * bits];
        for (int q = 0; q < order; q++) {
            labels[q] = label(q);
            indexOfLabel[labels[q]] = q;
            for (int bit = 0; bit < bits; bit++) {
                rivals[2 * (q * bits + bit)] = rival(q, bits - 1 - bit, 1);
                rivals[2 * (q * bits + bit) + 1] = rival(q, bits - 1 - bit, order - 1);
            }
        }
        information = order == 4
                ? BitInformation.ofTwoAxes(new double[] {re[0], -re[0]}, new int[] {0, 1})
                : BitInformation.ofPoints(re, im, labels);
    }

    private int rival(int index, int place, int step) {
        int other = index;
        while (((label(other) ^ label(index)) >> place & 1) == 0) {
            other = (other + step) % re.length;
        }
        return other;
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

    /** The Gray code, so that neighbours differ in one bit. QPSK's first bit is the real axis's, as in TS 38.211 §5.1.3. */
    @Override
    public int label(int index) {
        int gray = index ^ (index >> 1);
        return re.length == 4 ? (gray & 1) << 1 | gray >> 1 : gray;
    }

    @Override
    public int index(int label) {
        return indexOfLabel[label];
    }

    @Override
    public void demap(double receivedRe, double receivedIm, double sinr, float[] ratios, int at) {
        if (re.length == 4) {
            ratios[at] = (float) (4 * re[0] * sinr * receivedRe);
            ratios[at + 1] = (float) (4 * re[0] * sinr * receivedIm);
            return;
        }
        int bits = bits();
        int nearest = detect(receivedRe, receivedIm);
        double best = receivedRe * re[nearest] + receivedIm * im[nearest];
        for (int bit = 0; bit < bits; bit++) {
            int left = rivals[2 * (nearest * bits + bit)];
            int right = rivals[2 * (nearest * bits + bit) + 1];
            double other = Math.max(
                    receivedRe * re[left] + receivedIm * im[left], receivedRe * re[right] + receivedIm * im[right]);
            int sign = 1 - 2 * (label(nearest) >> (bits - 1 - bit) & 1);
            ratios[at + bit] = (float) (2 * sign * sinr * (best - other));
        }
    }

    @Override
    public double information(double sinr) {
        return information.at(sinr);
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

    /**
     * The amplitude at which the point itself would be as far from a wrong decision as the received value is, or 0 if that
     * value lies outside the point's region. With z the received point times conj(s), this is min m±(z) / sin θ.
     */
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
        double z = GaussianTail.inverse(re.length == 2 ? ser : ser / 2);
        return 20 * StrictMath.log10(z / Math.sqrt(2) / StrictMath.sin(Math.PI / re.length));
    }
}
