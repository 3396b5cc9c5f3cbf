package io.multicell.phy;

/**
 * What a {@link Detector} made of one user's frame. It holds only the symbol periods that carry data, subcarrier after
 * subcarrier.
 *
 * @param received with noise and after any phase correction, in noise amplitudes, interleaved
 * @param sinr linear
 * @param errors how many symbols were taken for another
 * @param bitErrors how many of their bits were wrong, before any decoder
 */
public record Detection(Symbols sent, double[] received, double[] sinr, int errors, int bitErrors) {}
