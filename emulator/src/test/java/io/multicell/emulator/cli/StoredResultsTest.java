package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Folders that a released version wrote must replay for ever, so never edit or remake them. A later version may add
 * fields and columns, and its solver may differ in the last digits. The stored run of a plug-in needs Python, so
 * python/tests/test_stored.py replays it.
 */
class StoredResultsTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    /** The fields of one scheme in one stored folder that a correction moves. A nested field is named with dots. */
    private record Correction(String folder, String scheme, String fields) {}

    private static final String POWERS =
            "bs_power_w_mean power_dbm_median power_w_mean bs0_power_w bs1_power_w power_dbm power_w";
    private static final String SER_INTERVAL = "ser_drops_low ser_drops_high";

    /** Each has a row in docs/guides/upgrading.md. These fields must move, and no others may. */
    private static final List<Correction> CORRECTIONS = List.of(
            // The cap plan allows nothing for the age of the reports.
            new Correction("format-1/model", "partial-ci-prob", POWERS + " target_met"),
            new Correction("format-1/model", "partial-ci-det", POWERS),
            new Correction("format-1/trace", "partial-ci-det", POWERS + " ser ser_low ser_high symbol_errors"),
            // The SER's interval over placements comes from a beta distribution.
            new Correction("e63e06b/sweep", "rzf", SER_INTERVAL),
            new Correction("e63e06b/choice", "rzf", SER_INTERVAL),
            new Correction("e63e06b/choice", "comp", SER_INTERVAL),
            // A link's load counts what an outage kept from being sent.
            new Correction("e63e06b/outage", "rzf", "busiest_link.down_bit_s busiest_link.share_of_capacity"),
            new Correction("e63e06b/outage", "cbf-pricing", "busiest_link.down_bit_s"));

    @TempDir
    Path replay;

    /** By scheme and field: the first place at which the replay differs, and both values. */
    private final Map<String, String> moved = new TreeMap<>();

    @ParameterizedTest
    @ValueSource(
            strings = {"format-1/model", "format-1/trace", "e63e06b/carrier", "e63e06b/link-trace", "e63e06b/outage"})
    void aStoredRunReplaysToTheSameResults(String folder) throws IOException {
        Path stored = STORED.resolve(folder);
        String scenario = stored.resolve("scenario.yaml").toString();
        List<String> command = new ArrayList<>(List.of("run", scenario, "--out=" + replay));
        List<String> tables = new ArrayList<>(List.of("frames.csv", "links.csv"));
        if (Files.exists(stored.resolve("messages.csv"))) {
            command.add("--messages");
            tables.add("messages.csv");
        }
        Invocation.of(command).assertSucceeded();
        if (folder.equals("format-1/trace")) {
            // The correction of traces that told solvers the future. With it turned off, the stored figures hold.
            command.addAll(List.of("--set=channel.training=none", "--force"));
            Invocation.of(command).assertSucceeded();
        }

        compareJson(stored, "summary.json");
        for (String table : tables) {
            compareTable(stored, table);
        }
        assertOnlyCorrectionsMoved(folder);
        assertThat(ResultFile.json(replay.resolve("measured.json")).fieldNames())
                .toIterable()
                .containsAll(ResultFile.json(stored.resolve("measured.json"))::fieldNames);
    }

    @Test
    void aStoredSweepReplaysByItsOwnCommand() throws IOException {
        Path stored = STORED.resolve("e63e06b/sweep");
        List<String> command = new ArrayList<>(List.of(ResultFile.json(stored.resolve("grid.json"))
                .get("command")
                .asText()
                .split(" ")));
        command.remove("multicell");
        command.set(
                command.indexOf("scenario.yaml"),
                stored.resolve("scenario.yaml").toString());
        command.add("--out=" + replay);
        Invocation.of(command).assertSucceeded();

        compareJson(stored, "grid.json");
        compareTable(stored, "sweep.csv");
        assertOnlyCorrectionsMoved("e63e06b/sweep");
    }

    @Test
    void aStoredChoiceIsMadeAgainAndItsBestScenarioRuns(@TempDir Path runs) throws IOException {
        Path stored = STORED.resolve("e63e06b/choice");
        Invocation.of(
                        "choose",
                        "--ser=2%",
                        "--schemes=rzf,comp",
                        "--set=network.cells=2",
                        "--set=network.users=2",
                        "--set=drops=20",
                        "--set=frames=1",
                        "--out=" + replay)
                .assertSucceeded();

        compareJson(stored, "choice.json");
        assertOnlyCorrectionsMoved("e63e06b/choice");
        Invocation.of("run", stored.resolve("best.yaml").toString(), "--out=" + runs.resolve("stored"))
                .assertSucceeded();
        Invocation.of("run", replay.resolve("best.yaml").toString(), "--out=" + runs.resolve("replayed"))
                .assertSucceeded();
        assertThat(runs.resolve("stored/summary.json")).hasSameBinaryContentAs(runs.resolve("replayed/summary.json"));
    }

    private void assertOnlyCorrectionsMoved(String folder) {
        Set<String> corrected = CORRECTIONS.stream()
                .filter(correction -> correction.folder().equals(folder))
                .flatMap(correction -> List.of(correction.fields().split(" ")).stream()
                        .map(field -> correction.scheme() + " " + field))
                .collect(Collectors.toSet());
        assertThat(moved).containsOnlyKeys(corrected);
    }

    private void compareTable(Path stored, String file) throws IOException {
        List<Map<String, String>> before = ResultFile.rows(stored.resolve(file));
        List<Map<String, String>> now = ResultFile.rows(replay.resolve(file));
        assertThat(now).as(file).isNotEmpty().hasSameSizeAs(before);
        for (int row = 0; row < before.size(); row++) {
            String place = file + ", row " + row;
            for (Map.Entry<String, String> cell : before.get(row).entrySet()) {
                assertThat(now.get(row)).as(place).containsKey(cell.getKey());
                String name = before.get(row).get("scheme") + " " + cell.getKey();
                compareValue(place, name, cell.getValue(), now.get(row).get(cell.getKey()));
            }
        }
    }

    private void compareJson(Path stored, String file) throws IOException {
        compareNode(file, "", ResultFile.json(stored.resolve(file)), ResultFile.json(replay.resolve(file)));
    }

    private void compareNode(String place, String name, JsonNode before, JsonNode now) {
        if (before.isValueNode()) {
            compareValue(place, name, before.asText(), now.asText());
        }
        String prefix = before.has("scheme") ? before.get("scheme").asText() + " " : name + ".";
        for (Map.Entry<String, JsonNode> field : before.properties()) {
            String key = field.getKey();
            assertThat(now.has(key)).as(place + " has " + key).isTrue();
            // Warnings are sentences for people, which a later version may reword or add to.
            if (!key.equals("warnings")) {
                compareNode(place + "/" + key, prefix + key, field.getValue(), now.get(key));
            }
        }
        if (before.isArray()) {
            assertThat(now).as(place).hasSameSizeAs(before);
            for (int i = 0; i < before.size(); i++) {
                compareNode(place + "/" + i, name, before.get(i), now.get(i));
            }
        }
    }

    /** Decimals must agree to 0.1%, and whole numbers and text exactly. */
    private void compareValue(String place, String name, String before, String now) {
        boolean same = before.matches("-?\\d+\\.\\d+(E-?\\d+)?")
                ? Math.abs(Double.parseDouble(now) - Double.parseDouble(before))
                        <= 1e-3 * Math.abs(Double.parseDouble(before))
                : now.equals(before);
        if (!same) {
            moved.putIfAbsent(name, place + " was " + before + " and is " + now);
        }
    }
}
