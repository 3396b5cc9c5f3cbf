package io.multicell.phy.code;

import java.util.Random;

/** Random bits, and their LLRs as BPSK. */
final class Blocks {
    private Blocks() {}

    static byte[] random(int count, Random random) {
        byte[] bits = new byte[count];
        for (int i = 0; i < count; i++) {
            bits[i] = (byte) random.nextInt(2);
        }
        return bits;
    }

    static float[] clean(byte[] bits) {
        float[] llrs = new float[bits.length];
        for (int i = 0; i < bits.length; i++) {
            llrs[i] = 1 - 2 * bits[i];
        }
        return llrs;
    }

    /** The ratio is that of QPSK with two of the bits in a symbol. */
    static float[] noisy(byte[] bits, double snrDb, Random random) {
        double deviation = StrictMath.pow(10, -snrDb / 20);
        float[] llrs = clean(bits);
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] += (float) (deviation * random.nextGaussian());
        }
        return llrs;
    }
}
