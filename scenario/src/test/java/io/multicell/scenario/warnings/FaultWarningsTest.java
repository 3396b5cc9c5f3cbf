package io.multicell.scenario.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.ScenarioReader;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultWarningsTest {
    private static final String SPARED = "Optimistic for rzf: the lead outlasts the drop";

    @Test
    void aFaultThatNoReportMeetsIsPointedOut() {
        assertThat(warnings(2, "controller-0")).contains(SPARED);
        assertThat(warnings(3, "controller-0")).doesNotContain(SPARED);
        assertThat(warnings(2, "controller-1")).doesNotContain(SPARED);
        assertThat(warnings(2, "bs-0")).doesNotContain(SPARED);
    }

    /** Frames last 10 ms, and only the first cluster has a lead, of 20 ms. */
    private static String warnings(int frames, String crashed) {
        List<String> settings = List.of(
                "schemes=rzf,slnr",
                "frames=" + frames,
                "network.clusters=[[0, 1], [2]]",
                "links.overrides=[{link: bs-0, delay: 10ms}]",
                "faults=[{crash: " + crashed + "}]");
        return String.join("\n", ScenarioWarnings.of(ScenarioReader.read(null, settings)));
    }
}
