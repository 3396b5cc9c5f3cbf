package io.multicell.phy;

/**
 * One user's symbols in a frame, or in a subband of it. They name their modulation, so whoever holds them need not assume
 * that it is the same for another user or frame.
 *
 * @param indices of the modulation's points, [subcarrier][period]
 */
public record Symbols(Modulation modulation, int[] indices) {
    /** The inverse of {@link #toBytes}. */
    public static Symbols ofBytes(Modulation modulation, byte[] bytes) {
        int[] indices = new int[bytes.length];
        for (int period = 0; period < indices.length; period++) {
            indices[period] = Byte.toUnsignedInt(bytes[period]);
        }
        return new Symbols(modulation, indices);
    }

    /** The indices, a byte each. */
    public byte[] toBytes() {
        byte[] bytes = new byte[indices.length];
        for (int period = 0; period < bytes.length; period++) {
            bytes[period] = (byte) indices[period];
        }
        return bytes;
    }

    public double re(int period) {
        return modulation.re(indices[period]);
    }

    public double im(int period) {
        return modulation.im(indices[period]);
    }
}
