package io.multicell.engine.air;

import io.multicell.phy.Symbols;

/**
 * One user's frame, scored on the true channel. Its arrays run over the symbol periods that carry data, subcarrier after
 * subcarrier.
 *
 * @param symbols what was meant
 * @param received as in {@link io.multicell.phy.Detection}
 * @param sinr linear
 * @param targetMet symbols whose SINR was within 0.05 dB of the original target, or above
 * @param rate the mean of log₂(1 + SINR), in bit/s/Hz. Under a symbol-level signal a period counts for at most a symbol's bits.
 * @param unlimitedRate the same with no such limit, which only sums up the margins of a symbol-level scheme
 * @param fromMargin the share of the carrier on which the serving cell sent a symbol-level signal, whose SINR is a margin
 */
public record Reception(
        Symbols symbols,
        double[] received,
        double[] sinr,
        int errors,
        int bitErrors,
        int targetMet,
        double rate,
        double unlimitedRate,
        double fromMargin) {
    /** How many bits the symbols carry. */
    public int bits() {
        return sinr.length * symbols.modulation().bits();
    }
}
