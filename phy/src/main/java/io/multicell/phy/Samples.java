package io.multicell.phy;

/**
 * What the air hands to one user's {@link Detector} for a frame.
 *
 * @param values with noise, in noise amplitudes, [subcarrier][period] and interleaved
 * @param sinr linear, [subcarrier][period]
 * @param linear by subband: whether beams serve the user there, and not a symbol-level signal
 */
public record Samples(double[] values, double[] sinr, boolean[] linear) {}
