package io.multicell.phy;

import java.util.Arrays;

/**
 * A constellation's bit-interleaved mutual information in Gaussian noise, Σ_i I(b_i; y), to within 0.001 bit. It is
 * interpolated in a table, each entry of which is integrated when first needed. Thread-safe.
 */
final class BitInformation {
    /** The entries are the doubles with so many bits of mantissa, 16 an octave, so that finding one takes no logarithm. */
    private static final int MANTISSA_BITS = 4;

    private static final int SHIFT = 52 - MANTISSA_BITS;
    private static final double LOWEST_SINR = 0x1p-10;
    private static final double HIGHEST_SINR = 0x1p20;
    private static final long FIRST = Double.doubleToRawLongBits(LOWEST_SINR) >> SHIFT;
    private static final long LAST = Double.doubleToRawLongBits(HIGHEST_SINR) >> SHIFT;

    /** The trapezoidal rule takes so many steps to either side on each axis of the noise, each this many deviations long. */
    private static final int STEPS = 16;

    private static final double STEP = 1.0 / 3;

    /** A point whose likelihood is this many nats below that of the one sent adds nothing. */
    private static final double NEGLIGIBLE_NATS = 30;

    private final double[] re;
    private final double[] im;
    private final int[] labels;

    /** Whether the points are the levels of one axis, and the other axis carries as much again. */
    private final boolean twoAxes;

    /** NaN until integrated. Threads that race write the same value, and a float is written whole. */
    private final float[] table = new float[(int) (LAST - FIRST) + 1];

    private BitInformation(double[] re, double[] im, int[] labels, boolean twoAxes) {
        this.re = re;
        this.im = im;
        this.labels = labels;
        this.twoAxes = twoAxes;
        Arrays.fill(table, Float.NaN);
    }

    static BitInformation ofPoints(double[] re, double[] im, int[] labels) {
        return new BitInformation(re, im, labels, false);
    }

    /** For a square constellation with these levels on each axis. */
    static BitInformation ofTwoAxes(double[] levels, int[] labels) {
        return new BitInformation(levels, new double[levels.length], labels, true);
    }

    double at(double sinr) {
        if (!(sinr > LOWEST_SINR)) {
            return sinr > 0 ? entry(FIRST) * sinr / LOWEST_SINR : 0;
        }
        if (sinr >= HIGHEST_SINR) {
            return entry(LAST);
        }
        long raw = Double.doubleToRawLongBits(sinr);
        double share = (double) (raw & ((1L << SHIFT) - 1)) / (1L << SHIFT);
        double below = entry(raw >> SHIFT);
        return below + share * (entry((raw >> SHIFT) + 1) - below);
    }

    private double entry(long leadingBits) {
        int at = (int) (leadingBits - FIRST);
        float value = table[at];
        if (Float.isNaN(value)) {
            value = (float) integrate(Double.longBitsToDouble(leadingBits << SHIFT));
            table[at] = value;
        }
        return value;
    }

    /** The bits of a point, less the mean over points and noise of Σ_i −log₂ P(b_i as sent | y). */
    private double integrate(double sinr) {
        double deviation = Math.sqrt(0.5 / sinr);
        int stepsIm = twoAxes ? 0 : STEPS;
        double lostNats = 0;
        double weights = 0;
        for (int a = -STEPS; a <= STEPS; a++) {
            for (int b = -stepsIm; b <= stepsIm; b++) {
                double weight = StrictMath.exp(-0.5 * STEP * STEP * (a * a + b * b));
                for (int sent = 0; sent < re.length; sent++) {
                    lostNats += weight * lostNats(sent, a * STEP * deviation, b * STEP * deviation, sinr);
                    weights += weight;
                }
            }
        }
        double bits = Integer.numberOfTrailingZeros(re.length) - lostNats / weights / StrictMath.log(2);
        return twoAxes ? 2 * bits : bits;
    }

    private double lostNats(int sent, double noiseRe, double noiseIm, double sinr) {
        double all = 0;
        double[] agreeing = new double[Byte.SIZE];
        for (int point = 0; point < re.length; point++) {
            double dRe = re[sent] - re[point];
            double dIm = im[sent] - im[point];
            double nats = sinr * (dRe * (dRe + 2 * noiseRe) + dIm * (dIm + 2 * noiseIm));
            if (nats < NEGLIGIBLE_NATS) {
                double likelihood = StrictMath.exp(-nats);
                int differing = labels[point] ^ labels[sent];
                all += likelihood;
                for (int bit = 0; bit < agreeing.length; bit++) {
                    agreeing[bit] += (differing >> bit & 1) == 0 ? likelihood : 0;
                }
            }
        }
        double odds = 1;
        for (int bit = 0; bit < agreeing.length; bit++) {
            odds *= all / agreeing[bit];
        }
        return StrictMath.log(odds);
    }
}
