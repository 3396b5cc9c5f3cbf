package io.multicell.traces.link;

import static io.multicell.input.Quantity.TIME;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One run of ping: which probes it sent and how far apart, held against its summary. */
final class PingRun {
    private static final long SECOND_NS = 1_000_000_000;
    private static final int SEQUENCE_WRAP = 1 << 16;
    /** How many probes later a reply may still come. */
    private static final int MAX_OVERTAKEN = 1000;
    /** Timers make ping's interval this much longer than the round one that was asked for. */
    private static final double TIMER_SLACK = 0.03;

    private final @Nullable PingHeading heading;
    /** Takes a kind of warning and its text. */
    private final BiConsumer<String, String> warnings;

    private final List<Reply> replies = new ArrayList<>();
    /** By number, moved up so that a reply from before a wrap has a place too. */
    private final BitSet answered = new BitSet();

    private final BitSet timeouts = new BitSet();
    /** The last line with a date after so many probes. A numbered run has only the one at its end, under 0. */
    private final Map<Long, String> dates = new HashMap<>();
    /** The last sequence number, or -1 if the probes have none. */
    private long sequence = -1;
    /** A number is a sequence number without its wraps, or else counts lines from 0. */
    private long number;

    private long lowest = Long.MAX_VALUE;
    private long highest = -1;
    private long errorReplies;
    private long firstGuessedLine;
    private @Nullable PingSummary summary;
    private long summaryLine;
    private boolean overlapped;

    private record Reply(long number, long roundTripNs, OptionalLong printedNs) {}

    PingRun(@Nullable PingHeading heading, BiConsumer<String, String> warnings) {
        this.heading = heading;
        this.warnings = warnings;
    }

    boolean hasHeading() {
        return heading != null;
    }

    boolean isNumbered() {
        return sequence >= 0;
    }

    /** Whether its lines or its heading say so. */
    boolean usesNumbers() {
        return isNumbered() || (heading != null && heading.firstSequence() >= 0);
    }

    boolean hasOneProbe() {
        return summary == null ? lowest == highest : summary.sent() == 1;
    }

    /** By its lines or its summary. */
    boolean hasProbes() {
        return !isEmpty() || (summary != null && summary.sent() > 0);
    }

    boolean isEmpty() {
        return highest < 0;
    }

    /** Whether a summary has ended it. Windows also prints one midway on request. */
    boolean isOver() {
        return summary != null;
    }

    /** A line names this sequence number. Those have 16 bits, and replies may overtake each other. */
    void mention(long next) {
        long step = next - sequence;
        long wrapped = (long) Math.floorMod(step + MAX_OVERTAKEN, SEQUENCE_WRAP) - MAX_OVERTAKEN;
        if (sequence < 0) {
            moveTo(highest < 0 ? next : highest + 1);
        } else if (step < 0 && wrapped > MAX_OVERTAKEN && (next <= 1 || wrapped > SEQUENCE_WRAP / 2)) {
            throw new BadInput("the sequence number falls from " + sequence + " to " + next
                    + "; if two runs of ping were joined, keep their headings");
        } else {
            moveTo(number + (step < 0 || wrapped <= MAX_OVERTAKEN ? wrapped : step));
        }
        sequence = next;
    }

    /** Windows gives each probe a line, and no number. */
    void nextProbe() {
        moveTo(highest + 1);
    }

    private void moveTo(long next) {
        if (next < -MAX_OVERTAKEN) {
            throw new BadInput("the sequence number lies before the first one");
        }
        LinkTraceFiles.checkCount(next);
        number = next;
        lowest = Math.min(lowest, next);
        highest = Math.max(highest, next);
    }

    /** Whether the probe last named has its reply. */
    boolean isAnswered() {
        return answered.get((int) number + MAX_OVERTAKEN);
    }

    void answer(long roundTripNs, OptionalLong printedNs) {
        answered.set((int) number + MAX_OVERTAKEN);
        replies.add(new Reply(number, roundTripNs, printedNs));
    }

    /** Windows waited in vain. */
    void timeOut() {
        nextProbe();
        timeouts.set((int) number);
    }

    /** Windows got a router's error, which its summary counts as received. */
    void errorReply() {
        nextProbe();
        errorReplies++;
    }

    /** Only its place made this line a lost probe. */
    void guessed(long line) {
        firstGuessedLine = firstGuessedLine == 0 ? line : firstGuessedLine;
    }

