package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedMap;

/**
 * A session on the wall clock. Its {@link #exchange} does not wait for envelopes: each crosses its socket in its own time,
 * and is reported once. Times are in nanoseconds on the emulator's clock, from any origin.
 */
public interface TimedSession extends Session {
    /** @param tookNs from its sender to its receiver; empty if a real failure lost it */
    record Crossing(LinkId link, long sequence, OptionalLong tookNs) {}

    /** How far a node's clock is ahead of the emulator's, give or take the uncertainty. */
    record ClockOffset(long offsetNs, long uncertaintyNs) {
        /** The later offset, with the larger uncertainty. */
        public ClockOffset then(ClockOffset later) {
            return new ClockOffset(later.offsetNs, Math.max(uncertaintyNs, later.uncertaintyNs));
        }
    }

    long nowNs();

    /** When the envelopes of a node's last result set out. */
    long sentNs(NodeId node);

    /**
     * Returns envelopes as soon as any has crossed. It returns none only once a time has come, and each of some nodes is
     * lost or is known to have received nothing more by the time given for it.
     */
    List<Crossing> await(long untilNs, Map<NodeId, Long> silentUntilNs);

    /** Waits for every envelope that is still on its way between living nodes, and returns all that were not yet reported. */
    List<Crossing> drain();

    /** Each node's latest offset, with the largest uncertainty under which a time was taken. */
    SortedMap<NodeId, ClockOffset> offsets();
}
