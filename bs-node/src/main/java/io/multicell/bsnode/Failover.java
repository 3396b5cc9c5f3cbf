package io.multicell.bsnode;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Node;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.wire.Heartbeat;
import java.util.Collections;
import java.util.stream.LongStream;

/**
 * A base station's choice between its controller and the standby: the standby while it alone is heard. A heartbeat
 * changes the choice only after its own instant, so the order of one instant's events makes no difference.
 */
final class Failover {
    private static final int MISSED_HEARTBEATS = 3;
    private static final long NOT_YET = Long.MIN_VALUE;

    private final Watched controller;
    private final Watched standby;
    private final long silenceNs;
    private boolean started;

    /** One of the two. It counts as heard after {@link #fromNs}, up to and including {@link #untilNs}. */
    private static final class Watched {
        final NodeId node;
        /** To the cluster's farthest base station. Since all go by it, they change over together. */
        final long latencyNs;

        long fromNs = NOT_YET;
        long untilNs = NOT_YET;

        Watched(NodeId node, ClusterProtocol setup) {
            this.node = node;
            latencyNs = Collections.max(setup.answerLatenciesNs(node));
        }

        boolean isHeard(long nowNs) {
            return fromNs < nowNs && nowNs <= untilNs;
        }
    }

    Failover(ClusterProtocol setup, int cell) {
        controller = new Watched(setup.topology().coordinator(cell), setup);
        standby = new Watched(setup.topology().standby(cell).orElseThrow(), setup);
        silenceNs = MISSED_HEARTBEATS * setup.settings().getHeartbeatNs();
    }

    /** A base station that has just started has missed no heartbeat. Later calls do nothing. */
    void start(long nowNs) {
        if (!started) {
            started = true;
            controller.untilNs = nowNs + controller.latencyNs + silenceNs;
        }
    }

    void heard(long nowNs, NodeId from, Heartbeat heartbeat) {
        if (heartbeat.getIssuedNs() > nowNs) {
            throw new MalformedMessage("the heartbeat comes from the future");
        }
        if (heartbeat.getReady()) {
            Watched sender = from.isStandby() ? standby : controller;
            long countsFromNs = Math.max(nowNs, heartbeat.getIssuedNs() + sender.latencyNs);
            if (nowNs > sender.untilNs) {
                sender.fromNs = countsFromNs;
            }
            sender.untilNs = Math.max(sender.untilNs, countsFromNs + silenceNs);
        }
    }

    NodeId choice(long nowNs) {
        return standby.isHeard(nowNs) && !controller.isHeard(nowNs) ? standby.node : controller.node;
    }

    /** When the choice next differs from this instant's if no more heartbeats come, or {@link Node#NEVER}. */
    long nextChangeNs(long nowNs) {
        return LongStream.of(controller.fromNs, controller.untilNs, standby.fromNs, standby.untilNs)
                .map(lastNs -> lastNs + 1)
                .filter(timeNs -> timeNs > nowNs && !choice(timeNs).equals(choice(nowNs)))
                .min()
                .orElse(Node.NEVER);
    }
}
