package io.multicell.engine.sampling;

/** How much more power one scheme needs than another, in dB, with its interval over the same resampled placements. */
public record Gap(double db, Interval interval) {
    /** Less than this is of no practical weight, however sure it is. */
    public static final double TIE_DB = 0.3;

    public boolean isTie() {
        return interval.holds(0) || Math.abs(db) < TIE_DB;
    }
}
