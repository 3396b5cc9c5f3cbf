package io.multicell.traces.link;

import static io.multicell.input.Quantity.TIME;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** The probes of all runs of a ping, numbered from 0, and the trace that they make. */
final class Probes {
    /** How long Windows waits for a reply, unless it is given -w. */
    private static final long TIMEOUT_NS = 4_000_000_000L;
    /** A wait of so many intervals between runs is no part of the measurement. */
    private static final int PAUSE_INTERVALS = 10;

    private static final long SECOND_NS = 1_000_000_000;
    /** How long a run that got no reply waits for one: 10 s on Linux and BusyBox, and a second more on macOS. */
    private static final long LAST_WAIT_NS = 11 * SECOND_NS;
    /** Within a run it must also last this long, as when the computer slept. */
    private static final long MIN_SLEEP_NS = 60 * SECOND_NS;

    private static final long UNKNOWN = Long.MIN_VALUE;

    private long[] roundTripsNs = new long[0];
    private long[] sentNs = new long[0];
    /** Until the next probe, where times do not tell. */
    private long[] lengthsNs = new long[0];

    private final BitSet runStarts = new BitSet();
    private final BitSet inTimedRun = new BitSet();
    private final BitSet timeouts = new BitSet();
    /** By probe, the line with a date that stands before it. */
    private final Map<Integer, String> dates = new HashMap<>();

    private int count;
    private int pauses;
    private boolean wholeSeconds = true;

    /** Adds probes, lost until they are answered, and gives the number of the first. */
    int addRun(long probes, long intervalNs, boolean timed) {
        LinkTraceFiles.checkCount(count + probes);
        int start = count;
        count += (int) probes;
        if (count > sentNs.length) {
            int room = Math.max(count, 2 * sentNs.length);
            roundTripsNs = Arrays.copyOf(roundTripsNs, room);
            sentNs = Arrays.copyOf(sentNs, room);
            lengthsNs = Arrays.copyOf(lengthsNs, room);
        }
        Arrays.fill(roundTripsNs, start, count, UNKNOWN);
        Arrays.fill(sentNs, start, count, UNKNOWN);
        Arrays.fill(lengthsNs, start, count, intervalNs);
        runStarts.set(start);
        inTimedRun.set(start, count, timed);
        return start;
    }

    /** @param printedNs when the reply came, if its line has a time */
    void answer(int probe, long roundTripNs, OptionalLong printedNs) {
        roundTripsNs[probe] = roundTripNs;
        printedNs.ifPresent(ns -> sentNs[probe] = ns - roundTripNs);
        wholeSeconds &= printedNs.orElse(0) % SECOND_NS == 0;
    }

    int count() {
        return count;
    }

    void addDate(int probe, String line) {
        dates.put(probe, line);
    }

    /**
     * Takes the dates as the times of sending, if there is one before each probe. The first may lack it, since a loop may print
     * the date after each.
     */
    boolean takeDates() {
        int first = dates.containsKey(0) ? 0 : 1;
        if (count - first < 2 || !IntStream.range(first, count).allMatch(dates::containsKey)) {
            return false;
        }
        long[] timesNs = PingClock.timesNs(
                IntStream.range(first, count).mapToObj(dates::get).toList());
        if (timesNs.length == 0 || timesNs[0] == timesNs[timesNs.length - 1]) {
            return false;
        }
        boolean seconds = Arrays.stream(timesNs).allMatch(ns -> ns % SECOND_NS == 0);
        for (int from = 0, to = 0; from < timesNs.length; from = to) {
            while (to < timesNs.length && timesNs[to] == timesNs[from]) {
                to++;
            }
            // Probes within one whole second share it evenly.
            for (int i = from; i < to; i++) {
                sentNs[first + i] = timesNs[i] + (seconds ? SECOND_NS * (i - from) / (to - from) : 0);
            }
        }
        inTimedRun.set(0, count);
        wholeSeconds = false;
        return true;
    }

    /** Windows sends no probe while it waits for a reply. */
    void waitFor(int probe, long waitNs) {
        lengthsNs[probe] = Math.max(lengthsNs[probe], waitNs);
    }

    void timeOut(int probe) {
        waitFor(probe, TIMEOUT_NS);
        timeouts.set(probe);
    }

    LinkTraceFiles.Reading toTrace(LinkTrace.SourceFile source, List<String> warnings) {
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
        int[] timed = timed();
        takeUsualInterval(timed);
        if (Arrays.stream(lengthsNs, 0, count).asDoubleStream().sum() > 1e6 * LinkTraceFiles.MAX_TIME_MS) {
            throw new BadInput("its probes would last for over three years");
        }
        if (wholeSeconds) {
            spaceEvenly();
            timed = timed();
        }
        long[] startsNs = startsNs(timed);
        int last = count - 1;
        boolean likeTheOneBefore =
                timed.length > 1 && inTimedRun.get(last) && !timeouts.get(last) && !timeouts.get(last - 1);
        long lastNs = likeTheOneBefore ? startsNs[last] - startsNs[last - 1] : lengthsNs[last];
        LinkTrace trace = new RowTrace(source, startsNs, startsNs[last] + lastNs, delaysNs, new long[0], losses);
        List<String> all = new ArrayList<>(warnings);
        if (pauses > 0) {
            all.add("it is played without " + Names.count(pauses, "pause", "pauses") + " between its probes");
        }
        int runs = runStarts.cardinality();
        boolean assumedWait = !timeouts.isEmpty() && !timeouts.intersects(inTimedRun);
        return new LinkTraceFiles.Reading(
                trace,
                count + (count == 1 ? " probe" : " probes") + " of ping" + (runs > 1 ? " in " + runs + " runs" : "")
                        + ", " + lost + " without a reply"
                        + (assumedWait ? " (a timeout lasts " + TIME.format(TIMEOUT_NS) + ")" : "")
                        + LinkTraceFiles.repeating(trace),
                all);
    }

