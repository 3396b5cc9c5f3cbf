package io.multicell.controller;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Transmission;
import java.util.ArrayList;
import java.util.List;

/**
 * Cells that cooperate, the users that they serve, and the nodes that coordinate them. Its nodes know no other cell or
 * user, and number their own from 0. This class translates between that numbering and the network's.
 */
public final class Cluster {
    private final Topology topology;
    private final List<Integer> users = new ArrayList<>();
    /** Both the users and their cells are in the cluster's numbering. */
    private final List<Integer> serving = new ArrayList<>();

    /** @param networkServing the serving cell of every user of the network */
    public Cluster(Topology topology, List<Integer> networkServing) {
        this.topology = topology;
        for (int user = 0; user < networkServing.size(); user++) {
            int cell = topology.cell(NodeId.station(networkServing.get(user)));
            if (cell >= 0) {
                users.add(user);
                serving.add(cell);
            }
        }
    }

    public Topology topology() {
        return topology;
    }

    /** The network's number for each of its cells. */
    public List<Integer> cells() {
        return topology.stations().stream().map(NodeId::index).toList();
    }

    /** The cell of each of its users, both in its own numbering. */
    public List<Integer> serving() {
        return List.copyOf(serving);
    }

    /** The network's number for each of its users. */
    public List<Integer> users() {
        return List.copyOf(users);
    }

    /** Picks its own users' entries from a list by the network's users. */
    public <T> List<T> ofUsers(List<T> byNetworkUser) {
        return users.stream().map(byNetworkUser::get).toList();
    }

    /** Settings that hold its nodes, cells and users, and nothing else yet. */
    public NodeSettings.Builder toWire() {
        return topology.toWire().addAllServing(serving);
    }

    /** What one of its base stations sent, with the network's numbers for the users and cells in every subband. */
    public Transmission inNetwork(Transmission sent) {
        Transmission.Builder renumbered = sent.toBuilder()
                .setIntendedCells(inNetwork(sent.getIntendedCells()))
                .setDecisionCells(inNetwork(sent.getDecisionCells()))
                .clearBeams()
                .clearBeamSymbols()
                .clearFurtherSubbands();
        sent.getBeamsMap().forEach((user, beam) -> renumbered.putBeams(users.get(user), beam));
        sent.getBeamSymbolsMap().forEach((user, symbols) -> renumbered.putBeamSymbols(users.get(user), symbols));
        sent.getFurtherSubbandsList().forEach(subband -> renumbered.addFurtherSubbands(inNetwork(subband)));
        return renumbered.build();
    }

    /** Bit j of either mask stands for cell j. */
    private long inNetwork(long cells) {
        long mask = 0;
        for (long left = cells; left != 0; left &= left - 1) {
            mask |= 1L << topology.station(Long.numberOfTrailingZeros(left)).index();
        }
        return mask;
    }
}
