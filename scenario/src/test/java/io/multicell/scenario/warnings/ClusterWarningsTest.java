package io.multicell.scenario.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClusterWarningsTest {
    private static final String WAITS = "a cluster of one cell still waits for its controller";

    @Test
    void aCellThatWorksAloneButWaitsForARemoteControllerIsPointedOut() {
        assertThat(warnings()).contains(WAITS + ", as on bs-0>controller-0");
        assertThat(warnings("network.clusters=[[0, 1], [2]]")).contains(WAITS + ", as on bs-2>controller-1");
    }

    @Test
    void nothingIsSaidWhereNoLoneCellWaits() {
        for (String setting : List.of(
                "topology=mesh", "network.sectors=3", "links.delay=0ms", "schemes=slnr", "network.clusters=all")) {
            assertThat(warnings(setting)).as(setting).doesNotContain(WAITS);
        }
    }

    private static String warnings(String... settings) {
        List<String> all = new ArrayList<>(List.of("schemes=rzf", "network.clusters=none", "links.delay=5ms"));
        all.addAll(List.of(settings));
        return String.join("\n", ScenarioWarnings.of(ScenarioReader.read(null, all)));
    }
}
