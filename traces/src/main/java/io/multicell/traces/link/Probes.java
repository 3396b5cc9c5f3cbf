package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.input.BadInput;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** The probes of a ping, numbered from 0, and the trace that they make. */
final class Probes {
    private static final long SECOND_NS = 1_000_000_000;
    private static final long UNKNOWN = Long.MIN_VALUE;
    /** Times that are printed to the second may seem to run back by this much. */
    private static final long MAX_STEP_BACK_NS = 2 * SECOND_NS;

    private long[] roundTripsNs = new long[0];
    private long[] sentNs = new long[0];
    private int count;
    private long firstPrintedNs = UNKNOWN;
    private long lastPrintedNs;

    int count() {
        return count;
    }

    /** There were at least so many. */
    void reach(long total) {
        LinkTraceFiles.checkCount(total);
        count = (int) Math.max(count, total);
        int known = sentNs.length;
        if (count > known) {
            roundTripsNs = Arrays.copyOf(roundTripsNs, Math.max(count, 2 * known));
            sentNs = Arrays.copyOf(sentNs, roundTripsNs.length);
            Arrays.fill(roundTripsNs, known, sentNs.length, UNKNOWN);
            Arrays.fill(sentNs, known, sentNs.length, UNKNOWN);
        }
    }

    /** @param printedNs when the reply came, if its line has a time */
    void answer(long probe, long roundTripNs, OptionalLong printedNs) {
        reach(probe + 1);
        if (roundTripsNs[(int) probe] != UNKNOWN) {
            throw new BadInput("a second reply to one probe; if two runs of ping were joined, keep their headings");
        }
        roundTripsNs[(int) probe] = roundTripNs;
        if (printedNs.isPresent()) {
            firstPrintedNs = firstPrintedNs == UNKNOWN ? printedNs.getAsLong() : firstPrintedNs;
            long sinceNs = printedNs.getAsLong() - firstPrintedNs;
            if (sinceNs < lastPrintedNs - MAX_STEP_BACK_NS) {
                throw new BadInput("its time is earlier than that of the reply before");
            } else if (sinceNs / 1_000_000 > LinkTraceFiles.MAX_TIME_MS) {
                throw new BadInput("its time is over three years after the first reply's");
            }
            lastPrintedNs = sinceNs;
            sentNs[(int) probe] = sinceNs - roundTripNs;
        }
    }

    LinkTraceFiles.Reading toTrace(LinkTrace.SourceFile source) {
        long[] delaysNs = new long[count];
        double[] losses = new double[count];
        int lost = 0;
        for (int probe = 0; probe < count; probe++) {
            if (roundTripsNs[probe] == UNKNOWN) {
                losses[probe] = 1;
                lost++;
            } else {
                delaysNs[probe] = roundTripsNs[probe] / 2;
            }
        }
        if (lost == count) {
            throw new BadInput("ping got no reply, so there is no delay to replay");
        }
        long[] startsNs = startsNs();
        long lastNs = count == 1 ? SECOND_NS : startsNs[count - 1] - startsNs[count - 2];
        LinkTrace trace = new RowTrace(source, startsNs, startsNs[count - 1] + lastNs, delaysNs, new long[0], losses);
        return new LinkTraceFiles.Reading(
                trace,
                count + (count == 1 ? " probe" : " probes") + " of ping, " + lost + " without a reply"
                        + LinkTraceFiles.repeating(trace));
    }

    /** A probe without a time of its own follows the one before at the usual interval, or sooner if the next needs that. */
    private long[] startsNs() {
        int[] timed = timed();
        long[] intervalsNs = IntStream.range(1, timed.length)
                .mapToLong(i -> intervalNs(timed[i - 1], timed[i]))
                .sorted()
                .toArray();
        long usualNs = intervalsNs.length == 0 ? SECOND_NS : intervalsNs[(intervalsNs.length - 1) / 2];
        if ((double) usualNs * count > 1e6 * LinkTraceFiles.MAX_TIME_MS) {
            throw new BadInput("its probes would last for over three years");
        }
        long[] startsNs = new long[count];
        // The first timed probe at or after this one.
        int next = 0;
        for (int probe = 1; probe < count; probe++) {
            next += next < timed.length && timed[next] < probe ? 1 : 0;
            if (next == 0 || next == timed.length) {
                startsNs[probe] = startsNs[probe - 1] + usualNs;
            } else if (probe == timed[next]) {
                startsNs[probe] = startsNs[timed[next - 1]] + sentNs[probe] - sentNs[timed[next - 1]];
            } else {
                startsNs[probe] = startsNs[probe - 1] + Math.min(usualNs, intervalNs(timed[next - 1], timed[next]));
            }
        }
        return startsNs;
    }

    /** The probes whose times are known and rise. */
    private int[] timed() {
        IntStream.Builder timed = IntStream.builder();
        int last = -1;
        for (int probe = 0; probe < count; probe++) {
            if (sentNs[probe] != UNKNOWN && (last < 0 || intervalNs(last, probe) > 0)) {
                timed.add(probe);
                last = probe;
            }
        }
        return timed.build().toArray();
    }

    private long intervalNs(int from, int to) {
        return (sentNs[to] - sentNs[from]) / (to - from);
    }
}
