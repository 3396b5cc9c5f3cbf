package io.multicell.phy;

import java.util.List;

/** A constellation of mean power 1, whose points are numbered from 0. Implementations are immutable. */
public interface Modulation {
    /** A straight piece of the border between two decision regions. */
    record Boundary(double fromRe, double fromIm, double toRe, double toIm) {}

    /** The modulation of this {@link #name}. There is one of each, so its tables are made once. */
    static Modulation named(String name) {
        return Modulations.named(name);
    }

    /** QPSK or the QAM whose symbols carry 2, 4, 6 or 8 bits. Users whose modulations vary have only these. */
    static Modulation ofBits(int bits) {
        return named(bits == 2 ? "4psk" : (1 << bits) + "qam");
    }

    /** What stands for it in the nodes' settings, such as {@code 8psk} or {@code 16qam}. */
    String name();

    /** How many bits a symbol carries. */
    int bits();

    /** How many points there are. */
    default int order() {
        return 1 << bits();
    }

    double re(int index);

    double im(int index);

    /** The bits that a point carries. The first is the most significant. */
    int label(int index);

    /** The point that carries these bits. */
    int index(int label);

    /** The points that carry a whole number of symbols' bits, which are given a byte each. */
    default int[] map(byte[] sent) {
        int bits = bits();
        int[] indices = new int[sent.length / bits];
        for (int t = 0; t < indices.length; t++) {
            int label = 0;
            for (int bit = 0; bit < bits; bit++) {
                label = label << 1 | sent[t * bits + bit];
            }
            indices[t] = index(label);
        }
        return indices;
    }

    /** The index of the nearest point. */
    int detect(double receivedRe, double receivedIm);

    /**
     * Writes each bit's log-likelihood ratio, from the nearest point in which it is 0 and the nearest in which it is 1
     * (max-log). A positive ratio means 0.
     *
     * @param receivedRe with {@code receivedIm}, a sample divided by its gain, so that it is the point plus noise
     * @param sinr 1 over the variance of that noise
     * @param at where the first bit's ratio goes
     */
    void demap(double receivedRe, double receivedIm, double sinr, float[] ratios, int at);

    /**
     * The ratios of all periods' bits, in the order of {@link #map}.
     *
     * @param received interleaved
     */
    default float[] demap(double[] received, double[] sinr) {
        int bits = bits();
        float[] ratios = new float[sinr.length * bits];
        for (int t = 0; t < sinr.length; t++) {
            demap(received[2 * t], received[2 * t + 1], sinr[t], ratios, t * bits);
        }
        return ratios;
    }

    /** The bit-interleaved mutual information in noise alone, in bits a symbol, at a linear SINR. */
    double information(double sinr);

    /** The borders of the decision regions, within the square that reaches this far along each axis. */
    List<Boundary> boundaries(double reach);

    /** Roughly the SNR at which noise alone gives this symbol error rate, which must be above 0. It only steers searches. */
    double snrDbFor(double ser);
}
