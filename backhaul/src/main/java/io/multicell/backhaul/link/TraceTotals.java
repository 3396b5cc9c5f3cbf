package io.multicell.backhaul.link;

import java.util.OptionalDouble;

/**
 * A link trace's conditions, summed over some of its time. A mean is empty if the trace does not give it.
 *
 * @param delayedNs the time with a delay, which leaves out any at which everything is lost
 * @param delayNsNs the delay's integral over that time
 * @param bits that may leave, or NaN
 * @param lostNs the loss's integral, or NaN
 */
public record TraceTotals(double lengthNs, double delayedNs, double delayNsNs, double bits, double lostNs) {
    public static final TraceTotals NONE = new TraceTotals(0, 0, 0, 0, 0);

    public TraceTotals plus(TraceTotals other) {
        return new TraceTotals(
                lengthNs + other.lengthNs,
                delayedNs + other.delayedNs,
                delayNsNs + other.delayNsNs,
                bits + other.bits,
                lostNs + other.lostNs);
    }

    TraceTotals times(long count) {
        return new TraceTotals(count * lengthNs, count * delayedNs, count * delayNsNs, count * bits, count * lostNs);
    }

    public OptionalDouble delayNs() {
        return known(delayNsNs / delayedNs);
    }

    public OptionalDouble rateBps() {
        return known(1e9 * bits / lengthNs);
    }

    public OptionalDouble loss() {
        return known(lostNs / lengthNs);
    }

    private static OptionalDouble known(double mean) {
        return Double.isNaN(mean) ? OptionalDouble.empty() : OptionalDouble.of(mean);
    }
}
