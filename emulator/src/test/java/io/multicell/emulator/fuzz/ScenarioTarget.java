package io.multicell.emulator.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.input.BadInput;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scenario.ScenarioWriter;
import java.io.IOException;
import java.util.List;

/** Any bytes, as a scenario file or as a setting on each line, are refused or give a scenario that saves exactly. */
public final class ScenarioTarget {
    private ScenarioTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        check(Scratch.holding(bytes).toString(), List.of());
        check(null, new String(bytes, UTF_8).lines().toList());
    }

    private static void check(String file, List<String> settings) throws IOException {
        Scenario scenario;
        try {
            scenario = ScenarioReader.read(file, settings);
        } catch (BadInput refused) {
            return;
        }
        if (scenario.channel() instanceof Scenario.ModelChannel) {
            String saved = Scratch.holding(ScenarioWriter.yaml(scenario).getBytes(UTF_8))
                    .toString();
            assertThat(ScenarioReader.read(saved, List.of())).isEqualTo(scenario);
        }
    }
}
