package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Folders that a released version wrote must replay for ever, so never edit or remake them. A later version may add
 * fields and columns, and its solver may differ in the last digits.
 */
class StoredResultsTest {
    /** What the corrections listed under upgrading may move: how well a scheme did, never what it sent or what became of that. */
    private static final Pattern SCORE = Pattern.compile(".*(power|ser|error|target_met|back).*");

    /** The correction of the cap plan under delay. */
    private static boolean isCorrected(String scheme, String field) {
        return scheme.startsWith("partial-ci") && SCORE.matcher(field).matches();
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1/model", "format-1/trace"})
    void aStoredRunReplaysToTheSameResults(String name, @TempDir Path replay) throws IOException {
        Path stored = Path.of("src/test/resources/stored").resolve(name);
        String scenario = stored.resolve("scenario.yaml").toString();
        Invocation.of("run", scenario, "--out", replay.toString()).assertSucceeded();
        if (name.endsWith("trace")) {
            // The correction of traces that told solvers the future. With it turned off, the stored figures hold.
            Invocation.of("run", scenario, "--set=channel.training=none", "--force", "--out=" + replay)
                    .assertSucceeded();
        }

        assertHolds(
                "summary.json",
                ResultFile.json(stored.resolve("summary.json")),
                ResultFile.json(replay.resolve("summary.json")));
        assertThat(ResultFile.json(replay.resolve("measured.json")).fieldNames())
                .toIterable()
                .containsAll(ResultFile.json(stored.resolve("measured.json"))::fieldNames);
        for (String file : List.of("frames.csv", "links.csv")) {
            List<Map<String, String>> before = ResultFile.rows(stored.resolve(file));
            List<Map<String, String>> now = ResultFile.rows(replay.resolve(file));
            assertThat(now).isNotEmpty().hasSameSizeAs(before);
            for (int row = 0; row < before.size(); row++) {
                for (Map.Entry<String, String> cell : before.get(row).entrySet()) {
                    String place = file + ", row " + row + ", " + cell.getKey();
                    assertThat(now.get(row)).as(place).containsKey(cell.getKey());
                    if (!isCorrected(before.get(row).get("scheme"), cell.getKey())) {
                        assertSame(place, cell.getValue(), now.get(row).get(cell.getKey()));
                    }
                }
            }
        }
    }

    private static void assertHolds(String place, JsonNode before, JsonNode now) {
        if (before.isValueNode()) {
            assertSame(place, before.asText(), now.asText());
        }
        for (Map.Entry<String, JsonNode> field : before.properties()) {
            assertThat(now.has(field.getKey()))
                    .as(place + " has " + field.getKey())
                    .isTrue();
            if (!isCorrected(before.path("scheme").asText(), field.getKey())) {
                assertHolds(place + "/" + field.getKey(), field.getValue(), now.get(field.getKey()));
            }
        }
        for (int i = 0; before.isArray() && i < before.size(); i++) {
            assertHolds(place + "/" + i, before.get(i), now.path(i));
        }
    }

    private static void assertSame(String place, String before, String now) {
        if (before.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
            assertThat(Double.parseDouble(now)).as(place).isCloseTo(Double.parseDouble(before), withinPercentage(0.1));
        } else {
            assertThat(now).as(place).isEqualTo(before);
        }
    }
}
