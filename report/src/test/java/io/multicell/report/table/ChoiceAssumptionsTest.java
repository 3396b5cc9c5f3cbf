package io.multicell.report.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChoiceAssumptionsTest {
    @Test
    void theCommonDelayIsAssumedOnlyWhereItHolds() {
        assertThat(assumptions("network={cells: 3}")).contains("a star with a one-way delay of 5ms, users");
        assertThat(assumptions("network={cells: 3, sectors: 3}"))
                .contains("a star with ideal links within one site, users")
                .doesNotContain("5ms");
        assertThat(assumptions("network={cells: 6, sectors: 3}", "topology=mesh"))
                .contains("a mesh with a one-way delay of 5ms between sites, users");
    }

    private static String assumptions(String... settings) {
        List<String> all = new ArrayList<>(List.of("schemes=comp", "links.delay=5ms"));
        all.addAll(List.of(settings));
        return ChoiceAssumptions.all(ScenarioReader.read(null, all));
    }
}
