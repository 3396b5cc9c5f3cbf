package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.multicell.input.BadInput;
import io.multicell.scenario.keys.Key;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds docs/reference/scenario.md to the code. */
class ReferencePageTest {
    private String page;

    @BeforeEach
    void readPage() throws IOException {
        page = Files.readString(Path.of("../docs/reference/scenario.md")).replace("\r", "");
    }

    @Test
    void itListsExactlyTheKeysAndDefaults() {
        Map<String, String> documented = new HashMap<>();
        boolean inKeyTable = false;
        for (String line : page.lines().toList()) {
            inKeyTable = line.startsWith("| Key |") || (inKeyTable && line.startsWith("|"));
            if (inKeyTable && line.startsWith("| `")) {
                List<String> cells = List.of(line.replace("`", "").split("\\|"));
                List<String> keys = List.of(cells.get(1).strip().split(", "));
                String section = keys.get(0).replaceFirst("\\.\\w+$", "");
                keys.forEach(key -> documented.put(
                        key.startsWith(".") ? section + key : key, cells.get(2).strip()));
            }
        }
        assertThat(documented).containsExactlyInAnyOrderEntriesOf(Keys.DEFAULTS);
    }

    /** A fault's keys are left out, since their help is worded for the command line. */
    @Test
    void itGivesEachKeysHelp() {
        List<String> rows = page.replace("`", "")
                .replaceAll("\\[([^\\]\\[]*)]\\([^)]*\\)", "$1")
                .lines()
                .toList();
        for (Key<?> key : Keys.all()) {
            if (!key.name().startsWith("faults.")) {
                String start = key.name().matches("links.overrides.N.(?!link).*")
                        ? "links.overrides.N.profile,"
                        : key.name() + " |";
                assertThat(rows)
                        .as(key.name())
                        .anyMatch(row -> row.startsWith("| " + start) && row.endsWith("| " + key.help() + " |"));
            }
        }
    }

    @Test
    void noListedKeyIsAcceptedAndThenIgnored() {
        for (String listed : Keys.DEFAULTS.keySet()) {
            String key = listed.replace(".N.", ".0.");
            String fault = key.matches(".*(crash|step)")
                    ? "crash: bs-0"
                    : key.endsWith("partition") ? "" : "link: all, loss: 1%";
            List<String> settings = new ArrayList<>(List.of(
                    "faults=[{" + fault + "}]", "links.overrides=[{link: all, loss: 1%}]", key + "={not: valid}"));
            if (key.equals("plugins.0.sha256")) {
                settings.add("plugins.0.file=mine.py");
            }
            if (key.matches("channel.(indoor|tilt)")) {
                settings.add("channel.model=uma");
            }
            if (key.matches("channel.(variable|axes|sites|users|scale|interval|training)")) {
                settings.add(ScenarioReaderTest.TRACE);
            }
            assertThatThrownBy(() -> ScenarioReader.read(null, settings))
                    .as(key)
                    .isInstanceOf(BadInput.class)
                    .hasMessageStartingWith(key + ": needs");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        full-ci-det   | caps  | 256 | 1   | full-ci-*
        uncoordinated | caps  | 256 | 1   | uncoordinated
        comp          | caps  | 256 | 9   | comp, comp-robust
        stat-ci       | joint | 256 | 1   | partial-ci-*, stat-ci, joint
        stat-ci       | caps  | 256 | 1   | partial-ci-*, stat-ci, under caps
        cbf-det       | caps  | 256 | 1   | cbf-prob, cbf-det
        cbf-det       | caps  | 1   | 101 | cbf-prob, cbf-det
        """)
    void itStatesEachSchemesLimit(String scheme, String mode, int antennas, int users, String row) {
        String refusal = catchThrowable(() -> ScenarioReaderTest.with(
                        "schemes=" + scheme,
                        "cell_schemes=" + mode,
                        "network.antennas=" + antennas,
                        "network.users=" + users))
                .getMessage();
        String limit = refusal.replaceFirst(".*the limit is ([\\d,]+);.*", "$1");
        assertThat(page.lines().filter(line -> line.startsWith("| " + row + " |")))
                .singleElement()
                .asString()
                .containsPattern("≤ " + limit + ",? ");
    }

    @Test
    void itsExampleReadsAndItsPresetsAreAllThere() {
        String example = page.replaceFirst("(?s).*?```yaml\n(.*?)```.*", "$1");
        Scenario scenario = new ScenarioReader(Yaml.parse(example, Origin.NO_FILE), SchemeRegistry.BUILT_IN, note -> {})
                .with(List.of());
        assertThat(scenario.faults()).hasSize(4);
        assertThat(Presets.NAMES).allMatch(name -> page.contains("\n| `" + name + "` |"));
    }
}
