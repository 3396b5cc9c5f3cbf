package io.multicell.phy.code;

/**
 * Turns LLRs of any scale into the decoder's integers. A power of two brings their median magnitude
 * to 2¹² or up to twice that, which leaves about 36 dB below it and 33 dB above.
 */
final class FixedPoint {
    /** The largest magnitude, which an infinite LLR gets too. */
    static final int LIMIT = 1 << 23;

    private static final int MEDIAN_EXPONENT = 12;

    private FixedPoint() {}

    /**
     * One code block's LLRs, descrambled. NaN becomes 0, and no other value loses its sign.
     *
     * @param flips 1 for each LLR whose sign scrambling has changed
     */
    static int[] of(float[] llrs, byte[] flips, int start, int count) {
        double scale = Math.scalb(1.0, MEDIAN_EXPONENT - medianExponent(llrs, start, count));
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            float llr = llrs[start + i];
            double scaled = Math.abs(llr * scale);
            int magnitude = scaled < LIMIT ? (scaled == 0 ? 0 : (int) scaled + 1) : scaled > 0 ? LIMIT : 0;
            int sign = Float.floatToRawIntBits(llr) >> 31 ^ -flips[start + i];
            values[i] = (magnitude ^ sign) - sign;
        }
        return values;
    }

    /** The median binary exponent of the LLRs that are finite and not zero. */
    private static int medianExponent(float[] llrs, int start, int count) {
        int[] counts = new int[256];
        int zeros = 0;
        for (int i = start; i < start + count; i++) {
            counts[Float.floatToRawIntBits(llrs[i]) >> 23 & 255]++;
            zeros += llrs[i] == 0 ? 1 : 0;
        }
        counts[0] -= zeros;
        int half = (count - zeros - counts[255] + 1) / 2;
        int biased = 0;
        for (int seen = counts[0]; seen < half; seen += counts[biased]) {
            biased++;
        }
        return biased - Float.MAX_EXPONENT;
    }
}