    /** A loop may print the date before each probe, which may be the next run's. */
    void addDate(String line) {
        dates.put(usesNumbers() ? 0 : highest + 1, line);
    }

    /** Linux says that several probes were under way at once. */
    void overlapped() {
        overlapped = true;
    }

    void end(PingSummary counts, long line) {
        summary = counts;
        summaryLine = line;
    }

    void checkWindows(PingSummary counts, long line) {
        if (counts.sent() != highest + 1
                || counts.received() < replies.size()
                || counts.received() > replies.size() + errorReplies) {
            disagree(counts, line, highest + 1);
        }
        firstGuessedLine = 0;
    }

    private void disagree(PingSummary counts, long line, long probes) {
        warnings.accept(
                "counts",
                "the summary on line " + line + " counts " + counts.sent() + " sent and " + counts.received()
                        + " received, but the lines give " + Names.count(probes, "probe", "probes") + " and "
                        + Names.count(replies.size(), "reply", "replies")
                        + "; if lines were cut out or added, the trace's loss is wrong");
    }

    /** @param stepNs the user's interval for probes without times */
    void addTo(Probes probes, OptionalLong stepNs) {
        if (!hasProbes()) {
            dates.values().forEach(line -> probes.addDate(probes.count(), line));
            if (usesNumbers()) {
                warnings.accept(
                        "start", "a run of ping has neither replies nor a summary, and the trace lacks such outages");
            }
            return;
        } else if (summary != null && summary.received() > 0 && isEmpty()) {
            throw new BadInput("holds only the totals of a run of ping, which suit links.delay, links.jitter and"
                    + " links.loss; for a trace, run ping without -q or -f");
        }
        long first = firstNumber();
        long count = isEmpty() ? 0 : highest - first + 1;
        if (summary != null) {
            // Linux prints nothing for the probes that it lost at the end.
            count = isWhole() ? Math.max(count, summary.sent()) : count;
            if (count != summary.sent() || replies.size() != summary.received()) {
                disagree(summary, summaryLine, count);
            }
        } else if (firstGuessedLine > 0) {
            warnings.accept(
                    "guessed",
                    "line " + firstGuessedLine + " and others like it were taken for lost probes, and there is no"
                            + " summary to confirm that");
        }
        List<Reply> stamped =
                replies.stream().filter(reply -> reply.printedNs.isPresent()).toList();
        boolean timed = !stamped.isEmpty() && !isCoarse(stamped);
        boolean windows = !usesNumbers() && summary == null;
        boolean waits = windows && (timed || stepNs.isEmpty());
        long intervalNs = stepNs.isPresent() && (!timed || stamped.size() == 1)
                ? stepNs.getAsLong()
                : intervalNs(stamped, timed, !windows && count > 1);
        int start = probes.addRun(count, intervalNs, timed);
        dates.forEach((after, line) -> probes.addDate(windows ? (int) (start + after) : probes.count(), line));
        for (Reply reply : replies) {
            int probe = (int) (start + reply.number - first);
            probes.answer(probe, reply.roundTripNs, timed ? reply.printedNs : OptionalLong.empty());
            if (waits) {
                probes.waitFor(probe, reply.roundTripNs);
            }
        }
        if (waits) {
            timeouts.stream().forEach(timeout -> probes.timeOut(start + timeout));
        }
        if (timed && stamped.size() > 1 && stepNs.isPresent()) {
            warnings.accept("step", "trace_step is not used for probes that have times of their own");
        }
    }

    /** Whether the lines start where the run did. */
    private boolean isWhole() {
        return heading != null || (summary != null && summary.received() == replies.size());
    }

    private long firstNumber() {
        boolean linux = summary != null && summary.lengthMs().isPresent();
        if (!isWhole()) {
            return lowest;
        } else if (heading != null) {
            return Math.min(lowest, linux ? 1 : Math.max(0, heading.firstSequence()));
        }
        return summary != null && highest <= summary.sent()
                ? Math.min(lowest, linux || highest == summary.sent() ? 1 : 0)
                : lowest;
    }

    /** Whether the times are whole seconds that many replies share, and so cannot place each probe. */
    private boolean isCoarse(List<Reply> stamped) {
        long shared = 0;
        for (int i = 0; i < stamped.size(); i++) {
            if (printedNs(stamped.get(i)) % SECOND_NS != 0) {
                return false;
            }
            shared += i > 0 && printedNs(stamped.get(i)) == printedNs(stamped.get(i - 1)) ? 1 : 0;
        }
        // Windows sends once a second, but round trips that vary may still put two replies in one.
        return shared > 1 && shared > stamped.size() / (usesNumbers() ? 8 : 3);
    }

