package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.TimedSession;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How well a wall clock did, over some episodes.
 *
 * @param frames the steps from one scored frame to the next, less those in which a node was lost or came back
 * @param behindNs how much longer than their duration those took in all
 * @param heldBackNs the most by which a message was delivered after it had really arrived
 */
public record WallFigures(
        long frames, long behindNs, long heldBackNs, SortedMap<NodeId, TimedSession.ClockOffset> offsets) {
    public WallFigures then(WallFigures later) {
        SortedMap<NodeId, TimedSession.ClockOffset> both = new TreeMap<>(offsets);
        later.offsets.forEach((node, offset) -> both.merge(node, offset, TimedSession.ClockOffset::then));
        return new WallFigures(
                frames + later.frames, behindNs + later.behindNs, Math.max(heldBackNs, later.heldBackNs), both);
    }

    /**
     * With those of another cluster in the same episode. Clusters wait for each other at every frame, so the pace is that
     * of the one that was excused most frames, or else of the slower.
     */
    public WallFigures beside(WallFigures other) {
        WallFigures both = then(other);
        WallFigures pace =
                other.frames < frames || (other.frames == frames && other.behindNs > behindNs) ? other : this;
        return new WallFigures(pace.frames, pace.behindNs, both.heldBackNs, both.offsets);
    }

    /** The real time from one frame to the next, given their duration. */
    public long meanFrameNs(long frameNs) {
        return frameNs + behindNs / Math.max(1, frames);
    }

    /** Of a transit time, which rests on the offsets of two nodes. */
    public long uncertaintyNs() {
        return offsets.values().stream()
                .map(TimedSession.ClockOffset::uncertaintyNs)
                .sorted(Comparator.reverseOrder())
                .limit(2)
                .mapToLong(Long::longValue)
                .sum();
    }
}
