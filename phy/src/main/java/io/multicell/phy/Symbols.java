package io.multicell.phy;

/**
 * One user's symbols in a frame, or in a subband of it. They name their modulation, so whoever holds them need not assume
 * that it is the same for another user or frame.
 *
 * @param indices of the modulation's points, [subcarrier][period]
 */
public record Symbols(Modulation modulation, int[] indices) {
    public double re(int period) {
        return modulation.re(indices[period]);
    }

    public double im(int period) {
        return modulation.im(indices[period]);
    }
}
