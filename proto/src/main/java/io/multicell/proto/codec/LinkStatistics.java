package io.multicell.proto.codec;

import io.multicell.proto.Vectors;
import io.multicell.proto.wire.LinkMoments;

/**
 * One radio link in the long term: h ~ CN(mean, variance I).
 *
 * @param errorStd of one entry of a fresh estimate
 * @param correlation ρ as {re, im}: the scattered part now is ρ times that of a report, plus what is new
 * @param localCorrelation the same for a fresh estimate; below 1 only if the channel moves within the frame
 */
public record LinkStatistics(
        double[] mean, double variance, double errorStd, double[] correlation, double[] localCorrelation) {
    public static LinkStatistics fromWire(LinkMoments wire) {
        return new LinkStatistics(
                wire.getMeanList().stream().mapToDouble(Double::doubleValue).toArray(),
                wire.getVariance(),
                wire.getErrorStd(),
                new double[] {wire.getCorrelationRe(), wire.getCorrelationIm()},
                new double[] {wire.getLocalCorrelationRe(), wire.getLocalCorrelationIm()});
    }

    public LinkMoments toWire() {
        return LinkMoments.newBuilder()
                .addAllMean(Vectors.toWire(mean).getValuesList())
                .setVariance(variance)
                .setErrorStd(errorStd)
                .setCorrelationRe(correlation[0])
                .setCorrelationIm(correlation[1])
                .setLocalCorrelationRe(localCorrelation[0])
                .setLocalCorrelationIm(localCorrelation[1])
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
        double[] predicted = mean.clone();
        Vectors.add(predicted, rho[0], rho[1], Vectors.plus(estimate, -1, mean));
        return predicted;
    }

    private double errorVariance(double[] rho, double codecVariance) {
        double kept = Math.min(1, Vectors.power(rho));
        return kept * (errorStd * errorStd + codecVariance) + (1 - kept) * variance;
    }
}
