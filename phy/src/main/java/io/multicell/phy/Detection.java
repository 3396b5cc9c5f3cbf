package io.multicell.phy;

/**
 * What a {@link Detector} made of one user's frame. It holds only the symbol periods that carry data, subcarrier after
 * subcarrier.
 *
 * @param received with noise, interleaved. Equalised samples are in the units of the constellation. Others are in noise
 *     amplitudes, after any phase correction.
 * @param sinr linear, as it is scored
 * @param demapSinr what {@link Modulation#demap} takes with equalised samples. It differs from the scored one only for PSK
 *     under a symbol-level signal, where that is a margin.
 * @param errors how many symbols were taken for another
 * @param bitErrors how many of their bits were wrong, before any decoder
 */
public record Detection(Symbols sent, double[] received, double[] sinr, double[] demapSinr, int errors, int bitErrors) {
    /** The same frame for a user with no connection, who loses every bit. */
    public Detection lost() {
        double[] none = new double[sinr.length];
        return new Detection(
                sent,
                received,
                none,
                none,
                none.length,
                none.length * sent.modulation().bits());
    }
}
