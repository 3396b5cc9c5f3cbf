package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.run.Played;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scenario.Training;
import io.multicell.scenario.warnings.ScenarioWarnings;
import io.multicell.traces.channel.Trace;
import io.multicell.traces.channel.TraceWarnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceInTimeTest {
    private static final long MS = 1_000_000;
    private static final String FILES = "channel.file=../traces/src/test/resources/traces/";

    @TempDir
    Path folder;

    private Scenario scenario(Trace trace, String... settings) {
        return Played.scenario(
                "comp",
                Stream.concat(Stream.of(TraceFixtures.setting(trace, folder)), Stream.of(settings))
                        .toArray(String[]::new));
    }

    private static int training(Scenario scenario) {
        return ((TraceChannel) scenario.channel()).training().entries();
    }

    private static List<Long> entries(Air air, int frames, long ageNs) {
        return IntStream.range(0, frames)
                .mapToObj(frame -> TraceFixtures.numberOf(air.estimate(0, 0, frame, ageNs)))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "4, 2", "5, 1", "5, 2", "6, 3", "7, 3", "12, 1", "12, 6", "21, 10", "200, 1", "200, 100"})
    void oldCsiOfUnrelatedEntriesIsUselessAndTheRunSaysSo(int length, int entriesOld) {
        Played played = Played.of(
                "comp",
                TraceFixtures.setting(TraceFixtures.unrelated(length, 4, length), folder),
                "lead=" + 10 * entriesOld + "ms",
                "frames=12");
        assertThat(played.result().ser().value()).isGreaterThan(0.5);
        assertThat(ScenarioWarnings.of(played.scenario()))
                .anyMatch(line -> line.contains("unrelated to their neighbours") && line.contains("drop"));
    }

    @Test
    void theTrainingPartIsThePastOfEveryPassAndIsNeverScored() {
        Scenario scenario = scenario(TraceFixtures.numbered(8), "lead=20ms", "csi.error=0", "frames=3");
        assertThat(entries(new Air(scenario, 0), 6, 0)).containsExactly(4L, 5L, 6L, 7L, 4L, 5L);
        assertThat(entries(new Air(scenario, 0), 6, 20 * MS)).containsExactly(2L, 3L, 4L, 5L, 2L, 3L);
        assertThat(entries(new Air(scenario, 1), 3, 0)).containsExactly(7L, 4L, 5L);
        assertThat(new Air(scenario, 0).statistics(0, 0, 0).mean())
                .containsExactly(new double[] {2.5e-6, 1e-6}, within(1e-18));
        assertThat(new Air(scenario, 0).statistics(0, 0, 40 * MS).correlation()).containsExactly(0, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "auto, 0ms, 0",
        "auto, 4ms, 0",
        "auto, 5ms, 5",
        "auto, 70ms, 7",
        "auto, 100ms, 0",
        "none, 10ms, 0",
        "3, 0ms, 3",
        "30%, 0ms, 3",
        "0.7, 0ms, 7",
        "10, 0ms, 0"
    })
    void trainingIsResolvedAndSaved(String asked, String lead, int entries) {
        Scenario scenario = scenario(TraceFixtures.numbered(10), "channel.training=" + asked, "lead=" + lead);
        assertThat(training(scenario)).isEqualTo(entries);
        assertThat(ScenarioWriter.yaml(scenario)).contains("training: " + (entries == 0 ? "none" : entries) + "\n");
    }

    @Test
    void scenariosThatAreComparedAreScoredOnTheSameEntries() {
        List<Scenario> points = Stream.of("0ms", "70ms")
                .map(lead -> scenario(TraceFixtures.numbered(10), "lead=" + lead))
                .toList();
        assertThat(points.stream().map(Training.among(points)).map(TraceInTimeTest::training))
                .containsExactly(7, 7);
    }

    @Test
    void figuresWithoutTrainingAreCalledOptimistic() {
        Trace trace = TraceFixtures.ofModel(49);
        assertThat(ScenarioWarnings.of(scenario(trace))).isEmpty();
        assertThat(ScenarioWarnings.of(scenario(trace, "lead=10ms"))).isEmpty();
        for (String setting : List.of("lead=490ms", "schemes=stat-ci", "csi.codec=codebook")) {
            assertThat(ScenarioWarnings.of(scenario(trace, setting)))
                    .singleElement()
                    .asString()
                    .startsWith("Optimistic");
        }
        assertThat(ScenarioWarnings.of(scenario(TraceFixtures.ofModel(50), "schemes=stat-ci")))
                .isEmpty();
    }

    @Test
    void aTimeTakesTheNearestEntry() {
        Air fine = new Air(scenario(TraceFixtures.numbered(20), "channel.interval=4ms", "csi.error=0"), 0);
        assertThat(entries(fine, 9, 0)).containsExactly(0L, 2L, 5L, 7L, 10L, 12L, 15L, 17L, 0L);
        Air coarse = new Air(scenario(TraceFixtures.numbered(3), "channel.interval=30ms", "csi.error=0"), 0);
        assertThat(entries(coarse, 9, 0)).containsExactly(0L, 0L, 1L, 1L, 1L, 2L, 2L, 2L, 0L);
    }

    @Test
    void aFineTraceMovesWithinTheFrameWithItsMeanSampleCorrelation() {
        Scenario numbered = scenario(
                TraceFixtures.numbered(44), "channel.interval=1ms", "channel.fading=continuous", "frame.symbols=5");
        Air air = new Air(numbered, 0);
        assertThat(Stream.of(Grids.periods(air.sentOver(0, 0, 1, 0))).map(TraceFixtures::numberOf))
                .containsExactly(33L, 35L, 37L, 39L, 41L);
        assertThat(Stream.of(Grids.periods(air.sentOver(0, 0, 2, 0))).map(TraceFixtures::numberOf))
                .containsExactly(23L, 25L, 27L, 29L, 31L);

        Trace sampled = TraceFixtures.ofModel(3000, "frame.duration=1ms", "channel.speed=15km/h");
        double rho = new Air(Played.scenario("comp", "channel.fading=continuous", "channel.speed=15km/h"), 0)
                .statistics(0, 0, 0)
                .localCorrelation()[0];
        Scenario moving = scenario(sampled, "channel.interval=1ms", "channel.fading=continuous");
        assertThat(new Air(moving, 0).statistics(0, 0, 0).localCorrelation())
                .containsExactly(new double[] {rho, 0}, within(0.05));
        assertThat(ScenarioWarnings.of(scenario(sampled, "channel.interval=1ms")))
                .singleElement()
                .asString()
                .contains("channel.fading: continuous");
        assertThat(ScenarioWarnings.of(scenario(sampled, "channel.fading=continuous")))
                .singleElement()
                .asString()
                .contains("ran as channel.fading: block");
    }

    @Test
    void sionnasTimeStepsNeedAnInterval() {
        String file = FILES + "sionna-rt.npy";
        assertThat(ScenarioWarnings.of(Played.scenario("comp", file, "channel.axes=sionna")))
                .anyMatch(line -> line.contains("channel.interval"));
        assertThat(ScenarioWarnings.of(Played.scenario("comp", file, "channel.axes=sionna", "channel.interval=10ms")))
                .noneMatch(line -> line.contains("channel.interval"));
    }

    @Test
    void eachPlacementHasItsOwnCells() {
        String file = FILES + "placements.npy";
        Scenario scenario = ScenarioReader.read(null, List.of(file, "channel.axes=[drop,bs,user,antenna]"));
        assertThat(scenario.drops()).isEqualTo(12);
        assertThat(scenario.asRun(30, 1, List.of()).placements()).isEqualTo(12);
        assertThat(scenario.inDrop(0).network().serving()).containsExactly(1, 1, 2, 2, 0, 0);
        assertThat(scenario.inDrop(13).network().serving()).containsExactly(2, 0, 1, 2, 0, 1);
        assertThat(ScenarioWarnings.of(scenario)).isEmpty();
        assertThat(ScenarioWarnings.of(Played.scenario("comp", file)))
                .singleElement()
                .asString()
                .contains("new placements", "drop");
    }

    @Test
    void aCsvTellsPlacementsApartByItsDropColumn() throws IOException {
        Path file = Files.writeString(
                folder.resolve("h.csv"), "drop,bs,user,antenna,re,im\n1,0,0,0,1e-5,1e-6\n2,0,0,0,2e-5,1e-6\n");
        assertThat(((TraceChannel)
                                Played.scenario("comp", "channel.file=" + file).channel())
                        .trace())
                .isEqualTo(new Trace(2, 1, 1, 1, 1, 1, new double[] {1e-5, 1e-6, 2e-5, 1e-6}));
        Files.writeString(file, "drop,frame,bs,user,antenna,re,im\nno,0,0,0,0,1e-5,1e-6\nyes,1,0,0,0,2e-5,1e-6\n");
        assertThat(((TraceChannel)
                                Played.scenario("comp", "channel.file=" + file).channel())
                        .trace())
                .isEqualTo(new Trace(2, 1, 1, 1, new double[] {1e-5, 1e-6, 2e-5, 1e-6}));
    }

    @Test
    void fadingAloneIsNotTakenForNewPlacementsNorSlowFadingForUnrelatedEntries() {
        for (int seed = 0; seed < 100; seed++) {
            int length = 4 + seed % 10;
            Trace unrelated = TraceFixtures.unrelated(length, 1 << seed % 3, seed);
            assertThat(TraceWarnings.about(unrelated)).isEmpty();
            assertThat(TraceWarnings.aboutAgeing(unrelated)).isPresent();
            assertThat(TraceWarnings.aboutAgeing(TraceFixtures.ofModel(length, "seed=" + seed)))
                    .isEmpty();
        }
    }
}
