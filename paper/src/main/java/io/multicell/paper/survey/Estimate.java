package io.multicell.paper.survey;

import io.multicell.engine.sampling.Proportion;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * A measured value and its 95% interval, which is unbounded where the sample is too small for one.
 *
 * @param value NaN if there is no sample
 */
public record Estimate(double value, double low, double high, long samples) {
    private static final double TAIL = 0.025;

    /** A count or a formula's value, with no sampling error. */
    public static Estimate exact(double value) {
        return new Estimate(value, value, value, 1);
    }

    /** The interval lies between two order statistics, so it assumes no distribution. It needs six values. */
    public static Estimate median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        int n = sorted.length;
        if (n == 0) {
            return unbounded(Double.NaN, 0);
        }
        double median = (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
        // The chance that fewer than this many values fall below the true median is under TAIL.
        int rank = BinomialDistribution.of(n, 0.5).inverseCumulativeProbability(TAIL);
        return rank == 0 ? unbounded(median, n) : new Estimate(median, sorted[rank - 1], sorted[n - rank], n);
    }

    static Estimate percent(Proportion share) {
        return share.trials() == 0
                ? unbounded(Double.NaN, 0)
                : new Estimate(100 * share.value(), 100 * share.low(), 100 * share.high(), share.trials());
    }

    /** Newcombe's interval for two shares. It is wider than it need be where they rise and fall together. */
    public Estimate minus(Estimate other) {
        long both = Math.min(samples, other.samples);
        double difference = value - other.value;
        return both == 0
                ? unbounded(Double.NaN, 0)
                : new Estimate(
                        difference,
                        difference - StrictMath.hypot(value - low, other.high - other.value),
                        difference + StrictMath.hypot(high - value, other.value - other.low),
                        both);
    }

    public boolean bounded() {
        return Double.isFinite(low) && Double.isFinite(high);
    }

    private static Estimate unbounded(double value, long samples) {
        return new Estimate(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, samples);
    }
}
