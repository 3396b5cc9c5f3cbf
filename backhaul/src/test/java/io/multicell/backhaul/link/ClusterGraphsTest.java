package io.multicell.backhaul.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.proto.wire.NodeSettings;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClusterGraphsTest {
    @ParameterizedTest
    @EnumSource(Topology.Kind.class)
    void nodesLearnTheirClustersGraphFromTheSettings(Topology.Kind kind) {
        for (Topology cluster : kind.ofClusters(List.of(List.of(0, 1), List.of(2, 5, 63), List.of(3)))) {
            NodeSettings settings = cluster.toWire().build();
            assertThat(Topology.isWellFormed(settings)).isTrue();
            assertThat(Topology.of(settings).nodes()).isEqualTo(cluster.nodes());
            assertThat(Topology.of(settings).links()).isEqualTo(cluster.links());
        }
    }

    @Test
    void settingsThatNameNoGraphAreKnownAsSuch() {
        Supplier<NodeSettings.Builder> two = () -> NodeSettings.newBuilder().setCells(2);
        assertThat(List.of(
                        two.get().setCells(-1),
                        two.get().addStations(1),
                        two.get().addStations(1).addStations(1),
                        two.get().addStations(1).addStations(64),
                        two.get().setControllerIndex(64),
                        two.get().setControllerIndex(-1)))
                .noneMatch(settings -> Topology.isWellFormed(settings.build()));
    }

    @Test
    void everyNodeIsFoundByItsNameAndItsNumber() {
        for (int number = 0; number < NodeId.NUMBERS; number++) {
            assertThat(NodeId.parse(NodeId.ofNumber(number).toString()).map(NodeId::number))
                    .contains(number);
        }
        assertThat(NodeId.parse("controller-64")).isEmpty();
    }
}
