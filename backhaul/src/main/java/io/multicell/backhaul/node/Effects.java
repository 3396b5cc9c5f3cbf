package io.multicell.backhaul.node;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Solve;
import java.util.ArrayList;
import java.util.List;

/** What a node asks of its host in answer to one event. */
public final class Effects {
    private final List<Send> sends = new ArrayList<>();
    private final List<Solve> solves = new ArrayList<>();

    public record Send(NodeId to, OutboundMessage message) {}

    public void send(NodeId to, OutboundMessage message) {
        sends.add(new Send(to, message));
    }

    public void solved(Solve solve) {
        solves.add(solve);
    }

    public List<Send> sends() {
        return sends;
    }

    public List<Solve> solves() {
        return solves;
    }
}
