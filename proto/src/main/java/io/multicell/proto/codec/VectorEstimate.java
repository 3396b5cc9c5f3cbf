package io.multicell.proto.codec;

/**
 * A complex vector as it comes off a link.
 *
 * @param errorVariance what the codec added to one complex entry: ε_q²
 */
public record VectorEstimate(double[] vector, double errorVariance) {}
