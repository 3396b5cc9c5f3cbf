package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.air.TraceFixtures;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    private static final List<String> SMALL =
            List.of("--set=drops=2", "--set=frames=2", "--set=frame.symbols=4", "--schemes=comp,uncoordinated");

    @TempDir
    Path temp;

    @Test
    void aRowHoldsWhatARunOfThatPointGives() throws IOException {
        Invocation sweep = command("sweep", "a", "--vary=links.delay=0ms,5 ms", "--vary=radio.sinr=-5dB,10dB");
        assertThat(sweep.err()).isEmpty();
        assertThat(sweep.out().lines().filter(line -> line.startsWith("comp "))).hasSize(4);
        assertThat(rows("a")).hasSize(8);

        command("run", "run", "--set=links.delay=5ms", "--set=radio.sinr=-5dB");
        JsonNode run = json("run/summary.json").get("schemes").get(0);
        Map<String, String> row = rows("a").get(4);
        assertThat(row)
                .containsEntry("links.delay", "5 ms")
                .containsEntry("radio.sinr", "'-5dB")
                .containsEntry("scheme", run.get("scheme").asText())
                .containsEntry("lead_ms", "10")
                .containsEntry("payload_bits.csi", run.at("/payload_bits/csi").asText());
        for (String field : List.of("power_dbm_median", "power_w_mean", "ser", "bs_power_w_mean.2")) {
            assertThat(Double.parseDouble(row.get(field)))
                    .isEqualTo(run.at("/" + field.replace('.', '/')).asDouble());
        }
    }

    @Test
    void allPointsOfATraceAreScoredOnTheSameEntriesAndWarningsSayWhere() throws IOException {
        String trace = "--set=" + TraceFixtures.setting(TraceFixtures.unrelated(10, 4, 1), temp);
        Invocation sweep = command("sweep", "a", trace, "--vary=lead=0ms,60ms");
        command("run", "run", trace, "--set=channel.training=6");
        assertThat(rows("a").get(0))
                .containsEntry(
                        "power_dbm_median",
                        json("run/summary.json")
                                .at("/schemes/0/power_dbm_median")
                                .asText());
        assertThat(temp.resolve("a/scenario.yaml")).content().contains("training: 6");
        assertThat(sweep.out()).contains("unrelated to their neighbours", "(at 1 of 2 points, first lead=60ms)");
        assertThat(temp.resolve("a/report.html")).content().contains("unrelated to their neighbours");
    }

    @Test
    void itSaysWhenTheClustersOfItsPointsPutThemAtDifferentPowers() {
        String vary = "--vary=network.clusters=all,none";
        String warning = "The points do not compare";
        assertThat(command("sweep", "a", vary).out()).contains(warning);
        assertThat(command("sweep", "b", vary, "--set=radio.power=full").out()).doesNotContain(warning);
        assertThat(command("sweep", "c", "--vary=radio.power=least,full").out()).doesNotContain(warning);
    }

    @Test
    void threadsChangeNothingAndTheSavedFilesRepeatIt() throws IOException {
        String vary = "--vary=links={loss: 30%, delay: 1ms},{profile: dsl}";
        command("sweep", "one", vary, "--threads=1");
        command("sweep", "five", vary, "--threads=5");
        Invocation.of("sweep", temp.resolve("one/scenario.yaml").toString(), vary, "--out=" + temp.resolve("again"));
        assertThat(temp.resolve("one/sweep.csv"))
                .hasSameBinaryContentAs(temp.resolve("five/sweep.csv"))
                .hasSameBinaryContentAs(temp.resolve("again/sweep.csv"));
        assertThat(json("one/grid.json").get("command").asText())
                .isEqualTo("multicell sweep scenario.yaml --vary 'links={loss: 30%, delay: 1ms},{profile: dsl}'");
        assertThat(temp.resolve("one/unfinished")).doesNotExist();
    }

    @Test
    void itSaysWhenTheSavedFilesCannotRepeatIt() throws IOException {
        Invocation sweep = command("sweep", "a", "--set=links.profile=dsl", "--vary=links.delay=default");
        assertThat(sweep.err()).contains("keep its own command and files");
        assertThat(json("a/grid.json").get("command").isNull()).isTrue();
    }

    @Test
    void pointsMayDifferInSchemesAndCells() throws IOException {
        command(
                "sweep",
                "a",
                "--vary=network.cells=1,2",
                "--vary=schemes=comp,[comp,full-ci-prob]",
                "--vary=fallback=silent");
        assertThat(rows("a"))
                .extracting(row -> row.get("network.cells") + " " + row.get("scheme") + " "
                        + row.get("bs_power_w_mean.1").isEmpty())
                .containsExactly(
                        "1 comp true",
                        "1 full-ci-prob true",
                        "1 comp true",
                        "2 comp false",
                        "2 full-ci-prob false",
                        "2 comp false");
        assertThat(rows("a").get(0)).containsEntry("fallback", "silent").containsEntry("summary.fallback", "0");
        assertThat(Files.readString(temp.resolve("a/sweep.csv"))).contains("bs_power_w_mean.0,bs_power_w_mean.1,ser,");
    }

    @Test
    void aVariedKeyMayCompleteTheScenario() throws IOException {
        command("sweep", "a", "--set=faults.0.link=all", "--vary=faults.0.loss=0%,100%");
        assertThat(rows("a"))
                .filteredOn(row -> row.get("scheme").equals("comp"))
                .extracting(row -> row.get("fallback"))
                .containsExactly("0", "1");
    }

    @Test
    void aBadLastPointIsRefusedBeforeAnyRuns() {
        Invocation sweep = command("sweep", "a", "--vary=seed=1,2", "--vary=links.delay=1ms,5");
        assertThat(sweep.code()).isEqualTo(2);
        assertThat(sweep.err()).hasLineCount(1).contains("at seed=1, links.delay=5: links.delay:", "unit");
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void finishedResultsAreNeverOverwrittenUnasked() throws IOException {
        command("sweep", "a", "--vary=seed=1");
        assertThat(command("sweep", "a", "--vary=seed=2").code()).isEqualTo(2);
        assertThat(rows("a").get(0)).containsEntry("seed", "1");
        assertThat(command("sweep", "a", "--vary=seed=2", "--force").code()).isZero();
        assertThat(rows("a").get(0)).containsEntry("seed", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"summary.json", "claims.csv"})
    void forceSparesAnotherCommandsResults(String marker) throws IOException {
        Files.writeString(temp.resolve(marker), "theirs");
        Files.writeString(temp.resolve("report.html"), "theirs");
        assertThat(command("sweep", ".", "--vary=seed=2", "--force").err()).contains("another command's " + marker);
        assertThat(temp.resolve("report.html")).hasContent("theirs");
    }

    private Invocation command(String name, String out, String... more) {
        return Invocation.of(Stream.of(List.of(name, "--out=" + temp.resolve(out)), SMALL, List.of(more))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    private List<Map<String, String>> rows(String out) throws IOException {
        return ResultFile.rows(temp.resolve(out).resolve("sweep.csv"));
    }

    private JsonNode json(String file) throws IOException {
        return ResultFile.json(temp.resolve(file));
    }
}
