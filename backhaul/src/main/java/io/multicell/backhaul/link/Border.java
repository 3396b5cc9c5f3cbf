package io.multicell.backhaul.link;

import java.util.List;
import java.util.Set;

/**
 * A shared link: a border around some nodes. Every message that crosses it passes one queue for that direction.
 *
 * @param members the nodes and sites within it, as the scenario names them. Empty if {@code links.site_rate} made it.
 * @param conditions of each direction, before any override or fault
 */
public record Border(String name, List<String> members, Set<NodeId> nodes, LinkConditions conditions) {
    /** The name of a border's other end. */
    public static final String OUTSIDE = "outside";

    public BorderSide outward() {
        return new BorderSide(this, true);
    }

    public BorderSide inward() {
        return new BorderSide(this, false);
    }

    public boolean isCrossedBy(LinkId link) {
        return nodes.contains(link.from()) != nodes.contains(link.to());
    }

    /** A scenario's borders differ in their names, and they are looked up for every message. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || (other instanceof Border that
                        && name.equals(that.name)
                        && members.equals(that.members)
                        && nodes.equals(that.nodes)
                        && conditions.equals(that.conditions));
    }
}
