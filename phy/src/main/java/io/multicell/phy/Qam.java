package io.multicell.phy;

import java.util.ArrayList;
import java.util.List;

/**
 * Square QAM as in TS 38.211 §5.1.4 to §5.1.6. A point's index is its bits, of which the first, third and so on choose the
 * level on the real axis, and the others that on the imaginary axis. Levels are numbered from the lowest.
 */
public final class Qam implements Modulation {
    private final int bits;
    private final int levels;

    /** Half the distance between neighbouring levels. */
    private final double unit;

    private final double[] re;
    private final double[] im;

    /** By level: its bits, where they stand in an index if the axis is the imaginary one. */
    private final int[] levelBits;

    /** By [nearest level][bit of the axis]: the ratio at an SINR of 1 is slope × value + offset. */
    private final double[] slopes;

    private final double[] offsets;
    private final BitInformation information;

    /** @param order 16, 64 or 256 */
    public Qam(int order) {
        if (order != 16 && order != 64 && order != 256) {
            throw new IllegalArgumentException("QAM has 16, 64 or 256 points, not " + order);
        }
        bits = Integer.numberOfTrailingZeros(order);
        levels = 1 << (bits / 2);
        unit = Math.sqrt(1.5 / (order - 1));
        re = new double[order];
        im = new double[order];
        levelBits = new int[levels];
        for (int index = 0; index < order; index++) {
            re[index] = unit * amplitude(index >> 1);
            im[index] = unit * amplitude(index);
            levelBits[nearest(im[index])] = index & 0x55;
        }
        slopes = new double[levels * bits / 2];
        offsets = new double[slopes.length];
        double[] values = new double[levels];
        for (int level = 0; level < levels; level++) {
            values[level] = value(level);
            for (int bit = 0; bit < bits / 2; bit++) {
                double zero = nearestWith(level, bit, 0);
                double one = nearestWith(level, bit, 1);
                // This is (y − one)² − (y − zero)².
                slopes[level * bits / 2 + bit] = 2 * (zero - one);
                offsets[level * bits / 2 + bit] = one * one - zero * zero;
            }
        }
        information = BitInformation.ofTwoAxes(values, levelBits);
    }

    /** The standard's nested form, such as (1 − 2b₀)(4 − (1 − 2b₂)(2 − (1 − 2b₄))), of every other bit from the last. */
    private int amplitude(int index) {
        int amplitude = 0;
        for (int place = 0; place < bits / 2; place++) {
            amplitude = (1 - 2 * (index >> (2 * place) & 1)) * ((1 << place) - amplitude);
        }
        return amplitude;
    }

    private double value(int level) {
        return unit * (2 * level + 1 - levels);
    }

    private int nearest(double value) {
        return Math.max(0, Math.min(levels - 1, (int) (value * (0.5 / unit) + 0.5 * levels)));
    }

    /** The nearest level in which a bit of the axis is as given. Under a Gray code two are never equally near. */
    private double nearestWith(int level, int bit, int wanted) {
        int best = -levels;
        for (int other = 0; other < levels; other++) {
            if ((levelBits[other] >> (bits - 2 - 2 * bit) & 1) == wanted
                    && Math.abs(other - level) < Math.abs(best - level)) {
                best = other;
            }
        }
        return value(best);
    }

    /** Whether one part of a point is the highest or lowest level, beyond which there is no other. */
    public boolean isOuter(double part) {
        return Math.abs(part) > unit * (levels - 2);
    }

    @Override
    public String name() {
        return re.length + "qam";
    }

    @Override
    public int bits() {
        return bits;
    }

    @Override
    public double re(int index) {
        return re[index];
    }

    @Override
    public double im(int index) {
        return im[index];
    }

    @Override
    public int label(int index) {
        return index;
    }

    @Override
    public int index(int label) {
        return label;
    }

    @Override
    public int detect(double receivedRe, double receivedIm) {
        return levelBits[nearest(receivedRe)] << 1 | levelBits[nearest(receivedIm)];
    }

    @Override
    public void demap(double receivedRe, double receivedIm, double sinr, float[] ratios, int at) {
        int perAxis = bits / 2;
        int ofRe = nearest(receivedRe) * perAxis;
        int ofIm = nearest(receivedIm) * perAxis;
        for (int bit = 0; bit < perAxis; bit++) {
            ratios[at + 2 * bit] = (float) (sinr * (slopes[ofRe + bit] * receivedRe + offsets[ofRe + bit]));
            ratios[at + 2 * bit + 1] = (float) (sinr * (slopes[ofIm + bit] * receivedIm + offsets[ofIm + bit]));
        }
    }

    @Override
    public double information(double sinr) {
        return information.at(sinr);
    }

    @Override
    public List<Boundary> boundaries(double reach) {
        List<Boundary> lines = new ArrayList<>();
        for (int level = 1; level < levels; level++) {
            double between = unit * (2 * level - levels);
            if (Math.abs(between) < reach) {
                lines.add(new Boundary(between, -reach, between, reach));
                lines.add(new Boundary(-reach, between, reach, between));
            }
        }
        return lines;
    }

    /** Inverts SER = 1 − (1 − 2 (1 − 1/√M) Q(√(3Γ / (M − 1))))². */
    @Override
    public double snrDbFor(double ser) {
        double ofAxis = ser / (1 + Math.sqrt(1 - Math.min(1, ser)));
        double z = GaussianTail.inverse(ofAxis / (2 - 2.0 / levels));
        return 20 * StrictMath.log10(z / Math.sqrt(2) / unit);
    }
}