    /** In runs with times, the median interval is the length of a probe that has none. */
    private void takeUsualInterval(int[] timed) {
        long[] intervalsNs = IntStream.range(1, timed.length)
                .filter(i -> !timeouts.get(timed[i] - 1))
                .mapToLong(i ->
                        (wholeSeconds ? printedIntervalNs(timed[i - 1], timed[i]) : intervalNs(timed[i - 1], timed[i])))
                .sorted()
                .toArray();
        if (intervalsNs.length > 0) {
            long medianNs = intervalsNs[(intervalsNs.length - 1) / 2];
            long meanNs = intervalNs(timed[0], timed[timed.length - 1]);
            long roundNs = Math.max(1, (medianNs + SECOND_NS / 2) / SECOND_NS) * SECOND_NS;
            // Whole seconds show a shorter interval only in the mean.
            long usualNs = !wholeSeconds ? medianNs : meanNs < 0.6 * SECOND_NS ? Math.max(1, meanNs) : roundNs;
            for (int probe = 0; probe < count; probe++) {
                // A run of one lost probe has no time, but is as far from the next as the others are.
                if (inTimedRun.get(probe) || isLostRun(probe)) {
                    lengthsNs[probe] = timeouts.get(probe) ? Math.max(usualNs, lengthsNs[probe]) : usualNs;
                }
            }
        }
    }

    /**
     * A time in whole seconds leaves a second in which the probe was sent. Taking its start would make a probe last longer by as much
     * as its round trip exceeds the next one's, and so raise the mean delay.
     */
    private void spaceEvenly() {
        long expectedNs = UNKNOWN;
        for (int probe = 0; probe < count; probe++) {
            long earliestNs = sentNs[probe];
            if (earliestNs != UNKNOWN) {
                boolean near = expectedNs != UNKNOWN && Math.abs(expectedNs - earliestNs - SECOND_NS / 2) <= SECOND_NS;
                expectedNs = near
                        ? Math.max(earliestNs, Math.min(expectedNs, earliestNs + SECOND_NS))
                        : earliestNs + roundTripsNs[probe] % SECOND_NS;
                sentNs[probe] = expectedNs;
            }
            expectedNs += expectedNs == UNKNOWN ? 0 : lengthsNs[probe];
        }
    }

    /** A probe without a time of its own follows the one before by that one's length, or sooner if the next needs that. */
    private long[] startsNs(int[] timed) {
        long[] startsNs = new long[count];
        // The first timed probe at or after this one.
        int next = 0;
        boolean pause = false;
        for (int probe = 1; probe < count; probe++) {
            if (next < timed.length && timed[next] < probe) {
                next++;
                pause = next < timed.length && isPause(timed[next - 1], timed[next]);
                pauses += pause ? 1 : 0;
            }
            long lengthNs = lengthsNs[probe - 1];
            if (next == 0 || next == timed.length || pause) {
                startsNs[probe] = startsNs[probe - 1] + lengthNs;
            } else if (probe == timed[next]) {
                startsNs[probe] = startsNs[timed[next - 1]] + sentNs[probe] - sentNs[timed[next - 1]];
            } else {
                startsNs[probe] = startsNs[probe - 1] + Math.min(lengthNs, intervalNs(timed[next - 1], timed[next]));
            }
        }
        return startsNs;
    }

    private boolean isPause(int from, int to) {
        long waitNs =
                sentNs[to] - sentNs[from] - Arrays.stream(lengthsNs, from, to).sum();
        long runs = IntStream.rangeClosed(from + 1, to).filter(runStarts::get).count();
        // A run of one probe waits long for a reply that never comes, and that wait is the outage.
        long lost = IntStream.range(from, to).filter(this::isLostRun).count();
        // Ping may block in an outage, so within a run a wait among lost probes is part of the measurement.
        return waitNs - lost * LAST_WAIT_NS > (double) PAUSE_INTERVALS * Math.max(1, runs) * lengthsNs[from]
                && (runs > 0 || (to == from + 1 && waitNs > MIN_SLEEP_NS + Math.max(0, roundTripsNs[from])));
    }

    /** Whether it is lost, and is a run of its own. */
    private boolean isLostRun(int probe) {
        return roundTripsNs[probe] == UNKNOWN
                && runStarts.get(probe)
                && (probe + 1 == count || runStarts.get(probe + 1));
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

    private long printedIntervalNs(int from, int to) {
        return intervalNs(from, to) + (roundTripsNs[to] - roundTripsNs[from]) / (to - from);
    }

    private long intervalNs(int from, int to) {
        return (sentNs[to] - sentNs[from]) / (to - from);
    }
}
