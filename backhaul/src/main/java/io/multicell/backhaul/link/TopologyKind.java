package io.multicell.backhaul.link;

/** The values of a scenario's {@code topology}. The protocol asks the {@link Topology} that one of these builds. */
public enum TopologyKind {
    STAR,
    MESH;

    /** The graph of a network in which all these cells cooperate. */
    public Topology of(int cells) {
        return switch (this) {
            case STAR -> Topology.star(NodeId.stations(cells), NodeId.controller());
            case MESH -> Topology.mesh(NodeId.stations(cells));
        };
    }
}
