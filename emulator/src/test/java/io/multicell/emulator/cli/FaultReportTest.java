package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.results.ResultFile;
import io.multicell.report.table.NumberText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report's comparison of the frames that a fault touched with the rest, against frames.csv. */
class FaultReportTest {
    @TempDir
    private Path folder;

    /** Frames start every 10 ms, and are reported 15 ms before. */
    @Test
    void eachFaultHasItsOwnFramesAndTheRestOfItsOwnDrops() throws IOException {
        List<List<String>> rows =
                run("faults=[{at: 22ms, for: 20ms, crash: controller}, {at: 22ms, for: 5ms, crash: controller},"
                        + " {at: 80ms, for: 5ms, crash: bs-1, drop: 1}]");
        assertThat(rows).hasSize(3);
        assertSer(rows.get(0), "0/3 0/4 0/5 1/3 1/4 1/5", "0/0 0/1 0/2 0/6 0/7 0/8 0/9 1/0 1/1 1/2 1/6 1/7");
        assertSer(rows.get(1), "0/3 0/4 1/3 1/4", "0/0 0/1 0/2 0/6 0/7 0/8 0/9 1/0 1/1 1/2 1/6 1/7");
        assertSer(rows.get(2), "1/8 1/9", "1/0 1/1 1/2 1/6 1/7");
        assertThat(rows.get(0).get(7)).isNotEqualTo("0%");
        assertThat(rows.get(0).get(8)).isEqualTo("0%");
    }

    @Test
    void aFaultOverTheWholeRunHasTheSummarysRateAndNoRest() throws IOException {
        assertWholeRun("rate_mean", run("faults=[{link: bs-0, loss: 30%}]", "radio.power=full"));
    }

    @Test
    void withACodeItHasTheSummarysThroughput() throws IOException {
        assertWholeRun("throughput_mean", run("faults=[{link: bs-0, loss: 30%}]", "radio.power=full", "radio.mcs=4"));
    }

    private void assertWholeRun(String score, List<List<String>> rows) throws IOException {
        List<String> row = rows.get(0);
        assertThat(Double.parseDouble(row.get(5)))
                .isCloseTo(
                        ResultFile.json(folder.resolve("summary.json"))
                                .at("/schemes/0/" + score)
                                .asDouble(),
                        within(0.005))
                .isPositive();
        assertThat(List.of(row.get(1), row.get(2), row.get(4), row.get(6), row.get(8)))
                .containsExactly("20", "0", "-", "-", "-");
    }

    /** Frames are named as DROP/FRAME. */
    private void assertSer(List<String> row, String touched, String rest) throws IOException {
        int column = 1;
        for (String names : List.of(touched, rest)) {
            Set<String> frames = Set.of(names.split(" "));
            double errors = 0;
            double symbols = 0;
            for (Map<String, String> frame : ResultFile.rows(folder.resolve("frames.csv"))) {
                if (frames.contains(frame.get("drop") + "/" + frame.get("frame"))) {
                    errors += Long.parseLong(frame.get("symbol_errors"));
                    symbols += Long.parseLong(frame.get("symbols"));
                }
            }
            assertThat(row.get(column)).isEqualTo(String.valueOf(frames.size()));
            assertThat(row.get(column + 2)).isEqualTo(NumberText.errorRate(errors / symbols));
            column++;
        }
    }

    /** Returns the cells of the section's rows. */
    private List<List<String>> run(String... settings) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "run", "--schemes=rzf", "--set=drops=2", "--set=frames=10", "--set=lead=15ms", "--out=" + folder));
        List.of(settings).forEach(setting -> words.add("--set=" + setting));
        Invocation.of(words).assertSucceeded();
        String html = Files.readString(folder.resolve("report.html"));
        return html.substring(html.indexOf("What each fault cost</h2>"), html.indexOf("Transit times</h2>"))
                .lines()
                .filter(line -> line.startsWith("<tr><td"))
                .map(line -> Pattern.compile(">([^<]+)</td>")
                        .matcher(line)
                        .results()
                        .map(cell -> cell.group(1))
                        .toList())
                .toList();
    }
}
