package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.Link;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.OpportunityTrace;
import io.multicell.proto.wire.LinkState;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongConsumer;

/**
 * What waits to leave on one direction of a link or a shared link, first in and first out. A message goes at whatever rate is in force from
 * moment to moment. Under a trace of opportunities, it then waits for enough of those too.
 */
final class LinkQueue {
    private static final long NEVER = Long.MAX_VALUE;

    /** @param left is told when the last byte has left */
    private record Waiting(long bytes, LongConsumer left) {}

    private final Hop link;
    private final long rank;
    private final LinkTrace trace;
    private final long traceStartNs;
    private final Deque<Waiting> forRate = new ArrayDeque<>();
    private final Deque<Waiting> forOpportunity = new ArrayDeque<>();
    private FaultSchedule faults;
    private FaultSchedule.RateSpan rate;
    private long nowNs;
    /** Of all that waits, whole. */
    private long bytes;
    /** How long all of {@link #forRate} takes whole at the present rate, unless a trace sets that. */
    private long wholeNs;
    /** How much of each queue's first message has gone. */
    private long goneNanobits;

    private long goneBytes;
    /** What is left of this instant's opportunities. */
    private long spareBytes;

    LinkQueue(Hop link, FaultSchedule faults, long nowNs) {
        this.link = link;
        this.faults = faults;
        this.nowNs = nowNs;
        rank = link instanceof LinkId own
                ? (long) own.from().number() * NodeId.NUMBERS + own.to().number()
                : (long) NodeId.NUMBERS * NodeId.NUMBERS
                        + faults.base().borderSides().indexOf((BorderSide) link);
        trace = faults.base().of(link).trace();
        traceStartNs = faults.base().startNs(trace);
        rate = faults.rateOf(link, nowNs);
        spareBytes = opportunityBytes();
    }

    boolean isEmpty() {
        return bytes == 0;
    }

    /** Whole messages, with the one that is leaving. */
    long waitingBytes() {
        return bytes;
    }

    /** Its place among the queues: links by their ends, and then shared links as the scenario lists them. */
    long rank() {
        return rank;
    }

    /** Whether a trace sets the rate. */
    boolean isTraced() {
        return trace.meanRateBps().isPresent();
    }

    /** When a message next leaves or the rate may change, or Long.MAX_VALUE if nothing waits. */
    long nextEventNs() {
        long nextNs = NEVER;
        if (!forRate.isEmpty()) {
            long needNs = firstNeedsNs();
            nextNs = needNs == NEVER ? rate.untilNs() : Math.min(rate.untilNs(), nowNs + needNs);
        }
        return !forOpportunity.isEmpty() && trace instanceof OpportunityTrace opportunities
                ? Math.min(nextNs, opportunities.nextNs(traceStartNs + nowNs) - traceStartNs)
                : nextNs;
    }

    /** Lets time pass, but not beyond the next event. */
    void advance(long toNs) {
        if (toNs == nowNs) {
            return;
        }
        if (!forRate.isEmpty()) {
            goneNanobits += Math.max(0, rate.rateBps()) * (toNs - nowNs);
        }
        nowNs = toNs;
        spareBytes = opportunityBytes();
        if (nowNs >= rate.untilNs()) {
            readRate();
        }
        release();
    }

    void add(long size, LongConsumer left) {
        forRate.add(new Waiting(size, left));
        bytes += size;
        wholeNs += wholeNs(size);
        release();
    }

    /** The new schedule must agree with the old one up to the present. */
    void setFaults(FaultSchedule changed) {
        faults = changed;
        readRate();
    }

    /** Tells the sender how full the queue is. */
    void describe(LinkState.Builder state) {
        if (!isTraced()) {
            state.setBacklog(forRate.isEmpty() ? 0 : wholeNs - wholeNs(forRate.element().bytes) + firstNeedsNs());
        } else if (trace instanceof OpportunityTrace) {
            state.setBacklogInBytes(true)
                    .setBacklog(bytes - goneBytes - (rate.rateBps() == LinkConditions.UNLIMITED ? spareBytes : 0));
        } else if (rate.rateBps() != LinkConditions.UNLIMITED) {
            state.setBacklogInBytes(true).setBacklog(bytes - goneNanobits / Link.NANOBITS_PER_BYTE);
        }
    }

    private void readRate() {
        long beforeBps = rate.rateBps();
        rate = faults.rateOf(link, nowNs);
        if (rate.rateBps() != beforeBps && !isTraced()) {
            wholeNs = forRate.stream()
                    .mapToLong(waiting -> wholeNs(waiting.bytes))
                    .sum();
        }
    }

    private void release() {
        while (!forRate.isEmpty() && firstNeedsNs() == 0) {
            wholeNs -= wholeNs(forRate.element().bytes);
            goneNanobits = 0;
            forOpportunity.add(forRate.remove());
        }
        while (!forOpportunity.isEmpty()) {
            Waiting first = forOpportunity.element();
            if (trace instanceof OpportunityTrace) {
                long taken = Math.min(spareBytes, first.bytes - goneBytes);
                spareBytes -= taken;
                goneBytes += taken;
                if (goneBytes < first.bytes) {
                    return;
                }
            }
            goneBytes = 0;
            bytes -= first.bytes;
            forOpportunity.remove().left.accept(nowNs);
        }
    }

    private long firstNeedsNs() {
        return Link.drainNs(
                Math.max(0, forRate.element().bytes * Link.NANOBITS_PER_BYTE - goneNanobits), rate.rateBps());
    }

    private long wholeNs(long size) {
        return isTraced() ? 0 : Link.drainNs(size * Link.NANOBITS_PER_BYTE, rate.rateBps());
    }

    private long opportunityBytes() {
        return trace instanceof OpportunityTrace opportunities ? opportunities.bytesAt(traceStartNs + nowNs) : 0;
    }
}
