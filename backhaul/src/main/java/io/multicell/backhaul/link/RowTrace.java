package io.multicell.backhaul.link;

import com.google.protobuf.ByteString;
import io.multicell.random.Draws;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;

/** A trace whose rows each hold until the next. */
public final class RowTrace extends LinkTrace {
    /** Gives nothing, so the link's own conditions hold. */
    public static final LinkTrace NONE = new RowTrace(
            new SourceFile(Path.of(""), "none", ByteString.EMPTY),
            new long[] {0},
            1,
            new long[0],
            new long[0],
            new double[0]);

    /** Sending times from which a percentile is taken, where the rate makes the transit time vary within a row. */
    private static final int SAMPLES = 10_000;
    /** A message is followed no further than this. */
    private static final long MAX_WAIT_NS = 100_000_000_000L;

    private final long[] startsNs;
    private final long[] delaysNs;
    private final long[] ratesBps;
    private final double[] losses;
    private final OptionalLong meanRateBps;

    /**
     * It keeps the arrays. That of a condition which the trace does not give is empty.
     *
     * @param startsNs rising from 0, and below the period
     */
    public RowTrace(
            SourceFile source, long[] startsNs, long periodNs, long[] delaysNs, long[] ratesBps, double[] losses) {
        super(source, periodNs);
        this.startsNs = startsNs;
        this.delaysNs = delaysNs;
        this.ratesBps = ratesBps;
        this.losses = losses;
        double mean = 0;
        for (int row = 0; row < ratesBps.length; row++) {
            mean += Math.max(0, ratesBps[row]) * ((double) lengthNs(row) / periodNs);
        }
        meanRateBps = ratesBps.length == 0 ? OptionalLong.empty() : OptionalLong.of(Math.max(1, Math.round(mean)));
    }

    private RowTrace(RowTrace same, TraceSettings settings) {
        super(same, settings);
        startsNs = same.startsNs;
        delaysNs = same.delaysNs;
        ratesBps = same.ratesBps;
        losses = same.losses;
        meanRateBps = same.meanRateBps;
    }

    @Override
    public LinkTrace with(TraceSettings settings) {
        return new RowTrace(this, settings);
    }

    /** How long the rate at this time is sure to hold, or Long.MAX_VALUE. */
    public long rateHoldsNs(long timeNs) {
        return ratesBps.length < 2 ? Long.MAX_VALUE : endNs(rowAt(timeNs)) - Math.floorMod(timeNs, periodNs());
    }

    public long longestDelayNs() {
        return Arrays.stream(delaysNs).max().orElse(0);
    }

    @Override
    public OptionalLong meanRateBps() {
        return meanRateBps;
    }

    @Override
    LinkChange at(long timeNs) {
        int row = rowAt(timeNs);
        return LinkChange.ofRow(
                givesDelay() ? delaysNs[row] : null,
                losses.length > 0 ? losses[row] : null,
                ratesBps.length > 0 ? ratesBps[row] : null);
    }

    @Override
    TraceTotals within(long fromNs, long toNs) {
        double delayedNs = 0;
        double delayNsNs = 0;
        double bits = ratesBps.length > 0 ? 0 : Double.NaN;
        double lostNs = losses.length > 0 ? 0 : Double.NaN;
        for (int row = rowAt(fromNs); row < startsNs.length && startsNs[row] < toNs; row++) {
            double heldNs = Math.min(toNs, endNs(row)) - Math.max(fromNs, startsNs[row]);
            if (givesDelay() && !losesAll(row)) {
                delayedNs += heldNs;
                delayNsNs += heldNs * delaysNs[row];
            }
            bits += ratesBps.length > 0 ? heldNs * Math.max(0, ratesBps[row]) / 1e9 : 0;
            lostNs += losses.length > 0 ? heldNs * losses[row] : 0;
        }
        return new TraceTotals(toNs - fromNs, delayedNs, delayNsNs, bits, lostNs);
    }

    @Override
    boolean givesDelay() {
        return delaysNs.length > 0;
    }

    /** A time at which everything is lost has no transit time, and so no weight. */
    @Override
    Transits transits(long bytes) {
        if (ratesBps.length == 0) {
            long[] weights = new long[delaysNs.length];
            Arrays.setAll(weights, row -> losesAll(row) ? 0 : lengthNs(row));
            return new Transits(delaysNs, weights);
        }
        long[] timesNs = new long[SAMPLES];
        long[] weights = new long[SAMPLES];
        for (int sample = 0; sample < SAMPLES; sample++) {
            // One in each equal part of the period, at a random place so that no pattern in the trace is missed.
            long sentNs = (long) ((sample + Draws.of(sample).uniform()) / SAMPLES * periodNs()) % periodNs();
            int row = rowAt(sentNs);
            timesNs[sample] = waitNs(sentNs, bytes) + (givesDelay() ? delaysNs[row] : 0);
            weights[sample] = losesAll(row) ? 0 : 1;
        }
        return new Transits(timesNs, weights);
    }

    private long waitNs(long sentNs, long bytes) {
        long nanobits = bytes * Link.NANOBITS_PER_BYTE;
        long waitNs = 0;
        int row = rowAt(sentNs);
        for (long leftNs = rateHoldsNs(sentNs); waitNs < MAX_WAIT_NS; leftNs = lengthNs(row)) {
            long rateBps = ratesBps[row];
            long needNs = Link.drainNs(nanobits, rateBps);
            if (needNs <= leftNs) {
                return Math.min(MAX_WAIT_NS, waitNs + needNs);
            }
            nanobits -= Math.max(0, rateBps) * leftNs;
            waitNs += leftNs;
            row = (row + 1) % startsNs.length;
        }
        return MAX_WAIT_NS;
    }

    private boolean losesAll(int row) {
        return losses.length > 0 && losses[row] == 1;
    }

    private int rowAt(long timeNs) {
        int found = Arrays.binarySearch(startsNs, Math.floorMod(timeNs, periodNs()));
        return found >= 0 ? found : -found - 2;
    }

    private long endNs(int row) {
        return row + 1 < startsNs.length ? startsNs[row + 1] : periodNs();
    }

    private long lengthNs(int row) {
        return endNs(row) - startsNs[row];
    }
}
