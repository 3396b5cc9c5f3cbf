package io.multicell.engine.sampling;

/** One scheme's figure less another's, with its interval over the same resampled placements. */
public record Gap(double difference, Interval interval) {
    /** @param margin a difference under this is of no practical weight, however sure it is */
    public boolean isTie(double margin) {
        return interval.holds(0) || Math.abs(difference) < margin;
    }
}
