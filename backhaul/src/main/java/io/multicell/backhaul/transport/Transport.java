package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.NodeSettings;
import java.util.List;

/** Somewhere for nodes to run. Thread-safe: sessions may be open together, and never see each other. */
public interface Transport extends AutoCloseable {
    /** Sets these nodes up for one scheme in one drop. Each then waits for its first step, a start. */
    Session open(NodeSettings settings, List<NodeId> nodes);

    /** Sets these nodes up under the wall clock, which needs sockets between the nodes. */
    default TimedSession openTimed(NodeSettings settings, List<NodeId> nodes) {
        throw new TransportFailure("the wall clock needs nodes in processes of their own");
    }

    /** How many sessions are worth stepping at once. Nodes in other processes take no core from the caller. */
    default int threads() {
        return Integer.MAX_VALUE;
    }

    /** Over the sessions that have been closed. */
    SocketCounts socketCounts();

    @Override
    void close();
}
