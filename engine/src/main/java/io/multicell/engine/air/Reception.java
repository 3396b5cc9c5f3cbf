package io.multicell.engine.air;

import io.multicell.phy.Symbols;

/**
 * One user's frame, scored on the true channel. Its arrays run over the symbol periods that carry data, subcarrier after
 * subcarrier.
 *
 * @param symbols what was meant
 * @param received with noise and after any phase correction, in noise amplitudes, interleaved
 * @param sinr linear
 * @param targetMet symbols whose SINR was within 0.05 dB of the original target, or above
 */
public record Reception(Symbols symbols, double[] received, double[] sinr, int errors, int targetMet) {}
