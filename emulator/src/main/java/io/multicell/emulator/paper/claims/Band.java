package io.multicell.emulator.paper.claims;

import io.multicell.emulator.paper.survey.Estimate;
import io.multicell.emulator.results.Numbers;

/**
 * The values that bear a claim out, both ends included.
 *
 * @param wording with %s where the unit goes
 */
record Band(double min, double max, String wording) {
    static Band above(double limit) {
        return new Band(Math.nextUp(limit), Double.POSITIVE_INFINITY, "above " + worded(limit));
    }

    static Band below(double limit) {
        return new Band(Double.NEGATIVE_INFINITY, Math.nextDown(limit), "below " + worded(limit));
    }

    static Band atLeast(double limit) {
        return new Band(limit, Double.POSITIVE_INFINITY, "at least " + worded(limit));
    }

    static Band atMost(double limit) {
        return new Band(Double.NEGATIVE_INFINITY, limit, "at most " + worded(limit));
    }

    static Band between(double min, double max) {
        return new Band(min, max, "from " + Numbers.rounded(min) + " to " + worded(max));
    }

    static Band exactly(double value) {
        return new Band(value, value, "exactly " + worded(value));
    }

    /** By the whole interval, never by the value alone. */
    Finding judge(Estimate estimate) {
        if (estimate.low() >= min && estimate.high() <= max) {
            return Finding.HOLDS;
        }
        return estimate.high() < min || estimate.low() > max ? Finding.FAILS : Finding.OPEN;
    }

    private static String worded(double limit) {
        return Numbers.rounded(limit).toPlainString() + "%s";
    }
}
