package io.multicell.controller;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.proto.wire.BeamSymbols;
import io.multicell.proto.wire.ComplexVector;
import io.multicell.proto.wire.Transmission;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClusterTest {
    /** Cells 1 and 63 of a network with five users. */
    private final Cluster cluster =
            new Cluster(Topology.mesh(List.of(NodeId.station(1), NodeId.station(63))), List.of(0, 63, 2, 1, 63));

    @Test
    void itsNodesAreToldOfItsOwnCellsAndUsersAlone() {
        assertThat(cluster.users()).containsExactly(1, 3, 4);
        assertThat(cluster.ofUsers(List.of("a", "b", "c", "d", "e"))).containsExactly("b", "d", "e");
        assertThat(cluster.toWire().getCells()).isEqualTo(2);
        assertThat(cluster.toWire().getServingList()).containsExactly(1, 0, 1);
    }

    @Test
    void everySubbandOfATransmissionComesBackInTheNetworksNumbers() {
        Transmission sent =
                subband(1, 0b01, 0b11).addFurtherSubbands(subband(2, 0b10, 0)).build();
        assertThat(cluster.inNetwork(sent))
                .isEqualTo(subband(3, 0b10, 1L << 63 | 0b10)
                        .addFurtherSubbands(subband(4, 1L << 63, 0))
                        .build());
    }

    private static Transmission.Builder subband(int user, long intended, long decided) {
        return Transmission.newBuilder()
                .putBeams(user, ComplexVector.getDefaultInstance())
                .putBeamSymbols(user, BeamSymbols.getDefaultInstance())
                .setIntendedCells(intended)
                .setDecisionCells(decided)
                .setBackOffDb(3);
    }
}
