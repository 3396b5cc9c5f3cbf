package io.multicell.backhaul.grpc.client;

import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.TimedSession;
import io.multicell.backhaul.transport.Transport;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Settle;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;

/** Nodes in other processes, each reached on a harness connection of its own. They are this run's until it closes. */
public final class GrpcTransport implements Transport {
    private final NodePool pool;
    private final Map<Integer, GrpcSession> sessions = new ConcurrentHashMap<>();
    private final AtomicInteger opened = new AtomicInteger();
    private final StatusTotals totals = new StatusTotals();

    /**
     * Waits for all the nodes, which may start in any order.
     *
     * @throws TransportFailure naming a node that refuses or never appears
     */
    public GrpcTransport(Map<NodeId, Endpoint> endpoints, Credentials credentials, Timeouts timeouts) {
        pool = new NodePool(endpoints, credentials, timeouts, new NoticeRouter());
        try {
            pool.awaitAll(totals);
        } catch (TransportFailure failure) {
            pool.close();
            throw failure;
        }
    }

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        return open(settings, nodes, (node, notice) -> {});
    }

    @Override
    public TimedSession openTimed(NodeSettings settings, List<NodeId> nodes) {
        NodeSettings timed = settings.toBuilder().setWallClock(true).build();
        return new WallSession(nodes, pool.timeouts(), listener -> open(timed, nodes, listener));
    }

    private GrpcSession open(NodeSettings settings, List<NodeId> nodes, BiConsumer<NodeId, Notice> listener) {
        int id = opened.incrementAndGet();
        GrpcSession session = new GrpcSession(id, settings, pool, listener, () -> sessions.remove(id));
        sessions.put(id, session);
        try {
            session.join(nodes);
        } catch (TransportFailure failure) {
            session.close();
            throw failure;
        }
        return session;
    }

    /** Includes the bytes that close the connections. Those of open sessions and dead nodes count as last reported. */
    @Override
    public synchronized SocketCounts socketCounts() {
        totals.unsettle();
        Map<NodeId, HarnessConnection> asked = pool.connections();
        asked.values()
                .forEach(connection -> connection.send(Order.newBuilder().setSettle(Settle.getDefaultInstance())));
        pool.await(
                totals,
                pool.timeouts().lease(),
                () -> asked.entrySet().stream()
                        .allMatch(node -> node.getValue().hasEnded() || totals.isSettled(node.getKey())));
        return totals.counts();
    }

    @Override
    public void close() {
        pool.close();
    }

    private final class NoticeRouter implements RemoteNode.Listener {
        @Override
        public void changed(NodeId node) {
            pool.connections()
                    .values()
                    .forEach(connection -> connection.send(Order.newBuilder().setForgetPeer(node.number())));
            sessions.values().forEach(GrpcSession::wake);
        }

        @Override
        public void onNotice(NodeId node, Notice notice) {
            GrpcSession session = sessions.get(notice.getSession());
            if (notice.hasStatus()) {
                totals.add(node, notice.getStatus());
            } else if (session != null) {
                session.onNotice(node, notice);
            }
        }
    }
}
