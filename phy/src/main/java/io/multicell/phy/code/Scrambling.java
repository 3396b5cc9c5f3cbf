package io.multicell.phy.code;

/** The Gold sequence c(n) of TS 38.211 §5.2.1, which §7.3.1.1 adds to the coded bits. */
final class Scrambling {
    /** N_c, the bits that are passed over. */
    private static final int OFFSET = 1600;

    /** Each register gives up to 28 new bits at once, and this many divides the offset. */
    private static final int STEP = 25;

    private Scrambling() {}

    /** The first bits of the sequence whose c_init is the low 31 bits of the seed. */
    static byte[] sequence(int seed, int length) {
        byte[] bits = new byte[length];
        // Bit i of a register is x(n + i).
        int x1 = 1;
        int x2 = seed & Integer.MAX_VALUE;
        for (int n = -OFFSET; n < length; n += STEP) {
            if (n >= 0) {
                int count = Math.min(STEP, length - n);
                for (int i = 0; i < count; i++) {
                    bits[n + i] = (byte) ((x1 ^ x2) >> i & 1);
                }
            }
            x1 = advance(x1, x1 ^ x1 >> 3);
            x2 = advance(x2, x2 ^ x2 >> 1 ^ x2 >> 2 ^ x2 >> 3);
        }
        return bits;
    }

    private static int advance(int register, int feedback) {
        return (register >> STEP | feedback << (31 - STEP)) & Integer.MAX_VALUE;
    }
}
