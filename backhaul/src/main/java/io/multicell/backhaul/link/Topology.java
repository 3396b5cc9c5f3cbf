package io.multicell.backhaul.link;

import io.multicell.proto.wire.NodeSettings;
import java.util.ArrayList;
import java.util.List;

/** Which nodes exist, and which of them are linked. */
public enum Topology {
    /** Every base station is linked to one controller. */
    STAR,
    /** Every base station is linked to every other, and there is no controller. */
    MESH;

    public static Topology of(NodeSettings settings) {
        return settings.getMesh() ? MESH : STAR;
    }

    public List<NodeId> nodes(int cells) {
        List<NodeId> nodes = NodeId.stations(cells);
        if (this == STAR) {
            nodes.add(NodeId.CONTROLLER);
        }
        return nodes;
    }

    public List<NodeId> neighbours(NodeId node, int cells) {
        List<NodeId> neighbours = nodes(cells);
        neighbours.removeIf(
                other -> other.equals(node) || (this == STAR && other.isController() == node.isController()));
        return neighbours;
    }

    public List<LinkId> links(int cells) {
        List<LinkId> links = new ArrayList<>();
        for (NodeId from : nodes(cells)) {
            neighbours(from, cells).forEach(to -> links.add(new LinkId(from, to)));
        }
        return links;
    }
}
