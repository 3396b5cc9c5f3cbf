package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
    private static final List<String> EVENTFUL = List.of(
            "--set=drops=2",
            "--set=frames=6",
            "--set=links={delay: 3ms, jitter: 2ms, loss: 10%, duplicate: 10%, rate: 5Mbit/s}",
            "--set=faults=[{at: 15ms, for: 12ms, crash: bs-1}]");

    @TempDir
    static Path temp;

    private static Path first;
    private static Invocation printed;

    @BeforeAll
    static void runOnce() {
        first = temp.resolve("first");
        printed = run(first, "--threads=1").assertSucceeded();
    }

    @Test
    void theTableFitsATerminalAndStandardErrorIsQuiet() {
        assertThat(printed.out().lines()).allMatch(line -> line.length() <= 100 || line.startsWith("Results are in"));
        assertThat(printed.out().lines().filter(line -> line.startsWith("cbf-det ")))
                .hasSize(1);
        assertThat(printed.err()).isEmpty();
    }

    @Test
    void resultsDependOnNeitherThreadsNorLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
        try {
            Invocation again = run(temp.resolve("threads"), "--threads=5");
            assertThat(again.out().replace("threads", "first")).isEqualTo(printed.out());
        } finally {
            Locale.setDefault(before);
        }
        Replay.assertSame(temp.resolve("threads"), first);
    }

    @Test
    void theSavedScenarioRepeatsTheRun() {
        Replay.assertExact(first);
    }

    @Test
    void aSchemesResultDependsOnTheSeedButNotOnItsCompany() throws IOException {
        run(temp.resolve("alone"), "--schemes=comp");
        run(temp.resolve("reseeded"), "--schemes=comp", "--set=seed=2");
        assertThat(schemes(first)).contains(schemes(temp.resolve("alone")).get(0));
        assertThat(schemes(first))
                .doesNotContain(schemes(temp.resolve("reseeded")).get(0));
    }

    @Test
    void theFilesAgreeWithEachOther() throws IOException {
        for (JsonNode scheme : schemes(first)) {
            List<Map<String, String>> frames = rowsOf(scheme, "frames.csv");
            List<Map<String, String>> links = rowsOf(scheme, "links.csv");
            assertThat(frames).hasSize(12);
            assertThat(sum(frames, "symbol_errors"))
                    .isEqualTo(scheme.get("symbol_errors").asLong());
            assertThat(sum(frames, "message_bytes"))
                    .isEqualTo(sum(links, "message_bytes"))
                    .isEqualTo(scheme.get("message_bytes").asLong());
            assertThat(sum(frames, "dropped"))
                    .isEqualTo(scheme.at("/messages/dropped").asLong());
            scheme.get("payload_bits")
                    .properties()
                    .forEach(kind -> assertThat(kind.getValue().asLong())
                            .isEqualTo(sum(frames, kind.getKey() + "_bits"))
                            .isEqualTo(sum(
                                    links.stream()
                                            .filter(row -> row.get("kind").equals(kind.getKey()))
                                            .toList(),
                                    "payload_bits")));
        }
    }

    @Test
    void theManualNamesEveryFieldAndColumn() throws IOException {
        List<String> names = new ArrayList<>(
                ResultFile.rows(first.resolve("frames.csv")).get(0).keySet());
        names.removeIf(name -> name.matches("bs[1-9].*"));
        names.addAll(ResultFile.rows(first.resolve("links.csv")).get(0).keySet());
        schemes(first).get(0).fieldNames().forEachRemaining(names::add);
        ResultFile.json(first.resolve("measured.json")).fieldNames().forEachRemaining(names::add);
        assertThat(Files.readString(Path.of("../docs/reference/results.md")))
                .contains(names.stream().map(name -> "`" + name + "`").toList());
    }

    @ParameterizedTest
    @CsvSource({
        "--set=radio.snr=10dB, radio.snr",
        "--set=links.delay=5, links.delay",
        "--set=radio.eta=1.5, radio.eta",
        "--schemes=full-ci, full-ci",
        "'--set=radio.sinr=5,10dB', radio.sinr",
        "--threads=0, --threads"
    })
    void badInputGetsOneLineAndLeavesNothing(String argument, String named) {
        Invocation refused = run(temp.resolve("refused"), argument);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err().lines())
                .singleElement()
                .asString()
                .startsWith("multicell: ")
                .contains(named);
        assertThat(refused.out()).isEmpty();
        assertThat(temp.resolve("refused")).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Tag("slow")
    void aSignalLeavesNothingAndSaysSo(@TempDir Path folder) throws Exception {
        Path out = folder.resolve("out");
        try (Spawned run = Spawned.of(folder, List.of("run", "--schemes=comp", "--set=frames=1e6", "--out=" + out))) {
            run.await(() -> hasRows(out));
            run.signal("TERM");
            assertThat(run.exitCode()).isNotZero();
            assertThat(run.output()).contains("interrupted, so no results were written");
        }
        assertThat(out).doesNotExist();
    }

    @Test
    void earlierResultsAreKept() throws IOException {
        String summary = Files.readString(first.resolve("summary.json"));
        assertThat(run(first, "--set=seed=3").code()).isEqualTo(2);
        assertThat(first.resolve("summary.json")).hasContent(summary);
    }

    @Test
    void forceReplacesNeitherASweepNorTheTraceBeingRead(@TempDir Path folder) throws IOException {
        Path trace =
                Files.copy(Path.of("../traces/src/test/resources/traces/plain.npy"), folder.resolve("channel.npy"));
        assertThat(run(folder, "--force", "--set=channel.file=" + trace).err())
                .contains("the trace that is being read");
        assertThat(run(
                                folder,
                                "--force",
                                "--set=channel.file=[../traces/src/test/resources/traces/plain.npy, '" + folder
                                        + "/*.npy']",
                                "--set=channel.axes=[drop,frame,bs,user,antenna]")
                        .err())
                .contains("the trace that is being read");
        Files.createFile(folder.resolve("sweep.csv"));
        assertThat(run(folder, "--force").err()).contains("another command's sweep.csv");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("channel.npy", "sweep.csv");
    }

    @Test
    void theTableAndTheReportSayWhatWouldMislead() {
        assertThat(printed.out())
                .contains("Every scheme: silent in 5.6% of base-station frames (crashed)", "Too few placements to rank")
                .doesNotContain("no effect", "did not age", "Check the trace");
        Invocation idle = run(
                temp.resolve("idle"),
                "--schemes=comp",
                "--set=frames=2",
                "--set=links={delay: 1ms}",
                "--set=channel.file=../traces/src/test/resources/traces/plain.npy",
                "--set=channel.scale=100dB");
        String[] cautions = {
            "looks normalised", "Faults with no effect: 1", "comp: its lead is under half of channel.interval"
        };
        assertThat(idle.out()).contains(cautions);
        assertThat(temp.resolve("idle/report.html")).content().contains(cautions);
    }

    private static Invocation run(Path out, String... more) {
        List<String> arguments = new ArrayList<>(List.of("run", "--out", out.toString()));
        arguments.addAll(EVENTFUL);
        arguments.addAll(List.of(more));
        return Invocation.of(arguments);
    }

    private static boolean hasRows(Path out) throws IOException {
        if (Files.notExists(out)) {
            return false;
        }
        try (Stream<Path> files = Files.walk(out)) {
            // The short lock file comes first, before the run can clean up after a signal.
            return files.anyMatch(
                    file -> file.toFile().isFile() && file.toFile().length() > 1000);
        }
    }

    private static JsonNode schemes(Path folder) throws IOException {
        return ResultFile.json(folder.resolve("summary.json")).get("schemes");
    }

    private static List<Map<String, String>> rowsOf(JsonNode scheme, String file) throws IOException {
        return ResultFile.rows(first.resolve(file)).stream()
                .filter(row -> row.get("scheme").equals(scheme.get("scheme").asText()))
                .toList();
    }

    private static long sum(List<Map<String, String>> rows, String column) {
        return rows.stream().mapToLong(row -> Long.parseLong(row.get(column))).sum();
    }
}
