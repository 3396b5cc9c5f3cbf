package io.multicell.backhaul.link;

import io.multicell.proto.wire.NodeSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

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
            return of(NodeId.stations(cells), NodeId.controller());
        }

        /**
         * A graph for each cluster.
         *
         * @param clusters each one's cells, by the network's numbering
         */
        public List<Topology> ofClusters(List<List<Integer>> clusters) {
            return IntStream.range(0, clusters.size())
                    .mapToObj(index -> of(
                            clusters.get(index).stream().map(NodeId::station).toList(),
                            clusters.size() == 1 ? NodeId.controller() : NodeId.controller(index)))
                    .toList();
        }

        private Topology of(List<NodeId> stations, NodeId controller) {
            return switch (this) {
                case STAR -> star(stations, controller);
                case MESH -> mesh(stations);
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

    /** The same star with a standby, which has its own link to each base station. */
    public Topology withStandby() {
        NodeId standby = NodeId.standby(coordinator(0).index());
        SortedMap<NodeId, List<NodeId>> linked = new TreeMap<>(neighbours);
        stations.forEach(station -> linked.put(station, List.of(coordinator(0), standby)));
        linked.put(standby, stations);
        return new Topology(stations, linked);
    }

    /** The whole network's graph, in which no link joins two clusters. */
    public static Topology union(List<Topology> clusters) {
        SortedMap<NodeId, List<NodeId>> neighbours = new TreeMap<>();
        clusters.forEach(cluster -> neighbours.putAll(cluster.neighbours));
        return new Topology(
                neighbours.keySet().stream().filter(NodeId::isStation).toList(), neighbours);
    }

    /** Whether {@link #of} can read these settings, which may have come over the network. */
    public static boolean isWellFormed(NodeSettings settings) {
        List<Integer> stations = settings.getStationsList();
        return Integer.compareUnsigned(settings.getCells(), NodeId.MAX_CELLS) <= 0
                && isIndex(settings.getControllerIndex())
                && !(settings.getStandby() && (settings.getMesh() || settings.getCells() == 0))
                && stations.stream().allMatch(Topology::isIndex)
                && (stations.isEmpty()
                        || (stations.size() == settings.getCells()
                                && Set.copyOf(stations).size() == stations.size()));
    }

    private static boolean isIndex(int number) {
        return number >= 0 && number < NodeId.MAX_CELLS;
    }

    /** The graph of a session's nodes: the inverse of {@link #toWire}. */
    public static Topology of(NodeSettings settings) {
        Topology graph = (settings.getMesh() ? Kind.MESH : Kind.STAR)
                .of(
                        settings.getStationsCount() == 0
                                ? NodeId.stations(settings.getCells())
                                : settings.getStationsList().stream()
                                        .map(NodeId::station)
                                        .toList(),
                        settings.hasControllerIndex()
                                ? NodeId.controller(settings.getControllerIndex())
                                : NodeId.controller());
        return settings.getStandby() ? graph.withStandby() : graph;
    }

    /** Settings that hold one cluster's graph, and nothing else yet. */
    public NodeSettings.Builder toWire() {
        NodeSettings.Builder wire = NodeSettings.newBuilder()
                .setCells(stations.size())
                .setMesh(!hasController())
                .setStandby(hasStandby());
        if (!stations.equals(NodeId.stations(stations.size()))) {
            stations.forEach(station -> wire.addStations(station.index()));
        }
        NodeId last = neighbours.lastKey();
        return last.isStation() || last.isSole() ? wire : wire.setControllerIndex(last.index());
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

    public boolean hasStandby() {
        return neighbours.lastKey().isStandby();
    }

    /** The node that stands in for a cell's controller. */
    public Optional<NodeId> standby(int cell) {
        return neighbours(station(cell)).stream().filter(NodeId::isStandby).findFirst();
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

    /** The node whose decisions a cell follows while nothing fails: its controller, or else its own base station. */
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
