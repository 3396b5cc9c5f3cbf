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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where drops start in link traces, under every command that plays them. */
class SpreadTracesTest {
    private static final List<String> SMALL = List.of(
            "--set=schemes=rzf",
            "--set=network={cells: 3, users: 1}",
            "--set=frame.symbols=20",
            "--set=drops=4",
            "--set=frames=2");

    @TempDir
    Path folder;

    /** Four traces, each read and started in its own way, on links that pass a shared one. */
    private String severalTraces;

    private Path steps;

    @BeforeEach
    void writeTraces() throws IOException {
        steps = Files.writeString(folder.resolve("steps"), "1\n2\n3\n4\n");
        Path halves = Files.writeString(folder.resolve("halves.csv"), "time_s,delay_ms\n0,5\n500,6\n");
        Path cell = Files.writeString(folder.resolve("cell"), "1\n2\n2\n5\n");
        severalTraces = """
                --set=links={trace: '%1$s', trace_columns: [delay_ms], trace_step: 100s, trace_start: spread,
                  shared: [{name: port, nodes: [controller], delay: 0.1ms}], overrides: [
                  {link: bs-1, trace: '%1$s', trace_columns: [rtt_ms], trace_step: 40ms, trace_start: 80ms},
                  {link: controller>bs-0, trace: '%3$s', trace_start: spread},
                  {link: bs-2, trace: '%2$s', trace_start: spread}]}""".formatted(steps, halves, cell).replace("\n", "");
    }

    @Test
    void eachTraceHasItsOwnStartAndTheResultsRepeatFromAnotherFolder() throws IOException {
        Invocation run = invoke("run", "out", severalTraces, "--set=lead=0ms", "--messages", "--schemes=rzf,comp");
        for (String scheme : List.of("rzf", "comp")) {
            // Each drop has a quarter of a spread trace, and the port adds 0.1 ms.
            assertThat(firstReportsMs(scheme, "bs-0")).containsExactly("1.1", "2.1", "3.1", "4.1");
            assertThat(firstReportsMs(scheme, "bs-2")).containsExactly("5.1", "5.1", "6.1", "6.1");
            assertThat(firstReportsMs(scheme, "bs-1")).containsExactly("1.6", "1.6", "2.1", "2.1");
        }
        assertThat(run.out()).contains("of each of the 4 link traces");
        assertThat(folder.resolve("out/report.html")).content().contains("of each of the 4 link traces");
        Files.delete(steps);
        Replay.assertExact(Files.move(folder.resolve("out"), folder.resolve("moved")));
    }

    @Test
    @Tag("slow")
    void processesGiveTheEmbeddedBytes() {
        invoke("run", "out", severalTraces, "--transport=grpc");
        Replay.assertExact(folder.resolve("out"));
    }

    @Test
    @Tag("slow")
    void aWallClockRunReplaysOnlyWithItsOwnCountOfDrops() {
        invoke("run", "out", severalTraces, "--transport=grpc", "--clock=wall");
        Replay.assertExact(folder.resolve("out"));
        assertThat(Invocation.of("run", folder.resolve("out/scenario.yaml").toString(), "--set=drops=2")
                        .err())
                .contains("drops was 4, and is now 2");
    }

    @Test
    void aLiveRunIsRepeatedByItsScenario() {
        invoke("live", "out", severalTraces, "--listen=127.0.0.1:0", "--pace=max", "--frames=12");
        Replay.assertExact(folder.resolve("out"));
    }

