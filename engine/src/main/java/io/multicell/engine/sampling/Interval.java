package io.multicell.engine.sampling;

import java.util.stream.DoubleStream;

/** A 95% confidence interval, with both ends included. */
public record Interval(double low, double high) {
    /** The middle 95% of a statistic's resampled values, leaving out those that are undefined. */
    static Interval central(DoubleStream resampled) {
        double[] sorted = resampled.filter(Double::isFinite).sorted().toArray();
        int rank = Math.max(1, (sorted.length + 1) / 40);
        return new Interval(sorted[rank - 1], sorted[sorted.length - rank]);
    }

    public boolean holds(double value) {
        return low <= value && value <= high;
    }

    public boolean overlaps(Interval other) {
        return low <= other.high && other.low <= high;
    }
}
