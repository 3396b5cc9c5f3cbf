package io.multicell.phy.code;

/** The size of a transport block on one layer, by TS 38.214 §5.1.3.2. */
public final class BlockSize {
    /** Table 5.1.3.2-1. */
    private static final int[] SMALL = {
        24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 136, 144, 152, 160, 168, 176, 184, 192, 208, 224,
        240, 256, 272, 288, 304, 320, 336, 352, 368, 384, 408, 432, 456, 480, 504, 528, 552, 576, 608, 640, 672, 704,
        736, 768, 808, 848, 888, 928, 984, 1032, 1064, 1128, 1160, 1192, 1224, 1256, 1288, 1320, 1352, 1416, 1480, 1544,
        1608, 1672, 1736, 1800, 1864, 1928, 2024, 2088, 2152, 2216, 2280, 2408, 2472, 2536, 2600, 2664, 2728, 2792,
        2856, 2976, 3104, 3240, 3368, 3496, 3624, 3752, 3824
    };

    private BlockSize() {}

    /**
     * The bits of a block, without its CRC. Every period counts: step 1's cap of 156 in a resource
     * block is left out, since a frame need not be a slot.
     *
     * @param periods the symbols that carry the block, N_RE
     */
    public static int of(int periods, int bitsPerSymbol, double rate) {
        if (periods < 1 || bitsPerSymbol < 1 || !(rate > 0 && rate < 1)) {
            throw new IllegalArgumentException(
                    "no block has " + periods + " periods of " + bitsPerSymbol + " bits at rate " + rate);
        }
        // Step 2. The product is rounded to 2^-20, so that 0.7 × 720 is 504 and not just under it.
        double info = Math.rint((double) periods * bitsPerSymbol * rate * 0x1p20) / 0x1p20;
        return info <= 3824 ? small(info) : large(info, rate);
    }

    /** The bits of a block with its CRC, B of TS 38.212 §7.2.1. */
    public static int withCrc(int blockBits) {
        return blockBits + Crc.ofTransportBlock(blockBits).length();
    }

    /**
     * Whether the block with its CRC has no more bits than its periods carry. One that barely fits may
     * still not be {@linkplain TransportBlockCode#isDecodable decodable}.
     */
    public static boolean fits(int periods, int bitsPerSymbol, double rate) {
        return withCrc(of(periods, bitsPerSymbol, rate)) <= (long) periods * bitsPerSymbol;
    }

    /** Step 3. */
    private static int small(double info) {
        int step = 1 << Math.max(3, Math.getExponent(info) - 6);
        int quantised = step * (int) (info / step);
        int i = 0;
        while (SMALL[i] < quantised) {
            i++;
        }
        return SMALL[i];
    }

    /** Step 4, which makes the code blocks whole bytes of one length. Its ties round upward. */
    private static int large(double info, double rate) {
        long step = 1L << (Math.getExponent(info - 24) - 5);
        long withCrc = Math.max(3840, step * Math.round((info - 24) / step)) + 24;
        long codeBlocks = rate <= 0.25 ? ceil(withCrc, 3816) : withCrc > 8448 ? ceil(withCrc, 8424) : 1;
        return Math.toIntExact(8 * codeBlocks * ceil(withCrc, 8 * codeBlocks) - 24);
    }

    private static long ceil(long dividend, long divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
