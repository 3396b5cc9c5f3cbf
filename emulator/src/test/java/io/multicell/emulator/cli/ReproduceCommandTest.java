package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import io.multicell.paper.Reproduction;
import io.multicell.report.page.Shown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class ReproduceCommandTest {
    /** The fewest that bound a median. */
    private static final String DROPS = "6";

    @TempDir
    private static Path folder;

    private static Path results;
    private static Invocation ran;

    @BeforeAll
    static void reproduceOnce() {
        results = folder.resolve("results");
        ran = reproduce(results, DROPS, "--threads=3");
    }

    @Test
    void writesEveryFileAndPrintsEveryClaimWithinAHundredColumns() throws IOException {
        ran.assertSucceeded();
        assertThat(results.toFile().list()).containsExactlyInAnyOrderElementsOf(Reproduction.FILES);
        assertThat(ran.out().lines()).allMatch(line -> line.length() <= 100);
        assertThat(ran.out()).contains("solver failures: 0.");
        List<Map<String, String>> claims = rows("claims.csv");
        assertThat(claims).extracting(claim -> claim.get("id")).isNotEmpty().doesNotHaveDuplicates();
        assertThat(claims)
                .allSatisfy(claim -> assertThat(ran.out().lines())
                        .anyMatch(line -> line.contains(claim.get("claim")) && line.endsWith(claim.get("verdict"))));
    }

    @Test
    void sixDropsSettleOnlyThePlainestClaims() throws IOException {
        assertThat(rows("claims.csv"))
                .extracting(claim -> claim.get("id") + " " + claim.get("verdict"))
                .contains(
                        "O1 holds",
                        "O6 range depends on the number of users",
                        "F7 does not hold",
                        "T6 depends on how Table I is read",
                        "F5 too few drops to tell",
                        "P7 too few drops to tell");
    }

    @Test
    void theReportDrawsPowerOnlyWhereEnoughDropsAreFeasible() throws IOException {
        Shown report = new Shown(Files.readString(results.resolve("report.html")));
        List<Map<String, String>> rows = rows("power-by-target.csv");
        assertThat(rows).anyMatch(row -> row.get("both_feasible").matches("[12]"));
        List<String> everyDrop = rows.stream()
                .filter(row -> row.get("both_feasible").equals(DROPS)
                        && !row.get("scheme").endsWith("imperfect"))
                .map(row -> row.get("scheme") + " " + row.get("target_db"))
                .toList();
        for (String title : List.of("Total power by target", "Power over full-ci-prob by target")) {
            List<String> drawn = new ArrayList<>();
            for (JsonNode series : report.figure(title).get("series")) {
                series.get("points")
                        .forEach(point -> drawn.add(series.get("name").asText() + " "
                                + point.get("x").asInt()));
            }
            assertThat(drawn).isNotEmpty().containsExactlyInAnyOrderElementsOf(everyDrop);
        }
        assertThat(report.figures())
                .extracting(figure -> figure.get("title").asText())
                .doesNotHaveDuplicates()
                .contains("Feasible drops", "comp-imperfect at 20 dB", "Solve time at 5 dB");
    }

    @Test
    void aFlipIsToldWithItsValueInTheTextTheSheetAndTheReport() throws IOException {
        String flip = "with 2 users a cell, holds at 10 bits a channel";
        assertThat(rows("claims.csv"))
                .filteredOn(claim -> claim.get("id").equals("O6"))
                .singleElement()
                .satisfies(claim -> assertThat(claim)
                        .containsEntry("verdict_as_assumed", "holds only in a range")
                        .containsEntry("depends_on", "the number of users")
                        .containsEntry("with_other_assumptions", flip));
        assertThat(ran.out()).contains(flip);
        assertThat(Files.readString(results.resolve("report.html")))
                .contains(flip, "range depends on the number of users");
    }

    @Test
    void aClaimThatDoesNotHoldWasTriedWithEveryRadioAssumption() throws IOException {
        assertThat(rows("assumptions.csv"))
                .filteredOn(row -> row.get("id").equals("F7"))
                .extracting(row -> row.get("setting").replaceFirst("=.*", ""))
                .containsOnly(
                        "channel.rice_factor",
                        "channel.antenna_gain",
                        "channel.site_distance",
                        "channel.min_distance",
                        "channel.path_loss_slope",
                        "channel.shadowing",
                        "radio.psk",
                        "radio.eta");
    }

    @Test
    void timesAreComparedOnlyWhereBothSchemesHaveAnAnswer() throws IOException {
        assertThat(rows("evidence.csv"))
                .filteredOn(
                        row -> row.get("id").equals("T3") && row.get("place").equals("12 users at 20 dB"))
                .isNotEmpty()
                .allMatch(row -> row.get("finding").equals("mostly infeasible"));
    }

    @Test
    void metersTheMeshAndTheStar() throws IOException {
        // 7 cells: 147 links of 10 bits, and 21 users with 140 bits of symbols. A vector is 104 bits and a cap 16.
        assertThat(Files.readAllLines(results.resolve("overhead.csv")))
                .contains(
                        "7,full-ci-det,26460,26460,8820,17640,4410," + 7 * 70 * 104 + ",282240",
                        "7,comp,26460,26460,8820,17640,4410," + 7 * (21 * 104 + 18 * 140) + ",282240",
                        "7,partial-ci-prob,8820,8820,8820,0,1470," + 7 * 21 * 16 + ",282240",
                        "7,cbf-det,8820,8820,8820,0,1470," + 21 * 104 + ",282240",
                        "7,stat-ci,0,0,0,0,0,0,282240");
    }

    @Test
    void onlySolveTimesDependOnTheRun() throws IOException {
        Path again = folder.resolve("again");
        assertThat(reproduce(again, DROPS, "--threads=1").code()).isZero();
        for (String file : Reproduction.FILES) {
            if (List.of("claims.csv", "evidence.csv", "assumptions.csv").contains(file)) {
                assertThat(untimed(again.resolve(file))).isNotEmpty().isEqualTo(untimed(results.resolve(file)));
            } else if (!file.equals("solve-time.csv") && !file.equals("report.html")) {
                assertThat(again.resolve(file)).hasSameBinaryContentAs(results.resolve(file));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-3", "10001", "many"})
    void badDropsGetOneLineAndNoFolder(String drops) {
        Path out = folder.resolve("refused");
        Invocation refused = reproduce(out, drops, "--threads=1");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains("--drops", drops);
        assertThat(out).doesNotExist();
    }

    @Test
    void earlierResultsAreKept() {
        Invocation refused = reproduce(results, "1", "--threads=1");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("--force");
    }

    private static Invocation reproduce(Path out, String drops, String threads) {
        return Invocation.of("reproduce", "--drops=" + drops, "--out=" + out, threads);
    }

    private static List<Map<String, String>> untimed(Path file) throws IOException {
        return ResultFile.rows(file).stream()
                .filter(row -> row.get("timed").equals("false"))
                .toList();
    }

    private static List<Map<String, String>> rows(String file) throws IOException {
        return ResultFile.rows(results.resolve(file));
    }
}
