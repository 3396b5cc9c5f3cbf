package io.multicell.emulator.live;

import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.LinkId;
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
record Tick(int frame, long startNs, List<FaultBook.Entry> faults, List<Lane> lanes) {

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
     * @param linkBytes message bytes sent on each directed link
     */
    record Lane(
            String scheme,
            long leadNs,
            FrameRecord record,
            FaultSchedule schedule,
            SortedMap<NodeId, NodeState> nodes,
            Map<LinkId, Long> linkBytes) {

        /** Of every kind. */
        long payloadBits() {
            return record.traffic().payloadBits();
        }
    }

    long activeFaults() {
        return faults.stream()
                .filter(entry -> entry.stateAt(startNs) == FaultBook.State.ACTIVE)
                .count();
    }
}
