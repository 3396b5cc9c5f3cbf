package io.multicell.backhaul.grpc;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Cluster;
import io.multicell.backhaul.transport.ClusterFailure;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Settle;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Nodes in other processes, each reached on a harness connection of its own. They are this run's until it closes. */
public final class GrpcCluster implements Cluster {
    private final Roster roster;
    private final Map<Integer, GrpcSession> sessions = new ConcurrentHashMap<>();
    private final AtomicInteger opened = new AtomicInteger();
    private final Ledger ledger = new Ledger();

    /**
     * Waits for all the nodes, which may start in any order.
     *
     * @throws ClusterFailure naming a node that refuses or never appears
     */
    public GrpcCluster(Map<NodeId, Endpoint> endpoints, Credentials credentials, Timeouts timeouts) {
        roster = new Roster(endpoints, credentials, timeouts, new Dispatch());
        try {
            roster.gather(ledger);
        } catch (ClusterFailure failure) {
            roster.close();
            throw failure;
        }
    }

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        int id = opened.incrementAndGet();
        GrpcSession session = new GrpcSession(id, settings, roster, () -> sessions.remove(id));
        sessions.put(id, session);
        try {
            session.join(nodes);
        } catch (ClusterFailure failure) {
            session.close();
            throw failure;
        }
        return session;
    }

    /** Includes the bytes that close the connections. Those of open sessions and dead nodes count as last reported. */
    @Override
    public synchronized SocketCounts socketCounts() {
        ledger.unsettle();
        Map<NodeId, Attachment> asked = roster.attachments();
        asked.values().forEach(life -> life.send(Order.newBuilder().setSettle(Settle.getDefaultInstance())));
        roster.await(
                ledger,
                roster.timeouts().lease(),
                () -> asked.entrySet().stream()
                        .allMatch(node -> node.getValue().hasEnded() || ledger.isSettled(node.getKey())));
        return ledger.counts();
    }

    @Override
    public void close() {
        roster.close();
    }

    private final class Dispatch implements RemoteNode.Listener {
        @Override
        public void changed(NodeId node) {
            roster.attachments()
                    .values()
                    .forEach(life -> life.send(Order.newBuilder().setForgetPeer(node.number())));
            sessions.values().forEach(GrpcSession::wake);
        }

        @Override
        public void heard(NodeId node, Notice notice) {
            GrpcSession session = sessions.get(notice.getSession());
            if (notice.hasStatus()) {
                ledger.add(node, notice.getStatus());
            } else if (session != null) {
                session.heard(node, notice);
            }
        }
    }
}