    /** @param adjustable whether an option of ping may have set the interval */
    private long intervalNs(List<Reply> stamped, boolean timed, boolean adjustable) {
        OptionalLong bySummary = summaryIntervalNs(timed);
        if (stamped.size() > 1) {
            Reply first = stamped.get(0);
            Reply last = stamped.get(stamped.size() - 1);
            long steps = Math.max(1, last.number - first.number);
            double spanNs = (double) printedNs(last) - last.roundTripNs - printedNs(first) + first.roundTripNs;
            double expectedNs = (double) bySummary.orElse(0) * steps;
            boolean wholeSeconds = printedNs(first) % SECOND_NS == 0 && printedNs(last) % SECOND_NS == 0;
            if (bySummary.isPresent()
                    && Math.abs(spanNs - expectedNs) > 0.1 * expectedNs + (wholeSeconds ? 1.5 : 0.1) * SECOND_NS) {
                warnings.accept(
                        "length",
                        "the summary on line " + summaryLine + " puts the probes " + TIME.format(bySummary.getAsLong())
                                + " apart, but their times " + TIME.format(rounded(spanNs / steps)) + "; the "
                                + (timed ? "times were" : "summary was") + " followed");
            }
            if (!timed && bySummary.isEmpty() && printedNs(last) > printedNs(first)) {
                long estimateNs = tickIntervalNs(stamped);
                warnings.accept(
                        "interval",
                        "its times are whole seconds, by which the probes were about " + TIME.format(estimateNs)
                                + " apart; trace_step gives the exact interval");
                return estimateNs;
            }
        }
        if (bySummary.isEmpty() && !timed && adjustable) {
            warnings.accept(
                    "interval",
                    "the probes were taken to be 1 s apart, as ping sends them without -i; trace_step gives the interval");
        }
        return bySummary.orElse(SECOND_NS);
    }

    /** Between the first and the last change of the second, where the times are nearly exact. */
    private static long tickIntervalNs(List<Reply> stamped) {
        List<Reply> ticks = new ArrayList<>();
        for (int i = 1; i < stamped.size(); i++) {
            if (printedNs(stamped.get(i)) > printedNs(stamped.get(i - 1))) {
                ticks.add(stamped.get(i));
            }
        }
        List<Reply> ends = ticks.size() > 1 ? ticks : stamped;
        Reply first = ends.get(0);
        Reply last = ends.get(ends.size() - 1);
        return rounded((double) (printedNs(last) - printedNs(first)) / Math.max(1, last.number - first.number));
    }

    private OptionalLong summaryIntervalNs(boolean timed) {
        if (summary == null || summary.sent() < 2 || summary.lengthMs().orElse(0) == 0) {
            return OptionalLong.empty();
        }
        long lengthMs = summary.lengthMs().getAsLong();
        long intervalNs = rounded(1e6 * lengthMs / (summary.sent() - 1));
        // The iputils of 2018 add the run's seconds to its odd milliseconds, as if they were milliseconds too.
        if (lengthMs < 1000 + summary.sent() && intervalNs < 30_000_000 && !overlapped) {
            boolean believed = !timed && intervalNs >= 5_000_000;
            if (!timed) {
                warnings.accept(
                        "interval",
                        "the summary on line " + summaryLine + " puts the probes " + TIME.format(intervalNs)
                                + " apart, but some versions of ping print too short a time; they were taken to be "
                                + TIME.format(believed ? intervalNs : SECOND_NS)
                                + " apart, and trace_step gives the interval");
            }
            return believed ? OptionalLong.of(intervalNs) : OptionalLong.empty();
        }
        return OptionalLong.of(intervalNs);
    }

    /** To one digit if the timers explain the rest, and otherwise to two. */
    private static long rounded(double ns) {
        BigDecimal exact = BigDecimal.valueOf(Math.max(1, Math.min(ns, 1e6 * LinkTraceFiles.MAX_TIME_MS)));
        long round = exact.round(new MathContext(1)).longValue();
        return Math.abs(round - ns) <= TIMER_SLACK * round
                ? round
                : exact.round(new MathContext(2)).longValue();
    }

    private static long printedNs(Reply reply) {
        return reply.printedNs.orElseThrow();
    }
}
