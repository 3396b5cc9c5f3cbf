package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import io.multicell.report.page.Shown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunReportTest {
    private static final String[] OUTAGE = {
        "schemes=full-ci-prob,stat-ci,comp",
        "drops=2",
        "frames=8",
        "frame.symbols=14",
        "faults=[{at: 45ms, for: 30ms, partition: [controller]}, {at: 1s, crash: bs-0}, {drop: 2, crash: bs-0}]"
    };

    @TempDir
    static Path folder;

    private static Shown page;
    private static JsonNode summary;

    @BeforeAll
    static void runAnOutage() throws IOException {
        page = run("outage", 1, OUTAGE);
        summary = ResultFile.json(folder.resolve("outage/summary.json")).get("schemes");
    }

    @Test
    void theFirstChartsHoldTheSummarysNumbers() {
        assertThat(summary).hasSize(3);
        for (int i = 0; i < summary.size(); i++) {
            JsonNode entry = summary.get(i);
            JsonNode power = page.figures().get(0).at("/series/" + i + "/points/0");
            JsonNode ser = page.figures().get(1).at("/series/" + i + "/points/0");
            long bits = entry.at("/payload_bits/csi").asLong()
                    + entry.at("/payload_bits/symbols").asLong()
                    + entry.at("/payload_bits/decision").asLong();
            assertThat(power.get("x").asDouble()).isEqualTo(bits / 16.0);
            assertThat(power.get("y")).isEqualTo(entry.get("power_dbm_median"));
            assertThat(List.of(ser.get("y"), ser.get("low"), ser.get("high")))
                    .containsExactly(entry.get("ser"), entry.get("ser_low"), entry.get("ser_high"));
        }
    }

    @Test
    void underTwentyPlacementsNothingIsRankedAndTheBarsSayWhatTheyLeaveOut() {
        assertThat(page.html().contains("Too few placements to rank")).isTrue();
        assertThat(List.of("Fewest errors", "Least power", "Least backhaul")).noneMatch(page.html()::contains);
        assertThat(page.figures().get(1).get("caption").asText()).contains("take symbols as independent");
        assertThat(List.of("ser_drops_low", "ser_drops_high", "power_dbm_median_low", "power_dbm_median_high"))
                .allMatch(field -> summary.get(0).get(field).isNull());
    }

    @Test
    void withTwentyPlacementsTheBarsAreOverThemAndTiesAreNamed() throws IOException {
        // With no backhaul, both coordinated schemes fall back to the same signal.
        String[] settings = {"schemes=comp,full-ci-prob", "links.loss=100%", "drops=20", "frames=2", "frame.symbols=4"};
        Shown ranked = run("ranked", 1, settings);
        JsonNode entry = ResultFile.json(folder.resolve("ranked/summary.json")).at("/schemes/0");
        JsonNode power = ranked.figures().get(0).at("/series/0/points/0");
        JsonNode ser = ranked.figures().get(1).at("/series/0/points/0");

        assertThat(List.of(ser.get("low"), ser.get("high"), power.get("low"), power.get("high")))
                .containsExactly(
                        entry.get("ser_drops_low"),
                        entry.get("ser_drops_high"),
                        entry.get("power_dbm_median_low"),
                        entry.get("power_dbm_median_high"));
        assertThat(List.of("power_dbm_median_low", "power_dbm_median", "power_dbm_median_high", "power_dbm_p95"))
                .map(field -> entry.get(field).asDouble())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(ranked.figures().get(1).get("caption").asText()).contains("resampling whole placements");
        assertThat(ranked.html().lines().filter(line -> line.startsWith("<p class=\"finding\">")))
                .hasSize(3)
                .allMatch(line -> line.contains("Tied with "));
        assertThat(run("ranked-threads", 4, settings).html().equals(ranked.html()))
                .isTrue();
    }

    @Test
    void theSinrCurveAtTheTargetIsTheShareThatMissedIt() {
        for (int i = 0; i < summary.size(); i++) {
            double below = 0;
            for (JsonNode edge : page.figure("Distribution of SINR").at("/series/" + i + "/points")) {
                below = edge.get("x").asDouble() < 10 ? edge.get("y").asDouble() : below;
            }
            assertThat(1 - below / 100)
                    .isCloseTo(summary.get(i).get("target_met").asDouble(), within(1e-8));
        }
    }

    @Test
    void everySinrCurveIsWholeHoweverFarFromTheTarget() throws IOException {
        for (String setting : List.of("radio.sinr=-20dB", "radio.max_power=-30dBm")) {
            JsonNode chart = run(setting.substring(6, 9), 1, "schemes=rzf,slnr", "drops=2", "frames=1", setting)
                    .figure("Distribution of SINR");
            for (int scheme = 0; scheme < 2; scheme++) {
                List<JsonNode> below = chart.at("/series/" + scheme + "/points").findValues("y");
                assertThat(below.get(0).asDouble()).as(setting).isLessThanOrEqualTo(1);
                assertThat(below.get(below.size() - 1).asDouble()).as(setting).isEqualTo(100);
            }
        }
    }

    @Test
    void theFallbackLagsAFaultByTheLeadAndTheTimelineSaysSo() throws IOException {
        String fault = "faults=[{at: 15ms, for: 20ms, link: all, loss: 100%}]";
        Shown lagging = run("lag", 1, "schemes=comp", "drops=1", "frames=8", "lead=20ms", fault);
        JsonNode chart = lagging.figure("Fallback over time");

        assertThat(chart.get("bands")).hasToString("[{\"from\":15,\"to\":35,\"label\":\"1\",\"lag\":20}]");
        assertThat(chart.at("/series/0/points").findValuesAsText("y"))
                .containsExactly("0", "0", "0", "0", "100", "100", "0", "0");
        assertThat(lagging.html().contains("here up to 20 ms")).isTrue();
    }

    @Test
    void theMapsLoadsAddUpToTheMessageBytes() {
        double kbps = page.figure("Map and link loads in kbit/s: comp").findValues("kbps").stream()
                .mapToDouble(JsonNode::asDouble)
                .sum();

        assertThat(kbps * 160 / 8).isCloseTo(summary.at("/2/message_bytes").asDouble(), within(0.01));
    }

    @Test
    void onlyFaultsThatWereMetAreShadedAndTheFallbackLiesUnderThem() {
        JsonNode chart = page.figure("Fallback over time");

        assertThat(chart.get("bands")).hasToString("[{\"from\":45,\"to\":75,\"label\":\"1\"}]");
        assertThat(chart.at("/series/0/points").findValuesAsText("y"))
                .containsExactly("0", "0", "0", "0", "0", "100", "100", "100");
    }

    @Test
    void manyFaultsAreShadedTogether() throws IOException {
        String faults = "faults=[" + "{at: 10ms, for: 10ms, crash: bs-0}, ".repeat(12)
                + "{at: 15ms, for: 15ms, crash: bs-1}, {at: 40ms, crash: bs-2}]";
        JsonNode bands = run("many", 1, "schemes=uncoordinated", "drops=1", "frames=5", faults)
                .figure("Power over time")
                .get("bands");

        assertThat(bands.findValuesAsText("from")).containsExactly("10", "40");
        assertThat(bands.findValuesAsText("to")).containsExactly("30", "50");
    }

    @Test
    void thePageIsTheSameOnAnyNumberOfThreads() throws IOException {
        assertThat(run("threads", 4, OUTAGE).html().equals(page.html())).isTrue();
    }

    @Test
    void aLongRunIsBucketedAndSampledAndSaysSo() throws IOException {
        Shown longRun =
                run("long", 1, "schemes=uncoordinated", "drops=1", "frames=801", "frame.symbols=2", "network.cells=1");

        JsonNode times = longRun.figure("Power over time").at("/series/0/points");
        assertThat(times).hasSize(101);
        assertThat(times.findValuesAsText("x")).startsWith("0.035", "0.115").endsWith("8");
        assertThat(longRun.html().contains("the mean of up to 8 frames")).isTrue();
        assertThat(longRun.figure("Received: uncoordinated").get("caption").asText())
                .contains(" of 500 in error");
    }

    @Test
    void aSmallRunShowsEveryErrorInItsConstellation() throws IOException {
        Shown small = run("small", 1, "schemes=comp", "drops=1", "frames=1", "radio.sinr=0dB", "radio.psk=8");
        JsonNode entry = ResultFile.json(folder.resolve("small/summary.json")).at("/schemes/0");

        assertThat(entry.get("symbol_errors").asInt()).isPositive();
        assertThat(small.figure("Received: comp").get("caption").asText())
                .startsWith(entry.get("symbol_errors") + " of 420 in error");
    }

    @Test
    void outerLevelsThatMovedFarDoNotSqueezeQamsRegions() throws IOException {
        JsonNode chart = run(
                        "qam",
                        1,
                        "schemes=full-ci-qam",
                        "drops=5",
                        "frames=1",
                        "network.users=4",
                        "radio.modulation=16qam")
                .figure("Received: full-ci-qam");

        assertThat(chart.get("series").findValues("x"))
                .allMatch(x -> Math.abs(x.asDouble()) <= 2)
                .anyMatch(x -> x.asDouble() > 1.5);
        assertThat(chart.get("caption").asText()).contains("beyond the axes");
    }

    @Test
    void silenceIsNoPowerAndWinsNothing() throws IOException {
        Shown silent = run(
                "silent",
                1,
                "schemes=comp,uncoordinated",
                "drops=20",
                "frames=1",
                "frame.symbols=4",
                "fallback=silent",
                "links.delay=5ms",
                "lead=1ms");

        assertThat(silent.figures().get(0).at("/series/0/points/0").has("y")).isFalse();
        assertThat(silent.figures().get(0).get("caption").asText()).endsWith("not drawn: comp.");
        assertThat(silent.html().contains("Least power:</strong> <span>uncoordinated"))
                .isTrue();
    }

    private static Shown run(String name, int threads, String... settings) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "run",
                "--threads",
                String.valueOf(threads),
                "--out",
                folder.resolve(name).toString()));
        List.of(settings).forEach(setting -> words.addAll(List.of("--set", setting)));
        Invocation run = Invocation.of(words);
        run.assertSucceeded();
        return new Shown(Files.readString(folder.resolve(name).resolve("report.html")));
    }
}
