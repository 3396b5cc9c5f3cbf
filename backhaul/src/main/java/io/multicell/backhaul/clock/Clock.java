package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.Observation;
import io.multicell.proto.wire.Transmission;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;

/**
 * Takes one session's nodes through time, which is in nanoseconds from the first frame's start. The caller says when the
 * radio next needs the nodes; when messages arrive and timers fire is the clock's own affair. For one thread at a time.
 *
 * <p>Each instant is {@link #advance}, {@link #measure}, {@link #settle} and, if a frame starts, {@link #transmit},
 * {@link #settle} again and {@link #closeFrame}. A frame of a warm-up is not closed.
 */
public interface Clock extends AutoCloseable {
    /** @param started the nodes that have just started, and so know nothing yet */
    record Instant(long nowNs, Set<NodeId> started) {}

    /**
     * Lets time pass up to a limit, crashing and starting nodes as the faults say. It stops short of the limit when a node
     * restarts, and may for reasons of its own, so call it until the limit is reached. Time never goes back.
     *
     * @param frameStarts whether a frame starts at the limit; only then may a process that was really lost rejoin
     */
    Instant advance(long limitNs, boolean frameStarts);

    /** Hands each of these base stations, if it is running, what its radio has measured. */
    void measure(Collection<NodeId> stations, Function<NodeId, Measure> measurement);

    /**
     * Returns once the nodes have had every message and timer that is due by now.
     *
     * @throws TransportFailure naming the scheme, if its nodes never come to rest
     */
    void settle();

    /** What each base station radiates in the frame that starts now. Crashed ones are absent. */
    SortedMap<NodeId, Transmission> transmit(Function<NodeId, Observation> observation);

    /** The traffic booked to the frame just transmitted; after the last, also what is in flight, and agents close. */
    Traffic closeFrame(boolean last);

    /** The new schedule must agree with the old one up to the present. */
    void setFaults(FaultSchedule faults);

    boolean isRunning(NodeId node);

    /** What waits in a queue now, with the whole of the message that is leaving. */
    long waitingBytes(Hop hop);

    /** Real outages so far, as faults that replay them. */
    List<Fault> outages();

    @Override
    void close();
}
