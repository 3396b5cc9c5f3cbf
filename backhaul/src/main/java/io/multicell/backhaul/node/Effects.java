package io.multicell.backhaul.node;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Solve;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** What a node asks of its host in answer to one event. */
public final class Effects {
    private final List<Send> sends = new ArrayList<>();
    private final List<Solve> solves = new ArrayList<>();
    private final LongSupplier solveTimer;

    /** With solves that take no time. */
    public Effects() {
        this(() -> 0);
    }

    Effects(LongSupplier solveTimer) {
        this.solveTimer = solveTimer;
    }

    public record Send(NodeId to, OutboundMessage message) {}

    public void send(NodeId to, OutboundMessage message) {
        sends.add(new Send(to, message));
    }

    public void solved(Solve solve) {
        solves.add(solve);
    }

    /** Call it as each coordinated solve ends: how long after the event its answer is ready. 0 on the virtual clock. */
    public long timeSolveNs() {
        return solveTimer.getAsLong();
    }

    public List<Send> sends() {
        return sends;
    }

    public List<Solve> solves() {
        return solves;
    }
}
