package io.multicell.backhaul.node;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.Envelope;

/** Takes a node's envelopes straight to their destinations. Called on the node's actor, so it must not block for long. */
@FunctionalInterface
public interface EnvelopeSender {
    void send(NodeId to, Envelope envelope);
}
