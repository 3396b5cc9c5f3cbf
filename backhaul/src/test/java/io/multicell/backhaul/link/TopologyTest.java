package io.multicell.backhaul.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TopologyTest {
    private static final List<NodeId> STATIONS = List.of(NodeId.station(4), NodeId.station(9));
    private static final NodeId CONTROLLER = new NodeId(NodeId.Role.CONTROLLER, 3);

    @Test
    void everyNumberOnTheWireIsOneNodeWithANameOfItsOwn() {
        assertThat(NodeId.controller().number()).isEqualTo(64);
        assertThat(NodeId.ofNumber(64)).hasToString("controller");
        assertThat(NodeId.ofNumber(63)).hasToString("bs-63");
        List<Integer> numbers = IntStream.range(0, NodeId.NUMBERS).boxed().toList();
        assertThat(numbers.stream().map(NodeId::ofNumber).map(NodeId::number)).isEqualTo(numbers);
        assertThat(numbers.stream().map(NodeId::ofNumber).map(NodeId::toString)).doesNotHaveDuplicates();
        assertThatIllegalArgumentException().isThrownBy(() -> NodeId.ofNumber(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> NodeId.ofNumber(NodeId.NUMBERS));
    }

    @Test
    void aStarsControllerDecidesAndRelays() {
        Topology star = Topology.star(STATIONS, CONTROLLER);
        assertThat(star.nodes()).hasToString("[bs-4, bs-9, controller-3]");
        assertThat(star.nodes().stream().map(star::cell)).containsExactly(0, 1, -1);
        assertThat(star.nodes().stream().filter(star::coordinates)).containsExactly(CONTROLLER);
        assertThat(star.route(1, 0)).hasToString("[bs-9>controller-3, controller-3>bs-4]");
    }

    @Test
    void aMeshsBaseStationsDecideForThemselves() {
        Topology mesh = Topology.mesh(STATIONS);
        assertThat(mesh.links()).hasToString("[bs-4>bs-9, bs-9>bs-4]");
        assertThat(mesh.coordinator(1)).isEqualTo(STATIONS.get(1));
        assertThat(mesh.route(1, 0)).hasToString("[bs-9>bs-4]");
    }
}
