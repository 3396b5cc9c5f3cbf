package io.multicell.backhaul.grpc;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The nodes that one name means at an address: a node itself, all in a role such as {@code controller}, or a site's. */
public record NodeGroup(String name) {
    /** For an error about a name. */
    public static final String NAMES =
            "the names are bs-0, site-0, controller-0, standby-0 and so on, and controller and standby for all in that role";

    public static NodeGroup of(NodeId node) {
        return new NodeGroup(node.toString());
    }

    public static NodeGroup of(SiteId site) {
        return new NodeGroup(site.toString());
    }

    public static Optional<NodeGroup> parse(String name) {
        return NodeId.parse(name).map(NodeGroup::of).or(() -> SiteId.parse(name).map(NodeGroup::of));
    }

    /** Those that hold a node, the narrowest first: its own, its site's, its role's. */
    public static List<NodeGroup> holding(NodeId node, @Nullable SiteId site) {
        List<NodeGroup> groups = new ArrayList<>(List.of(of(node)));
        if (site != null) {
            groups.add(of(site));
        }
        if (!node.isStation() && !node.isSole()) {
            groups.add(of(node.role().all()));
        }
        return groups;
    }

    /** As a process that serves them all is called. */
    public static String join(List<NodeGroup> groups) {
        return groups.stream().map(NodeGroup::name).collect(Collectors.joining(" "));
    }

    @Override
    public String toString() {
        return name;
    }
}
