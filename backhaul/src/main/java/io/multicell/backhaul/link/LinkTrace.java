package io.multicell.backhaul.link;

import com.google.protobuf.ByteString;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Measured conditions of a link. They repeat without end, before time 0 too. Immutable and thread-safe. */
public abstract sealed class LinkTrace permits RowTrace, OpportunityTrace {
    private final SourceFile source;
    private final long periodNs;
    private final TraceSettings settings;
    private final Map<Long, Long> slowTransits;

    /**
     * The file as it was read.
     *
     * @param savedName of its copy among the results. It holds a digest of the content.
     */
    public record SourceFile(Path file, String savedName, ByteString content) {}

    /** Transit times, each with the weight of the time for which it holds. */
    record Transits(long[] timesNs, long[] weights) {}

    LinkTrace(SourceFile source, long periodNs) {
        this.source = source;
        this.periodNs = periodNs;
        settings = TraceSettings.NONE;
        slowTransits = new ConcurrentHashMap<>();
    }

    LinkTrace(LinkTrace same, TraceSettings settings) {
        source = same.source;
        periodNs = same.periodNs;
        this.settings = settings;
        slowTransits = same.slowTransits;
    }

    /** The same conditions. Of the settings, the columns and the step only record how they were read. */
    public abstract LinkTrace with(TraceSettings settings);

    public TraceSettings settings() {
        return settings;
    }

    LinkTrace spreadUnlessGiven() {
        return equals(RowTrace.NONE) ? this : with(settings.spreadUnlessGiven());
    }

    /** @param fromNs below the period. The stretch may go on into the repeats. */
    public TraceTotals totals(long fromNs, long lengthNs) {
        long endNs = fromNs + lengthNs % periodNs;
        TraceTotals rest = within(fromNs, Math.min(endNs, periodNs)).plus(within(0, Math.max(0, endNs - periodNs)));
        return lengthNs < periodNs ? rest : rest.plus(within(0, periodNs).times(lengthNs / periodNs));
    }

    /** From one time up to another, both from 0 to the period. */
    abstract TraceTotals within(long fromNs, long toNs);

    public SourceFile source() {
        return source;
    }

    public long periodNs() {
        return periodNs;
    }

    /** The conditions that it replaces at a time. */
    abstract LinkChange at(long timeNs);

    abstract boolean givesDelay();

    /** Empty if it leaves the rate to the link. */
    public abstract OptionalLong meanRateBps();

    /** Of a message on an idle link, over the times at which it may be sent, as far as this trace decides them. */
    abstract Transits transits(long bytes);

    /** The 99th percentile of {@link #transits}. */
    long slowTransitNs(long bytes) {
        return slowTransits.computeIfAbsent(
                meanRateBps().isPresent() ? bytes : 0, size -> percentile99(transits(size)));
    }

    /** The least time beyond which no more than a hundredth of the weight lies. */
    private static long percentile99(Transits transits) {
        long allowed = Arrays.stream(transits.weights).sum() / 100;
        long low = 0;
        long high = Arrays.stream(transits.timesNs).max().orElse(0);
        while (low < high) {
            long middle = (low + high) >>> 1;
            long beyond = 0;
            for (int i = 0; i < transits.timesNs.length; i++) {
                beyond += transits.timesNs[i] > middle ? transits.weights[i] : 0;
            }
            if (beyond > allowed) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinkTrace trace
                && trace.source.savedName.equals(source.savedName)
                && trace.settings.equals(settings);
    }

    @Override
    public int hashCode() {
        return source.savedName.hashCode();
    }

    @Override
    public String toString() {
        return source.savedName;
    }
}
