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

    /** Adds w s to each period's vector. The vectors lie end to end. */
    public void modulate(double[] beam, double[] vectors) {
        for (int t = 0; t < indices.length; t++) {
            double re = re(t);
            double im = im(t);
            for (int i = 0, at = t * beam.length; i < beam.length; i += 2, at += 2) {
                vectors[at] += re * beam[i] - im * beam[i + 1];
                vectors[at + 1] += re * beam[i + 1] + im * beam[i];
            }
        }
    }

    public double re(int period) {
        return modulation.re(indices[period]);
    }

    public double im(int period) {
        return modulation.im(indices[period]);
    }
}
