package io.multicell.backhaul.node;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;

/**
 * A state machine: an event goes in, and effects come out. It does no I/O, reads no clock and starts no thread, so the
 * same events always give the same effects. A crash is a new instance.
 */
public interface Node {
    long NEVER = Long.MAX_VALUE;

    @FunctionalInterface
    interface Factory {
        Node create(NodeId id, NodeSettings settings);
    }

    /** The first event of a node that lost its state. A first start needs none. */
    void restart(long nowNs, Effects effects);

    /**
     * Takes a message that passed its checksum.
     *
     * @return false if it came too late to be used
     * @throws io.multicell.proto.codec.MalformedMessage leaving the state as it was
     */
    boolean receive(long nowNs, NodeId from, BackhaulMessage message, Effects effects);

    /** When {@link #wake} is next due, or {@link #NEVER}. A time that has passed means now. */
    long wakeNs();

    void wake(long nowNs, Effects effects);

    /** The last event: the node has crashed, or its session is over. */
    default void shutDown() {}

    default void measure(long nowNs, Measure measure, Effects effects) {
        throw new IllegalStateException("this node has no radio");
    }

    default Transmission transmit(long nowNs, Observation observation, Effects effects) {
        throw new IllegalStateException("this node has no radio");
    }

    /** Adds what its scheme has logged and which options it has read, after each event. */
    default void addSchemeOutput(StepResult.Builder result) {}
}
