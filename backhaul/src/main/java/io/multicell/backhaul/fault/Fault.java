package io.multicell.backhaul.fault;

import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with the backhaul over [at, at + for), counted from a drop's first frame.
 *
 * @param forNs null lasts to the end
 * @param scheme if given, no other scheme meets the fault
 * @param drop if given, no other drop meets it
 */
public record Fault(
        long atNs,
        @Nullable Long forNs,
        Effect effect,
        @Nullable String scheme,
        @Nullable Integer drop) {
    public sealed interface Effect {}

    /** Makes links worse: see {@link LinkChange#degrading}. */
    public record Degrade(LinkSelector links, LinkChange change) implements Effect {}

    /** Cuts every link between these nodes and the rest. */
    public record Partition(List<NodeId> nodes) implements Effect {
        public boolean cuts(LinkId link) {
            return holds(link.from()) != holds(link.to());
        }

        public boolean holds(NodeId node) {
            return nodes.stream().anyMatch(named -> named.names(node));
        }
    }

    /**
     * The node stops, loses its state and everything on its way to it, and restarts when the fault ends.
     *
     * @param step a real process may die part-way through an instant. This is how many rounds of steps had been
     *     completed in it; at time 0 they count from the start of the warm-up. Null is the instant's start.
     */
    public record Crash(NodeId node, @Nullable Integer step) implements Effect {}

    public long endNs() {
        return forNs == null ? Long.MAX_VALUE : atNs + forNs;
    }

    public boolean meets(String scheme, int drop) {
        return (this.scheme == null || this.scheme.equals(scheme)) && (this.drop == null || this.drop == drop);
    }

    /** Whether it does anything to a node or a link of this graph. */
    public boolean touches(Topology graph) {
        if (effect instanceof Degrade degrade) {
            return graph.links().stream().anyMatch(degrade.links()::affects);
        } else if (effect instanceof Partition partition) {
            return graph.links().stream().anyMatch(partition::cuts);
        } else if (effect instanceof Crash crash) {
            return graph.nodes().stream().anyMatch(crash.node()::names);
        }
        throw new IllegalStateException("no rule for " + effect);
    }

    /** The same fault, over at a time after its start. */
    public Fault endingAt(long endNs) {
        return new Fault(atNs, endNs - atNs, effect, scheme, drop);
    }
}
