package io.multicell.backhaul.link;

/**
 * How one directed link treats messages.
 *
 * @param jitterNs each message waits a further time, uniform from 0 to this
 * @param rateBps bits a second, {@link #UNLIMITED} or {@link #STALLED}
 * @param queueBytes how much may wait for the rate
 * @param loss a probability for each message, as are {@code duplicate} and {@code corrupt}
 * @param burstNs above 0, loss comes in bad spells of this mean length, and is their share of the time
 * @param trace what it gives replaces these conditions: see {@link #at}
 */
public record LinkConditions(
        long delayNs,
        long jitterNs,
        double loss,
        long rateBps,
        long queueBytes,
        double duplicate,
        double corrupt,
        long burstNs,
        LinkTrace trace) {
    public static final long UNLIMITED = 0;
    /** Nothing leaves. Only a trace has this rate. */
    public static final long STALLED = -1;

    public static final LinkConditions IDEAL = new LinkConditions(0, 0, 0, UNLIMITED, 256_000, 0, 0);

    /** With independent losses and no trace. */
    public LinkConditions(
            long delayNs, long jitterNs, double loss, long rateBps, long queueBytes, double duplicate, double corrupt) {
        this(delayNs, jitterNs, loss, rateBps, queueBytes, duplicate, corrupt, 0, RowTrace.NONE);
    }

    /** @param traceNs the time in the trace */
    public LinkConditions at(long traceNs) {
        return trace.at(traceNs).replacing(this);
    }

    /** How long a message of this size occupies the link, at the mean rate if a trace sets that. */
    public long serialisationNs(long bytes) {
        return Link.serialisationNs(bytes, trace.meanRateBps().orElse(rateBps));
    }

    /**
     * The longest that a message travels beyond its {@link #serialisationNs}. Under a trace, the two add up to the 99th
     * percentile of its transit time, and the largest jitter.
     */
    public long worstFlightNs(long bytes) {
        long waitNs = trace.meanRateBps().isPresent() ? serialisationNs(bytes) : 0;
        return (trace.givesDelay() ? 0 : delayNs) + trace.slowTransitNs(bytes) - waitNs + jitterNs;
    }

    /** The lower of two rates. */
    public static long slower(long a, long b) {
        if (a == UNLIMITED) {
            return b;
        }
        return b == UNLIMITED ? a : Math.min(a, b);
    }
}
