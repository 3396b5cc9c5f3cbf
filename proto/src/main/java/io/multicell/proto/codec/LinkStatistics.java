package io.multicell.proto.codec;

import io.multicell.proto.Vectors;
import io.multicell.proto.wire.LinkMoments;

/**
 * One radio link in the long term: h ~ CN(mean, variance I).
 *
 * @param errorStd of one entry of a fresh estimate
 * @param correlation ρ as {re, im}: the scattered part now is ρ times that of a report, plus what is new
 */
public record LinkStatistics(double[] mean, double variance, double errorStd, double[] correlation) {
    public static LinkStatistics fromWire(LinkMoments wire) {
        return new LinkStatistics(
                wire.getMeanList().stream().mapToDouble(Double::doubleValue).toArray(),
                wire.getVariance(),
                wire.getErrorStd(),
                new double[] {wire.getCorrelationRe(), wire.getCorrelationIm()});
    }

    public LinkMoments toWire() {
        return LinkMoments.newBuilder()
                .addAllMean(Vectors.toWire(mean).getValuesList())
                .setVariance(variance)
                .setErrorStd(errorStd)
                .setCorrelationRe(correlation[0])
                .setCorrelationIm(correlation[1])
                .build();
    }

    /** β = v + ‖μ‖²/M */
    public static double gain(double[] mean, double variance) {
        return variance + 2 * Vectors.power(mean) / mean.length;
    }

    /** √β */
    double amplitude() {
        return Math.sqrt(gain(mean, variance));
    }

    /** What a report says of its frame's channel: μ + ρ(ĥ − μ), with variance |ρ|²(ε² + ε_q²) + (1 − |ρ|²)v. */
    public Decoded predict(Decoded report) {
        double[] predicted = mean.clone();
        Vectors.add(predicted, correlation[0], correlation[1], Vectors.plus(report.vector(), -1, mean));
        double kept = Math.min(1, Vectors.power(correlation));
        return new Decoded(predicted, kept * (errorStd * errorStd + report.errorVariance()) + (1 - kept) * variance);
    }
}
