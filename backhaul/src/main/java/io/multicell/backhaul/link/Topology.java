package io.multicell.backhaul.link;

import io.multicell.proto.wire.NodeSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A graph of nodes and links, and what follows from it: who decides for a base station, and which way a message takes.
 * Nodes have the network's names. Cells are numbered within the graph, from 0, in the order of its base stations.
 */
public final class Topology {
    /** The values of a scenario's {@code topology}. The protocol asks the graph that one of these builds. */
    public enum Kind {
        STAR,
        MESH;

        /** The graph of a network in which all these cells cooperate. */
        public Topology of(int cells) {
            return switch (this) {
                case STAR -> star(NodeId.stations(cells), NodeId.controller());
                case MESH -> mesh(NodeId.stations(cells));
            };
        }
    }

    private final List<NodeId> stations;
    private final SortedMap<NodeId, List<NodeId>> neighbours;
    private final Map<NodeId, Integer> cells = new HashMap<>();
    /** By cell. */
    private final List<NodeId> coordinators = new ArrayList<>();

    private Topology(List<NodeId> stations, SortedMap<NodeId, List<NodeId>> neighbours) {
        this.stations = List.copyOf(stations);
        this.neighbours = neighbours;
        for (NodeId station : stations) {
            cells.put(station, cells.size());
            coordinators.add(neighbours(station).stream()
                    .filter(node -> !node.isStation())
                    .findFirst()
                    .orElse(station));
        }
    }

    /** Every base station is linked to one controller. */
    public static Topology star(List<NodeId> stations, NodeId controller) {
        SortedMap<NodeId, List<NodeId>> neighbours = new TreeMap<>();
        stations.forEach(station -> neighbours.put(station, List.of(controller)));
        neighbours.put(controller, List.copyOf(stations));
        return new Topology(stations, neighbours);
    }

    /** Every base station is linked to every other, and there is no controller. */
    public static Topology mesh(List<NodeId> stations) {
        SortedMap<NodeId, List<NodeId>> neighbours = new TreeMap<>();
        for (NodeId station : stations) {
            List<NodeId> others = new ArrayList<>(stations);
            others.remove(station);
            neighbours.put(station, List.copyOf(others));
        }
        return new Topology(stations, neighbours);
    }

    /** The graph of a session's nodes: the inverse of {@link #toWire}. */
    public static Topology of(NodeSettings settings) {
        return (settings.getMesh() ? Kind.MESH : Kind.STAR).of(settings.getCells());
    }

    /** Settings that hold this graph, and nothing else yet. */
    public NodeSettings.Builder toWire() {
        return NodeSettings.newBuilder().setCells(stations.size()).setMesh(!hasController());
    }

    /** In order of their numbers, so base stations come first. */
    public List<NodeId> nodes() {
        return List.copyOf(neighbours.keySet());
    }

    /** By cell. */
    public List<NodeId> stations() {
        return stations;
    }

    public NodeId station(int cell) {
        return stations.get(cell);
    }

    /** The inverse of {@link #station}, or −1 for a node that is not one of this graph's base stations. */
    public int cell(NodeId node) {
        return cells.getOrDefault(node, -1);
    }

    public boolean hasController() {
        return neighbours.size() > stations.size();
    }

    /** None for a node outside the graph. */
    public List<NodeId> neighbours(NodeId node) {
        return neighbours.getOrDefault(node, List.of());
    }

    /** Both directions of each, by source and then destination. */
    public List<LinkId> links() {
        List<LinkId> links = new ArrayList<>();
        neighbours.forEach((from, others) -> others.forEach(to -> links.add(new LinkId(from, to))));
        return links;
    }

    /** The node whose decisions a cell follows: the controller that it is linked to, or else its own base station. */
    public NodeId coordinator(int cell) {
        return coordinators.get(cell);
    }

    /** Whether any cell follows this node's decisions. */
    public boolean coordinates(NodeId node) {
        return coordinators.contains(node);
    }

    /** The links that carry a message from one cell to another: their own if they have one, or else two by a controller. */
    public List<LinkId> route(int fromCell, int toCell) {
        NodeId from = station(fromCell);
        NodeId to = station(toCell);
        if (neighbours(from).contains(to)) {
            return List.of(new LinkId(from, to));
        }
        NodeId relay = coordinator(fromCell);
        return List.of(new LinkId(from, relay), new LinkId(relay, to));
    }
}
