package io.multicell.backhaul.grpc.client;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.proto.wire.NodeStatus;
import io.multicell.proto.wire.SocketBytes;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Sums what nodes report, so that a count outlives the process that made it. Thread-safe; notifies on each report. */
final class StatusTotals {
    private final Map<String, Map<LinkId, Long>> bytes = new TreeMap<>();
    private final Map<String, Long> refused = new TreeMap<>();
    private final Set<NodeId> settled = new HashSet<>();

    synchronized void add(NodeId node, NodeStatus status) {
        for (SocketBytes count : status.getSocketsList()) {
            bytes.computeIfAbsent(count.getScheme(), scheme -> new TreeMap<>())
                    .merge(new LinkId(node, NodeId.ofNumber(count.getDestination())), count.getBytes(), Long::sum);
        }
        refused.merge(node.toString(), status.getRefused(), Long::sum);
        if (status.getSettled()) {
            settled.add(node);
        }
        notifyAll();
    }

    synchronized void unsettle() {
        settled.clear();
    }

    synchronized boolean isSettled(NodeId node) {
        return settled.contains(node);
    }

    synchronized SocketCounts counts() {
        Map<String, Map<LinkId, Long>> copy = new TreeMap<>();
        bytes.forEach((scheme, links) -> copy.put(scheme, new TreeMap<>(links)));
        return new SocketCounts(copy, new TreeMap<>(refused));
    }
}
