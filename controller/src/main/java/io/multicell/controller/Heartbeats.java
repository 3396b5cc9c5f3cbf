package io.multicell.controller;

import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.Sharing;
import io.multicell.proto.message.OutboundMessage;

/** Tells each base station that a controller or standby is running: as it starts, and at each multiple of the period. */
final class Heartbeats {
    private static final long AT_ONCE = Long.MIN_VALUE;

    private final ClusterProtocol setup;
    private final Coordinator coordinator;
    private long dueNs;
    /** One round trip after the start, by when every base station within reach has sent its statistics. */
    private long statisticsDueNs;

    private boolean restarted;

    Heartbeats(ClusterProtocol setup, Coordinator coordinator) {
        this.setup = setup;
        this.coordinator = coordinator;
        dueNs = setup.hasHeartbeats() ? AT_ONCE : Node.NEVER;
    }

    void restart() {
        restarted = true;
    }

    long wakeNs() {
        return dueNs;
    }

    void wake(long nowNs, Effects effects) {
        if (nowNs < dueNs) {
            return;
        }
        if (dueNs == AT_ONCE) {
            statisticsDueNs = nowNs + setup.settings().getRepeatNs();
        }
        for (int cell = 0; cell < setup.settings().getCells(); cell++) {
            effects.send(setup.topology().station(cell), OutboundMessage.heartbeat(nowNs, isReady(nowNs, cell)));
        }
        long periodNs = setup.settings().getHeartbeatNs();
        dueNs = (Math.floorDiv(nowNs, periodNs) + 1) * periodNs;
    }

    private boolean isReady(long nowNs, int cell) {
        if (!setup.shares(Sharing.STATISTICS) || coordinator.hasAllStatistics()) {
            return true;
        }
        // After a restart it waits for all the statistics, so that the base stations return together. At the first
        // start there is a warm-up for them.
        return nowNs < statisticsDueNs ? !restarted : coordinator.hasStatistics(cell);
    }
}
