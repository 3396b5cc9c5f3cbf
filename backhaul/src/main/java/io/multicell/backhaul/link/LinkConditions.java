package io.multicell.backhaul.link;

/**
 * How one directed link treats messages.
 *
 * @param jitterNs each message waits a further time, uniform from 0 to this
 * @param rateBps bits a second, or {@link #UNLIMITED}
 * @param queueBytes how much may wait for the rate
 * @param loss a probability for each message, as are {@code duplicate} and {@code corrupt}
 */
public record LinkConditions(
        long delayNs, long jitterNs, double loss, long rateBps, long queueBytes, double duplicate, double corrupt) {
    public static final long UNLIMITED = 0;

    public static final LinkConditions IDEAL = new LinkConditions(0, 0, 0, UNLIMITED, 256_000, 0, 0);

    /** How long a message of this size occupies the link. */
    public long serialisationNs(long bytes) {
        return Link.serialisationNs(bytes, rateBps);
    }

    /** The longest that a message travels once it has been serialised. */
    public long worstFlightNs() {
        return delayNs + jitterNs;
    }
}
