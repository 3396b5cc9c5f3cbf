package io.multicell.engine.sampling;

/**
 * What resampling needs of one metric in one drop, in memory that does not grow with the frames.
 *
 * @param count of the trials or values; 0 if the drop has none
 * @param steps for a quantile: the values, or evenly spaced ones that each stand for an equal share of them, in steps
 *     of their histogram
 */
@SuppressWarnings("ArrayRecordComponent")
record DropTotals(double sum, long count, int[] steps) {}
