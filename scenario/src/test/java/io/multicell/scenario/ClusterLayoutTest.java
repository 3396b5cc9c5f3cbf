package io.multicell.scenario;

import static io.multicell.scenario.ScenarioReaderTest.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.controller.Cluster;
import io.multicell.input.BadInput;
import io.multicell.scenario.warnings.ClusterWarnings;
import io.multicell.scenario.warnings.ScenarioWarnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterLayoutTest {
    private static final String TWO_SITES = "network={cells: 6, sectors: 3}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        all                       | [[0, 1, 2, 3, 4, 5]]
        none                      | [[0], [1], [2], [3], [4], [5]]
        site                      | [[0, 1, 2], [3, 4, 5]]
        corner                    | [[0, 4], [1], [2], [3], [5]]
        [[5, 3], [4, 2, 0], [1]]  | [[0, 2, 4], [1], [3, 5]]
        """)
    void clustersGoByTheirLowestCellsAndAreSaved(String value, String cells, @TempDir Path folder) throws IOException {
        Scenario scenario = with(TWO_SITES, "network.clusters=" + value);
        assertThat(scenario.clusters().stream().map(Cluster::cells).toList()).hasToString(cells);
        ScenarioWriter.save(scenario, folder);
        assertThat(ScenarioReader.read(folder.resolve("scenario.yaml").toString(), List.of()))
                .isEqualTo(scenario);
    }

    @Test
    void eachClusterHasItsOwnControllerOrMesh() {
        String clusters = "network.clusters=[[1], [0, 2]]";
        assertThat(with(clusters).graph().links())
                .map(LinkId::toString)
                .containsExactly(
                        "bs-0>controller-0",
                        "bs-1>controller-1",
                        "bs-2>controller-0",
                        "controller-0>bs-0",
                        "controller-0>bs-2",
                        "controller-1>bs-1");
        assertThat(with(clusters, "topology=mesh").graph().links())
                .map(LinkId::toString)
                .containsExactly("bs-0>bs-2", "bs-2>bs-0");
        assertThat(with("network.clusters=[[0, 1, 2]]").graph().nodes()).endsWith(NodeId.controller());
    }

    @Test
    void severalClustersRunAtFullPower() {
        assertThat(with("network.clusters=none").radio().fullPower()).isTrue();
        assertThat(with("network.clusters=none").radio().autoTargets()).isTrue();
        assertThat(with("network.clusters=site", "network.sectors=3").radio().fullPower())
                .isFalse();
    }

    @Test
    void listsCutClustersFromATrace() {
        Scenario scenario = with(ScenarioReaderTest.TRACE, "network.serving=[1,0,1]", "network.clusters=[[1],[0]]");
        assertThat(scenario.clusters()).map(Cluster::users).containsExactly(List.of(1), List.of(0, 2));
    }

    @Test
    void aSchemesLimitHoldsForEachCluster() {
        String large = "network={cells: 57, sectors: 3}";
        assertThatThrownBy(() -> with(large, "schemes=cbf-prob", "radio.power=full"))
                .hasMessageStartingWith("schemes: ");
        assertThat(with(large, "schemes=cbf-prob", "network.clusters=site").clusters())
                .hasSize(19);
        assertThatThrownBy(() -> with("schemes=cbf-prob", "network.users=[1,1,101]", "network.clusters=none"))
                .hasMessageStartingWith("schemes: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        star | 3 | [[0, 1], [2, 3], [4], [5]] | bs-0>controller-0 bs-1>controller-0 bs-4>controller-2 bs-5>controller-3
        mesh | 3 | [[0, 1, 3], [2, 4, 5]]     | bs-0>bs-1 bs-4>bs-5
        star | 3 | all                        | ''
        star | 1 | none                       | ''
        """)
    void onlyLinksWithinASiteAreIdeal(String topology, int sectors, String clusters, String onSite) {
        Scenario scenario = with(
                TWO_SITES,
                "network.sectors=" + sectors,
                "topology=" + topology,
                "network.clusters=" + clusters,
                "links.profile=dsl");
        List<String> ideal = new ArrayList<>();
        for (LinkId link : scenario.graph().links()) {
            boolean isIdeal = scenario.links().of(link).equals(LinkConditions.IDEAL);
            assertThat(scenario.links().isOnSite(link))
                    .isEqualTo(scenario.links().isOnSite(link.reversed()))
                    .isEqualTo(isIdeal);
            if (isIdeal && link.compareTo(link.reversed()) < 0) {
                ideal.add(link.toString());
            }
        }
        assertThat(String.join(" ", ideal)).isEqualTo(onSite);
    }

    @ParameterizedTest
    @CsvSource({
        "all, 12",
        "controller, 12",
        "controller-1, 6",
        "Controller_1, 6",
        "bs-4, 2",
        "bs-4>controller, 1",
        "controller-1<>bs-4, 2"
    })
    void anOverrideReachesTheLinksThatItNamesWithinSites(String name, long links) {
        Scenario scenario =
                with(TWO_SITES, "network.clusters=site", "links.overrides=[{link: '" + name + "', delay: 1ms}]");
        assertThat(scenario.graph().links().stream()
                        .filter(link -> scenario.links().of(link).delayNs() > 0)
                        .count())
                .isEqualTo(links);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        radio.power=least                    | radio.power: must be full with several clusters, since
        network.clusters=corner              | network.clusters: corner joins sectors of three sites
        network.clusters=sites               | site
        network.clusters=3                   | network.clusters: needs all, none, site, corner or a list of cells for each
        network.clusters=[0, 1, 2]           | network.clusters: needs all, none, site, corner or a list of cells for each
        network.clusters=[[0, 1]]            | network.clusters: cell 2 is in no cluster
        network.clusters=[[0, 1], [1, 2]]    | network.clusters.1.0: cell 1 is listed twice
        network.clusters=[[0, 1, 2], []]     | network.clusters.1: a cluster needs at least one cell
        network.clusters=[[0, 1], [3]]       | network.clusters.1.0: must be from 0 to 2
        faults=[{crash: controller-2}]       | the nodes are bs-0 to bs-2 and controller-0 to controller-1
        faults=[{partition: [bs-2, controller-1]}]        | cuts no link, since none joins two clusters
        faults=[{link: bs-2>controller-0, loss: 1%}]      | bs-2 is in the cluster of controller-1
        faults=[{link: controller-0>controller-1, loss: 1%}] | a star has no link controller-0>controller-1
        """)
    void aMistakeIsRefusedWithItsCause(String setting, String cause) {
        assertThatThrownBy(() -> with("network.clusters=[[0, 1], [2]]", setting))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aClusterWithNothingAroundItIsOptimistic() {
        assertThat(ClusterWarnings.isolated(with()))
                .get()
                .asString()
                .startsWith("Optimistic")
                .contains("urban-macro");
        assertThat(ClusterWarnings.isolated(with("network.clusters=none"))).isEmpty();
        assertThat(ClusterWarnings.isolated(with("network.cells=7", "network.wrap_around=true", "schemes=rzf")))
                .isEmpty();
    }

    @Test
    void aDelayThatNoLinkHasIsPointedOut() {
        String note = "every link lies within a site";
        assertThat(ScenarioWarnings.of(with(TWO_SITES, "network.clusters=site", "links.delay=5ms")))
                .anyMatch(line -> line.contains(note));
        assertThat(ScenarioWarnings.of(with(TWO_SITES, "network.clusters=site")))
                .noneMatch(line -> line.contains(note));
        assertThat(ScenarioWarnings.of(with(TWO_SITES, "network.clusters=corner", "links.delay=5ms")))
                .noneMatch(line -> line.contains(note));
    }

    @Test
    void aSlowLinkIsNamedWithTheLeadOfItsOwnCluster() {
        Scenario scenario = with(
                "network.cells=6",
                "network.clusters=[[0, 1, 2], [3, 4, 5]]",
                "schemes=rzf",
                "links.delay=1ms",
                "links.overrides=[{link: bs-4, delay: 20ms}]");
        assertThat(ScenarioWarnings.of(scenario))
                .filteredOn(line -> line.contains("slow link"))
                .containsExactly(
                        "rzf: the slow link bs-4<>controller-1 sets lead: auto, so every cell's CSI in that cluster is 40ms old;"
                                + " lead: 2ms would leave it out");
    }
}
