package io.multicell.controller;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Acknowledgement;
import java.util.Map;
import java.util.TreeMap;

/** Sends a message again and again until it is answered. A newer message to the same peer takes its place. */
public final class Retransmitter {
    private record Unanswered(OutboundMessage message, long issuedNs, long dueNs) {}

    private final long intervalNs;
    private final Map<NodeId, Unanswered> unanswered = new TreeMap<>();

    public Retransmitter(long intervalNs) {
        this.intervalNs = intervalNs;
    }

    /** @param issuedNs what an acknowledgement of this message will quote */
    public void send(long nowNs, NodeId to, OutboundMessage message, long issuedNs, Effects effects) {
        effects.send(to, message);
        unanswered.put(to, new Unanswered(message, issuedNs, nowNs + intervalNs));
    }

    public void acknowledged(NodeId from, Acknowledgement acknowledgement) {
        long issuedNs = BitReader.decode(acknowledgement.getPayload(), in -> in.read(Long.SIZE));
        Unanswered waiting = unanswered.get(from);
        if (waiting != null && waiting.issuedNs() == issuedNs) {
            cancel(from);
        }
    }

    void cancel(NodeId to) {
        unanswered.remove(to);
    }

    public long wakeNs() {
        long wakeNs = Node.NEVER;
        for (Unanswered waiting : unanswered.values()) {
            wakeNs = Math.min(wakeNs, waiting.dueNs());
        }
        return wakeNs;
    }

    public void wake(long nowNs, Effects effects) {
        if (unanswered.isEmpty()) {
            return;
        }
        new TreeMap<>(unanswered).forEach((to, waiting) -> {
            if (waiting.dueNs() <= nowNs) {
                send(nowNs, to, waiting.message(), waiting.issuedNs(), effects);
            }
        });
    }
}
