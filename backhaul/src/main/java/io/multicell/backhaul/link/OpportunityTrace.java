package io.multicell.backhaul.link;

import java.util.OptionalLong;
import java.util.stream.LongStream;

/** Mahimahi's kind of trace: the instants at which 1,500 bytes may leave. They are numbered on through the repeats. */
public final class OpportunityTrace extends LinkTrace {
    public static final int BYTES = 1500;

    private static final long MS = 1_000_000;

    private final long[] instantsNs;

    /** @param instantsNs whole milliseconds that never decrease. The last is above 0, and is the period. It keeps them. */
    public OpportunityTrace(SourceFile source, long[] instantsNs) {
        super(source, instantsNs[instantsNs.length - 1]);
        this.instantsNs = instantsNs;
    }

    private OpportunityTrace(OpportunityTrace same, TraceSettings settings) {
        super(same, settings);
        instantsNs = same.instantsNs;
    }

    @Override
    public LinkTrace with(TraceSettings settings) {
        return new OpportunityTrace(this, settings);
    }

    /** The first instant after this time. */
    public long nextNs(long afterNs) {
        return instantNs(firstAfter(afterNs));
    }

    /** How many bytes may leave at exactly this time. */
    public long bytesAt(long timeNs) {
        return BYTES * (firstAfter(timeNs) - firstAfter(timeNs - 1));
    }

    @Override
    public OptionalLong meanRateBps() {
        return OptionalLong.of(Math.max(1, Math.round(8e9 * BYTES * instantsNs.length / periodNs())));
    }

    @Override
    LinkChange at(long timeNs) {
        return LinkChange.rate(meanRateBps().getAsLong());
    }

    @Override
    TraceTotals within(long fromNs, long toNs) {
        return new TraceTotals(toNs - fromNs, 0, 0, 8.0 * BYTES * (firstAfter(toNs) - firstAfter(fromNs)), Double.NaN);
    }

    @Override
    boolean givesDelay() {
        return false;
    }

    /**
     * Each message counts as sent just after a whole millisecond, since frames may keep step with the trace and then
     * always meet the same part of one. A trace of over 2,000 s is taken in longer steps.
     */
    @Override
    Transits transits(long bytes) {
        long further = Math.max(0, bytes - 1) / BYTES;
        LongStream.Builder timesNs = LongStream.builder();
        LongStream.Builder weights = LongStream.builder();
        long partNs = Math.max(1, periodNs() / MS / 1_000_000) * MS;
        for (long first = 0; first < instantsNs.length; first++) {
            for (long sentNs = instantNs(first - 1); sentNs < instantNs(first); sentNs += partNs) {
                timesNs.add(instantNs(first + further) - sentNs);
                weights.add(Math.min(partNs, instantNs(first) - sentNs));
            }
        }
        return new Transits(timesNs.build().toArray(), weights.build().toArray());
    }

    private long instantNs(long number) {
        return Math.floorDiv(number, instantsNs.length) * periodNs()
                + instantsNs[Math.floorMod(number, instantsNs.length)];
    }

    private long firstAfter(long timeNs) {
        long withinNs = Math.floorMod(timeNs, periodNs());
        int low = 0;
        int high = instantsNs.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (instantsNs[middle] > withinNs) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return Math.floorDiv(timeNs, periodNs()) * instantsNs.length + low;
    }
}
