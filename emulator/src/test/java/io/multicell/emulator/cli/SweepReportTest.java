package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import io.multicell.report.page.Shown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepReportTest {
    @Test
    void theNumericKeyRunsAlongTheAxisInOrderWithTheCsvsNumbers(@TempDir Path folder) throws IOException {
        Invocation sweep = Invocation.of(
                "sweep",
                "--schemes=comp",
                "--set=drops=1",
                "--set=frames=2",
                "--vary=topology=star,mesh",
                "--vary=links.delay=30ms,0ms",
                "--out=" + folder);
        sweep.assertSucceeded();

        JsonNode mesh = new Shown(Files.readString(folder.resolve("report.html"))).figure("Power: topology = mesh");
        List<String> powers = ResultFile.rows(folder.resolve("sweep.csv")).stream()
                .map(row -> row.get("power_dbm_median"))
                .toList();
        assertThat(mesh.at("/x/unit").asText()).isEqualTo("ms");
        assertThat(mesh.get("series").findValuesAsText("x")).containsExactly("0", "30");
        assertThat(mesh.get("series").findValuesAsText("y")).containsExactly(powers.get(3), powers.get(2));
    }

    @Test
    void aCodedSweepOfTheTargetDrawsBlockErrorsAgainstPower(@TempDir Path folder) throws IOException {
        Invocation.of(
                        "sweep",
                        "--schemes=comp",
                        "--set=drops=2",
                        "--set=frames=2",
                        "--set=radio.code_rate=0.5",
                        "--vary=radio.sinr=2dB,0dB",
                        "--out=" + folder)
                .assertSucceeded();

        JsonNode chart =
                new Shown(Files.readString(folder.resolve("report.html"))).figure("Block errors against power");
        var rows = ResultFile.rows(folder.resolve("sweep.csv"));
        assertThat(chart.at("/x/unit").asText()).isEqualTo("dBm");
        assertThat(chart.get("series").findValuesAsText("x"))
                .containsExactly(
                        rows.get(1).get("power_dbm_median"), rows.get(0).get("power_dbm_median"));
        assertThat(chart.get("series").findValuesAsText("y"))
                .containsExactly(rows.get(1).get("bler"), rows.get(0).get("bler"));
    }

    @Test
    void onlyPointsWithTwentyPlacementsAreRanked(@TempDir Path folder) throws IOException {
        Invocation sweep = Invocation.of(
                "sweep",
                "--schemes=comp,uncoordinated",
                "--set=frames=1",
                "--set=frame.symbols=8",
                "--vary=drops=19,20",
                "--out=" + folder);
        sweep.assertSucceeded();

        Shown page = new Shown(Files.readString(folder.resolve("report.html")));
        List<String> highs = ResultFile.rows(folder.resolve("sweep.csv")).stream()
                .filter(row -> row.get("scheme").equals("comp"))
                .map(row -> row.get(row.get("ser_drops_high").isEmpty() ? "ser_high" : "ser_drops_high"))
                .toList();
        assertThat(page.figure("Symbol errors").at("/series/0").findValuesAsText("high"))
                .isEqualTo(highs);
        assertThat(page.figure("Symbol errors").get("caption").asText()).contains("under 20 placements");
        assertThat(page.html()
                        .lines()
                        .dropWhile(line -> !line.contains("Fewest errors"))
                        .skip(1)
                        .takeWhile(line -> line.startsWith("<tr>")))
                .singleElement()
                .asString()
                .containsSubsequence(">20<", ">comp<", ">-<", ">comp<", ">uncoordinated<");
        assertThat(sweep.out()).contains("95% interval", "Too few placements to rank");
        assertThat(sweep.out().lines()).allMatch(line -> line.length() <= 100 || line.startsWith("Results are in"));
    }
}
