package io.multicell.phy;

/**
 * What the air hands to one user's {@link Detector} for a frame.
 *
 * @param values with noise, in noise amplitudes, [subcarrier][period] and interleaved
 * @param sinr linear, [subcarrier][period]
 * @param gains of the user's own beam, laid out as the values, where the signal is linear. Only equalising needs them.
 * @param linear by subband: whether beams serve the user there, and not a symbol-level signal
 */
public record Samples(double[] values, double[] sinr, double[] gains, boolean[] linear) {}
