package io.multicell.proto.codec;

import io.multicell.phy.Vectors;
import io.multicell.proto.wire.LinkMoments;
import java.util.Arrays;
import java.util.List;

/**
 * One radio link in the long term: h ~ CN(mean, variance I).
 *
 * @param errorStd of one entry of a fresh estimate
 * @param correlation ρ as {re, im}: the scattered part now is ρ times that of a report, plus what is new
 * @param localCorrelation the same for a fresh estimate; below 1 only if the channel moves within the frame
 * @param coherence c, the share of the variance that a subband's mean channel keeps: for a whole subband, and then for
 *     the last one if that is shorter. The methods take the first.
 */
public record LinkStatistics(
        double[] mean,
        double variance,
        double errorStd,
        double[] correlation,
        double[] localCorrelation,
        double[] coherence) {
    /** Of a channel that is the same on all subcarriers. */
    public LinkStatistics(
            double[] mean, double variance, double errorStd, double[] correlation, double[] localCorrelation) {
        this(mean, variance, errorStd, correlation, localCorrelation, new double[] {1});
    }

    public static LinkStatistics fromWire(LinkMoments wire) {
        return new LinkStatistics(
                wire.getMeanList().stream().mapToDouble(Double::doubleValue).toArray(),
                wire.getVariance(),
                wire.getErrorStd(),
                new double[] {wire.getCorrelationRe(), wire.getCorrelationIm()},
                new double[] {wire.getLocalCorrelationRe(), wire.getLocalCorrelationIm()},
                coherence(wire.getCoherenceList()));
    }

    /** From the wire, where none means 1. */
    static double[] coherence(List<Double> wire) {
        return wire.isEmpty()
                ? new double[] {1}
                : wire.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public LinkMoments toWire() {
        return LinkMoments.newBuilder()
                .addAllMean(WireVectors.toWire(mean).getValuesList())
                .setVariance(variance)
                .setErrorStd(errorStd)
                .setCorrelationRe(correlation[0])
                .setCorrelationIm(correlation[1])
                .setLocalCorrelationRe(localCorrelation[0])
                .setLocalCorrelationIm(localCorrelation[1])
                .addAllCoherence(WireVectors.toWire(coherence).getValuesList())
                .build();
    }

    /** Of the channel times this factor. */
    public LinkStatistics scaledBy(double factor) {
        return new LinkStatistics(
                Arrays.stream(mean).map(part -> part * factor).toArray(),
                variance * factor * factor,
                errorStd * factor,
                correlation,
                localCorrelation,
                coherence);
    }

    /** As the last subband meets them. */
    public LinkStatistics inLastSubband() {
        return new LinkStatistics(
                mean, variance, errorStd, correlation, localCorrelation, new double[] {coherence[coherence.length - 1]
                });
    }

    /** β = v + ‖μ‖²/M */
    public static double gain(double[] mean, double variance) {
        return variance + 2 * Vectors.power(mean) / mean.length;
    }

    /** √β */
    double amplitude() {
        return Math.sqrt(gain(mean, variance));
    }

    /** What a report says of its frame's channel: μ + ρ(ĥ − μ), with variance |ρ|²(ε² + ε_q²) + (1 − |ρ|²c)v. */
    public VectorEstimate predict(VectorEstimate report) {
        return new VectorEstimate(
                shrunk(report.vector(), correlation), errorVariance(correlation, report.errorVariance()));
    }

    /** What a fresh estimate says of its frame's channel. */
    public VectorEstimate predictLocally(double[] estimate) {
        boolean frozen = localCorrelation[0] == 1 && localCorrelation[1] == 0;
        return new VectorEstimate(
                frozen ? estimate : shrunk(estimate, localCorrelation), errorVariance(localCorrelation, 0));
    }

    /**
     * A report as a sample of what a local solve will meet. That solve has a fresh estimate, so the report's age adds no
     * error, and a margin for it would protect nothing.
     */
    public VectorEstimate asSample(VectorEstimate report) {
        return new VectorEstimate(report.vector(), errorVariance(localCorrelation, 0) + report.errorVariance());
    }

    private double[] shrunk(double[] estimate, double[] rho) {
        double[] predicted = new double[mean.length];
        for (int i = 0; i < mean.length; i += 2) {
            double re = estimate[i] - mean[i];
            double im = estimate[i + 1] - mean[i + 1];
            predicted[i] = mean[i] + (rho[0] * re - rho[1] * im);
            predicted[i + 1] = mean[i + 1] + (rho[0] * im + rho[1] * re);
        }
        return predicted;
    }

    private double errorVariance(double[] rho, double codecVariance) {
        double kept = Math.min(1, Vectors.power(rho));
        return kept * (errorStd * errorStd + codecVariance) + (1 - kept * coherence[0]) * variance;
    }
}