    @Test
    void theKeysCanBeVariedAndShardsAddUp() throws IOException {
        String[] sweep = {
            "--set=lead=6ms",
            "--set=links.trace=" + steps,
            "--vary=links.trace_columns=[delay_ms],[rtt_ms]",
            "--vary=links.trace_step=100s,200s",
            "--vary=links.trace_start=0s,300s,spread"
        };
        invoke("sweep", "whole", sweep);
        // The answer is given 4 ms, so a report of over 2 ms is late. From 0 s, the first one meets the trace's end.
        assertThat(ResultFile.rows(folder.resolve("whole/sweep.csv")))
                .map(row -> row.get("fallback"))
                .containsExactly("0.125", "1", "0.5", "0.125", "0", "0.5", "0", "0", "0", "0", "0", "0");
        for (String shard : List.of("--shard=1/2", "--shard=0/2")) {
            invoke("sweep", "parts", with(sweep, shard));
        }
        invoke("sweep", "parts", sweep);
        for (String file : folder.resolve("whole").toFile().list()) {
            assertThat(folder.resolve("parts/" + file)).hasSameBinaryContentAs(folder.resolve("whole/" + file));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--ser=20%", "--maximise=rate_mean"})
    void bestYamlRepeatsTheConfirmedFigures(String goal) throws IOException {
        Path ramp = Files.writeString(
                folder.resolve("ramp.csv"),
                IntStream.range(0, 600)
                        .mapToObj(second -> second + "," + second % 7 + "\n")
                        .collect(Collectors.joining("", "time_s,delay_ms\n", "")));
        Invocation choice = invoke(
                "choose",
                "out",
                goal,
                "--set=drops=40",
                "--set=seed=7",
                "--tune=lead=10ms,11ms",
                "--set=links={trace: '%1$s', overrides: [{link: controller>bs-1, trace: '%1$s', trace_start: 1s}]}"
                        .formatted(ramp));
        assertThat(choice.out().replaceAll("\\s+", " ")).contains("spread over it", "from 1s");
        Files.delete(ramp);
        Invocation.of("run", folder.resolve("out/best.yaml").toString(), "--out=" + folder.resolve("run"))
                .assertSucceeded();
        JsonNode confirmed = ResultFile.json(folder.resolve("out/choice.json")).at("/points/0/schemes/0");
        JsonNode run = ResultFile.json(folder.resolve("run/summary.json")).at("/schemes/0");
        assertThat(run.get("fallback").asDouble()).isStrictlyBetween(0.0, 1.0);
        run.properties()
                .forEach(field -> assertThat(confirmed.get(field.getKey()))
                        .as(field.getKey())
                        .isEqualTo(field.getValue()));
    }

    /** Forty drops over 600 s are as many as a handover every 15 s, which here loses a fifth of the time. */
    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void aChoiceMeetsARegularHandoverAtAnyPhase(int phaseS) throws IOException {
        Path trace = Files.writeString(
                folder.resolve("handovers.csv"),
                IntStream.range(0, 600)
                        .mapToObj(second -> second + "," + ((second + phaseS) % 15 < 3 ? 1 : 0) + "\n")
                        .collect(Collectors.joining("", "time_s,loss\n", "")));
        invoke("choose", "out", "--ser=20%", "--set=drops=40", "--set=links.trace=" + trace);
        assertThat(ResultFile.json(folder.resolve("out/choice.json"))
                        .at("/points/0/schemes/0/fallback")
                        .asDouble())
                .isBetween(0.05, 0.35);
    }

    /** When each drop's first report arrived. */
    private List<String> firstReportsMs(String scheme, String from) throws IOException {
        Map<String, String> wanted = Map.of("scheme", scheme, "from", from, "kind", "csi", "frame", "0");
        return ResultFile.rows(folder.resolve("out/messages.csv")).stream()
                .filter(row -> row.entrySet().containsAll(wanted.entrySet()))
                .map(row -> row.get("arrived_ms"))
                .toList();
    }

    private Invocation invoke(String command, String out, String... options) {
        List<String> arguments = new ArrayList<>(List.of(command, "--out=" + folder.resolve(out)));
        arguments.addAll(SMALL);
        arguments.addAll(List.of(options));
        return Invocation.of(arguments).assertSucceeded();
    }

    private static String[] with(String[] options, String more) {
        return Stream.concat(Stream.of(options), Stream.of(more)).toArray(String[]::new);
    }
}
