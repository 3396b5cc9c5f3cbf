package io.multicell.paper.claims;

import io.multicell.engine.results.Numbers;
import io.multicell.paper.survey.Estimate;

/**
 * The values that bear a claim out, both ends included.
 *
 * @param wording with %s where the unit goes
 */
record AcceptedRange(double min, double max, String wording) {
    static AcceptedRange above(double limit) {
        return new AcceptedRange(Math.nextUp(limit), Double.POSITIVE_INFINITY, "above " + worded(limit));
    }

    static AcceptedRange below(double limit) {
        return new AcceptedRange(Double.NEGATIVE_INFINITY, Math.nextDown(limit), "below " + worded(limit));
    }

    static AcceptedRange atLeast(double limit) {
        return new AcceptedRange(limit, Double.POSITIVE_INFINITY, "at least " + worded(limit));
    }

    static AcceptedRange atMost(double limit) {
        return new AcceptedRange(Double.NEGATIVE_INFINITY, limit, "at most " + worded(limit));
    }

    static AcceptedRange between(double min, double max) {
        return new AcceptedRange(min, max, "from " + Numbers.rounded(min) + " to " + worded(max));
    }

    static AcceptedRange exactly(double value) {
        return new AcceptedRange(value, value, "exactly " + worded(value));
    }

    /** By the whole interval, never by the value alone. */
    Finding judge(Estimate estimate) {
        if (estimate.low() >= min && estimate.high() <= max) {
            return Finding.HOLDS;
        }
        return estimate.high() < min || estimate.low() > max ? Finding.FAILS : Finding.OPEN;
    }

    boolean hasTwoEnds() {
        return Double.isFinite(min) && Double.isFinite(max);
    }

    boolean contains(double value) {
        return value >= min && value <= max;
    }

    /** Whether the inner half of the interval, about one standard error each way, reaches the band. */
    boolean isNear(Estimate estimate) {
        return !estimate.bounded()
                || ((estimate.value() + estimate.high()) / 2 >= min && (estimate.value() + estimate.low()) / 2 <= max);
    }

    /** Never so for a band with one end, whose centre is infinite. */
    boolean centreIsBetween(double one, double other) {
        double centre = (min + max) / 2;
        return Math.min(one, other) < centre && centre <= Math.max(one, other);
    }

    private static String worded(double limit) {
        return Numbers.rounded(limit).toPlainString() + "%s";
    }
}
