package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The stored results of a wall-clock run, in which some answers were late and bs-1 was killed. Like all
 * stored results they are never made again.
 */
class RecordedTimesTest {
    private static final Path STORED = Path.of("src/test/resources/stored/wall-clock");

    @TempDir
    private Path folder;

    private Path times;

    @BeforeEach
    void copy() throws IOException {
        Files.copy(STORED.resolve("scenario.yaml"), folder.resolve("scenario.yaml"));
        times = Files.copy(STORED.resolve("times.csv"), folder.resolve("times.csv"));
    }

    @Test
    void theyReplayWithWindowsLineEndsTooAndSoDoesTheReplay() throws IOException {
        Files.writeString(times, String.join("\r\n", Files.readAllLines(times)));

        assertThat(run("run").assertSucceeded().out()).contains("took the times that a wall-clock run recorded");
        assertAsStored(ResultFile.rows(STORED.resolve("frames.csv")));
        Replay.assertExact(folder.resolve("out"));
    }

    @Test
    void aSchemeReplaysAlone() throws IOException {
        run("run", "--schemes=stat-ci").assertSucceeded();

        assertAsStored(ResultFile.rows(STORED.resolve("frames.csv")).stream()
                .filter(row -> row.get("scheme").equals("stat-ci"))
                .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run --set=radio.sinr=12dB          | radio.sinr was 10dB, and is now 12dB
            run --set=links.burst=5ms          | links.burst was not set, and is now 5ms
            run --set=faults=[]                | faults.0.at was
            run --set=drops=2                  | it has no drop 1 of
            run --schemes=comp                 | it has no drop 0 of comp
            run --clock=wall --transport=grpc  | wall measures afresh
            live                               | only 'multicell run' replays
            sweep --vary=schemes=rzf,stat-ci   | only 'multicell run' replays
            choose --ser=1%                    | measured_times:
            """)
    void whatTheTimesDoNotFitIsRefused(String words, String cause) {
        String[] split = words.split(" ", -1);
        Invocation refused = run(split[0], Arrays.copyOfRange(split, 1, split.length));

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains(cause, "--set measured_times=none");
    }

    @Test
    void theAdviceWorks() {
        assertThat(run("run", "--set=radio.sinr=12dB", "--set=measured_times=none")
                        .assertSucceeded()
                        .out())
                .doesNotContain("wall-clock");
        assertThat(folder.resolve("out/times.csv")).doesNotExist();
    }

    @Test
    void damageIsRefusedWithItsLine() throws IOException {
        List<String> lines = Files.readAllLines(times);

        assertRefused(
                lines,
                changed -> changed.set(19, changed.get(19).replaceFirst("(\\d,\\w{8})$", "0$1")),
                "line 20: the check fails");
        assertRefused(lines, changed -> changed.remove(29), "line 30: the check fails");
        assertRefused(lines, changed -> Collections.swap(changed, 14, 15), "line 15: the check fails");
        assertRefused(lines, changed -> changed.subList(40, changed.size()).clear(), "line 41: the file is cut short");
        assertRefused(
                lines, changed -> changed.addAll(lines), "line " + (lines.size() + 1) + ": the recording has ended");
        assertRefused(lines, changed -> changed.set(0, "time_ms,delay_ms"), "line 1: this is not the times.csv");
    }

    private void assertRefused(List<String> lines, Consumer<List<String>> damage, String cause) throws IOException {
        List<String> changed = new ArrayList<>(lines);
        damage.accept(changed);
        Files.write(times, changed);
        Invocation refused = run("run");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains(times + ": " + cause);
    }

    /** In all that real time decides. The powers are the solvers' affair. */
    private void assertAsStored(List<Map<String, String>> stored) throws IOException {
        assertThat(ResultFile.rows(folder.resolve("out/frames.csv")))
                .zipSatisfy(
                        stored,
                        (row, expected) -> expected.forEach((column, value) -> {
                            if (column.matches(
                                    "scheme|frame|lead_ms|late|dropped|message_bytes|bs\\d_(mode|decision_.*)")) {
                                assertThat(row).containsEntry(column, value);
                            }
                        }));
    }

    private Invocation run(String command, String... options) {
        List<String> arguments = new ArrayList<>(
                List.of(command, folder.resolve("scenario.yaml").toString(), "--out=" + folder.resolve("out")));
        arguments.addAll(List.of(options));
        return Invocation.of(arguments);
    }
}
