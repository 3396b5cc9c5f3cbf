package io.multicell.proto.codec;

/**
 * A cap, in multiples of the noise amplitude, as 16 logarithmic bits from 2^−16 to 2^24: steps of 0.004 dB. The lowest
 * code is zero, and the highest is no limit.
 */
public final class CapCodec {
    private static final int BITS = 16;
    private static final int UNLIMITED = (1 << BITS) - 1;
    private static final double LOWEST_LOG = -16 * StrictMath.log(2);
    private static final double STEP_LOG = 40 * StrictMath.log(2) / (UNLIMITED - 2);

    private CapCodec() {}

    public static void writeRoundedUp(BitWriter out, double cap) {
        out.write(cap == 0 ? 0 : (long) Math.max(1, Math.min(UNLIMITED, Math.ceil(code(cap)))), BITS);
    }

    public static void writeRoundedDown(BitWriter out, double cap) {
        out.write((long) Math.max(0, Math.min(UNLIMITED - 1, Math.floor(code(cap)))), BITS);
    }

    public static double read(BitReader in) {
        long code = in.read(BITS);
        if (code == UNLIMITED) {
            return Double.POSITIVE_INFINITY;
        }
        return code == 0 ? 0 : StrictMath.exp(LOWEST_LOG + (code - 1) * STEP_LOG);
    }

    private static double code(double cap) {
        return 1 + (StrictMath.log(cap) - LOWEST_LOG) / STEP_LOG;
    }
}
