package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.run.Played;
import io.multicell.scenario.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodePlacementTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"network.clusters=corner", "network.clusters=site", "network.clusters=none", "topology=mesh"})
    void everyNodeIsInOneOfAsManyProcessesAsWereAskedFor(String setting) {
        Scenario scenario = sectors(21, setting);
        List<NodeId> nodes = scenario.graph().nodes();
        for (int count = 1; count <= nodes.size() + 2; count++) {
            List<List<NodeId>> processes = NodePlacement.processes(scenario, count);
            assertThat(processes).hasSize(Math.min(count, nodes.size())).noneMatch(List::isEmpty);
            assertThat(processes.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(nodes);
        }
    }

    @Test
    void sitesStayWholeAndKeepTheirOwnControllers() {
        assertThat(NodePlacement.processes(sectors(9, "network.clusters=[[0,1,2],[3,6],[4,5,7,8]]"), 3))
                .hasToString("[[bs-0, bs-1, bs-2, controller-0], [bs-3, bs-4, bs-5, bs-6, bs-7, bs-8],"
                        + " [controller-1, controller-2]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"corner", "site"})
    void noStandbySharesAProcessWithAnotherKindOfNode(String clusters) {
        Scenario scenario = Played.scenario(
                "rzf", "network={cells: 9, sectors: 3, clusters: " + clusters + "}", "controller.standby=hot");
        for (int count = 2; count <= 20; count++) {
            assertThat(NodePlacement.processes(scenario, count))
                    .filteredOn(nodes -> nodes.stream().anyMatch(NodeId.standby()::names))
                    .isNotEmpty()
                    .allMatch(nodes -> nodes.stream().allMatch(NodeId.standby()::names));
        }
        assertThat(NodePlacement.containers(scenario)).last().hasToString("standby");
    }

    @Test
    void onlyALargeNetworkSharesProcessesUnasked() {
        assertThat(NodePlacement.defaultProcesses(Played.scenario("rzf", "network.cells=15")))
                .isEqualTo(16);
        assertThat(NodePlacement.defaultProcesses(sectors(57, "network.clusters=corner")))
                .isEqualTo(8);
    }

    private static Scenario sectors(int cells, String setting) {
        return Played.scenario("rzf", "network.cells=" + cells, "network.sectors=3", "network.users=1", setting);
    }
}
