package io.multicell.emulator.live;

import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.run.FrameRecord;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * One frame of every scheme.
 *
 * @param faults all that had not ended by the frame before
 */
record LiveFrame(int frame, long startNs, List<LiveFaults.NumberedFault> faults, List<SchemeFrame> schemeFrames) {

    enum NodeState {
        RUNNING,
        /** By a fault. */
        CRASHED,
        /** Its process really died or froze. */
        LOST
    }

    /**
     * One scheme's part.
     *
     * @param hasRate false for a symbol-level scheme
     * @param periods of a frame, over all subcarriers
     * @param linkBytes message bytes sent on each directed link, and into each shared link
     * @param waitingBytes in the queue of each, at the frame's start
     * @param serving each user's cell
     */
    record SchemeFrame(
            String scheme,
            long leadNs,
            boolean hasRate,
            int periods,
            FrameRecord record,
            FaultSchedule schedule,
            SortedMap<NodeId, NodeState> nodes,
            Map<Hop, Long> linkBytes,
            Map<Hop, Long> waitingBytes,
            List<Integer> serving) {

        boolean hasCode() {
            return !record.blocks().isEmpty();
        }

        /** The mean over users, in bit/s/Hz. */
        double meanThroughput() {
            return (double) record.deliveredBits() / record.users().size() / periods;
        }

        /** Of every kind. */
        long payloadBits() {
            return record.traffic().payloadBits();
        }

        /** The part of it that stays within sites. */
        long onSiteBits() {
            return record.traffic().payloadBits(schedule.base().onSite().keySet());
        }
    }

    long activeFaults() {
        return faults.stream()
                .filter(entry -> entry.stateAt(startNs) == LiveFaults.State.ACTIVE)
                .count();
    }
}
