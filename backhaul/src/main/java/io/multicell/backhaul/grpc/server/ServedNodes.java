package io.multicell.backhaul.grpc.server;

import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The nodes behind one port. Each begins at its first call, since only a scenario says which nodes stand at a site. */
final class ServedNodes {
    private final List<NodeGroup> groups;
    private final Function<NodeId, NodeService> start;
    private final Map<NodeId, NodeService> started = new ConcurrentHashMap<>();

    ServedNodes(List<NodeGroup> groups, Function<NodeId, NodeService> start) {
        this.groups = List.copyOf(groups);
        this.start = start;
    }

    /** For a call of the emulator's, which says where the node stands. */
    Optional<NodeService> find(NodeId node, @Nullable SiteId site) {
        return Collections.disjoint(groups, NodeGroup.holding(node, site))
                ? Optional.empty()
                : Optional.of(started.computeIfAbsent(node, start));
    }

    /** For a call of another node's. It knows of no sites, but sends only to nodes that the emulator has claimed. */
    Optional<NodeService> findForPeer(NodeId node) {
        return Optional.ofNullable(started.get(node)).or(() -> find(node, null));
    }
}
