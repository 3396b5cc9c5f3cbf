package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import java.util.OptionalLong;

/** Something that took real time in a wall-clock run. Those of an episode are all that its replay needs. */
public sealed interface MeasuredTime {
    /**
     * One copy of a message.
     *
     * @param tookNs above 0, beyond what the scenario's link took; empty if it was lost or the episode ended first
     */
    record SocketTime(LinkId link, long sentNs, long bytes, OptionalLong tookNs) implements MeasuredTime {}

    /** One solve of a coordinator. */
    record SolveTime(NodeId node, long atNs, long tookNs) implements MeasuredTime {}
}
