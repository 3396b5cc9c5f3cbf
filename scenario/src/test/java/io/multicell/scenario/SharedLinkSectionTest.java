package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.input.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedLinkSectionTest {
    private static final List<String> RING = List.of(
            "links.site_rate=1Gbit/s",
            "links.shared=[{name: ring, nodes: [site-1, site-2], rate: 10Gbit/s, delay: 1ms, loss: 1%}]");

    @Test
    void aMessageLeavesTheInnerBorderFirstAndEntersItLast() {
        BaseLinks links = ScenarioReader.read(null, RING).links();
        LinkId up = new LinkId(NodeId.station(1), NodeId.controller());
        assertThat(links.route(up).all()).hasToString("[site-1>outside, ring>outside]");
        assertThat(links.route(up.reversed()).all()).hasToString("[outside>ring, outside>site-1]");
    }

    @Test
    void aSavedScenarioReadsBackTheSame(@TempDir Path folder) throws IOException {
        Scenario scenario = withRing(
                "links.overrides=[{link: 'outside>site-0', rate: 5Mbit/s}]",
                "faults=[{link: ring, delay: 1ms}, {link: 'ring>outside', loss: 5%}, {partition: [ring]}]");
        ScenarioWriter.save(scenario, folder);
        assertThat(ScenarioReader.read(folder.resolve("scenario.yaml").toString(), List.of())
                        .backhaul())
                .isEqualTo(scenario.backhaul());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            links.shared=[{name: a, nodes: [bs-0, bs-1]}, {name: b, nodes: [bs-1, bs-2]}] | b holds bs-1 of a but not bs-0
            links.shared=[{name: site-0, nodes: [bs-0]}]                                  | already named site-0
            links.shared=[{name: controller, nodes: [controller]}]                        | such as controller-port
            links.shared=[{name: =1+1, nodes: [bs-0]}]                                    | with a letter first
            links.shared=[{name: a}]                                                      | needs a name and some nodes
            links.shared=[{name: a, nodes: [site-3]}]                                     | the last site is site-2
            links.site_rate=0bit/s                                                        | a rate below 1bit/s
            faults=[{link: ring, corrupt: 1%}]                                            | not to a shared link
            faults=[{link: rung, loss: 1%}]                                               | the shared link ring
            faults=[{link: ring>bs-0, loss: 1%}]                                          | ring>outside and outside>ring
            faults=[{crash: ring}]                                                        | ring is no single node
            """)
    void refuses(String setting, String cause) {
        assertThatThrownBy(() -> withRing(setting)).isInstanceOf(BadInput.class).hasMessageContaining(cause);
    }

    private static Scenario withRing(String... settings) {
        return ScenarioReader.read(
                null, Stream.concat(RING.stream(), Stream.of(settings)).toList());
    }
}
