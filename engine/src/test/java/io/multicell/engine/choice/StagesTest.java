package io.multicell.engine.choice;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.air.Air;
import io.multicell.engine.air.TraceFixtures;
import io.multicell.engine.results.Metric;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StagesTest {
    @TempDir
    Path temp;

    @Test
    void eachStageHasAHundredDropsOfFiveFramesUnlessTheyAreGiven() {
        Stages standard = stages();
        assertThat(standard.confirming().drops()).hasSize(100).startsWith(0, 1);
        assertThat(standard.tuning().drops())
                .hasSize(100)
                .doesNotContainAnyElementsOf(standard.confirming().drops());
        assertThat(standard.tuning().scenario().frames()).isEqualTo(5);
        assertThat(standard.notes()).isEmpty();

        Stages given = stages("drops=5", "frames=20");
        assertThat(given.tuning().drops()).containsExactly(5, 6, 7, 8, 9);
        assertThat(given.tuning().scenario().frames()).isEqualTo(20);
        assertThat(given.notes()).singleElement().asString().contains("these users only");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 200, default",
        "1, 23, default",
        "1, 3, default",
        "7, 31, default",
        "39, 2, 90",
        "41, 1, default",
        "50, 12, 70",
        "30, 1, 10"
    })
    void theStagesOfATraceShareNoEntry(int placements, int entries, String drops) {
        Stages stages = stages(placements, entries, drops);
        assertThat(entries(stages.tuning())).isNotEmpty().doesNotContainAnyElementsOf(entries(stages.confirming()));
        assertThat(stages.tuning().drops())
                .doesNotHaveDuplicates()
                .doesNotContainAnyElementsOf(stages.confirming().drops());
        assertThat(String.join("", stages.notes()).contains("these users only")).isEqualTo(placements < 40);
        if (placements >= 40) {
            assertThat(entries(stages.tuning()).stream().map(entry -> entry / entries))
                    .doesNotContainAnyElementsOf(entries(stages.confirming()).stream()
                            .map(entry -> entry / entries)
                            .toList());
        }
    }

    @Test
    void onePlacementIsConfirmedOnLaterFramesAndOneEntrySaysThatItCannotBe() {
        Stages stages = stages(1, 200, "default");
        assertThat(Collections.max(entries(stages.tuning()))).isLessThan(Collections.min(entries(stages.confirming())));
        assertThat(stages(1, 1, "default").notes().get(0)).contains("the same channels");
    }

    @ParameterizedTest
    @CsvSource({"1, 200, default", "7, 31, default", "39, 2, 90", "50, 12, 70", "200, 1, 40"})
    void eachStageCoversALinkTraceFromStartsOfItsOwn(int placements, int entries, String drops) throws IOException {
        Path file = Files.writeString(temp.resolve("link.csv"), "time_s,loss\n0,0\n300,1\n");
        Stages stages = stages(placements, entries, drops, "links.trace=" + file);
        for (Stage stage : List.of(stages.tuning(), stages.confirming())) {
            assertThat(startsNs(stage.scenario(), stage.drops()))
                    .map(ns -> (int) (ns * stage.size() / 600_000_000_000L))
                    .containsExactlyInAnyOrderElementsOf(upTo(stage.size()));
        }
        Stage confirming = stages.confirming();
        Scenario run = ScenarioReader.read(
                null, List.of("links.trace=" + file, "links.trace_start=spread", "drops=" + confirming.size()));
        assertThat(startsNs(confirming.scenario(), confirming.drops()))
                .isEqualTo(startsNs(run, upTo(run.drops())))
                .doesNotContainAnyElementsOf(
                        startsNs(stages.tuning().scenario(), stages.tuning().drops()));
    }

    @Test
    void everySettingMeetsTheSameStarts() throws IOException {
        String trace = "links.trace=" + Files.writeString(temp.resolve("link.csv"), "time_s,loss\n0,0\n300,1\n");
        Stage plain = stages(trace).tuning();
        Stage tuned = stages(trace, "lead=30ms").tuning();
        Scenario set = new TargetAndEta(3, 0.9, Map.of())
                .applyTo(tuned.scenario(), tuned.scenario().schemes().subList(0, 1));
        assertThat(startsNs(set, tuned.drops())).isEqualTo(startsNs(plain.scenario(), plain.drops()));
    }

    private static List<Long> startsNs(Scenario scenario, List<Integer> drops) {
        return drops.stream()
                .map(drop -> scenario.linksInDrop(drop)
                        .startNs(scenario.links().common().trace()))
                .toList();
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    private Stages stages(int placements, int entries, String drops, String... more) {
        Trace trace = new Trace(
                placements,
                entries,
                1,
                1,
                1,
                1,
                TraceFixtures.numbered(placements * entries).values());
        Stream<String> settings = Stream.of(
                TraceFixtures.setting(trace, temp),
                "channel.axes=[" + (placements > 1 ? "drop," : "") + "frame,bs,user,antenna]",
                "drops=" + drops);
        return stages(Stream.concat(settings, Stream.of(more)).toArray(String[]::new));
    }

    private static Stages stages(String... settings) {
        ScenarioReader reader = new ScenarioReader(null, SchemeRegistry.BUILT_IN, note -> {});
        return Stages.of(Stages.read(
                new Criteria(Metric.SER, 0.01, Metric.MEDIAN_POWER, null),
                List.of(settings),
                reader::with,
                reader::gives));
    }

    /** Those that the air really plays. */
    private static List<Long> entries(Stage stage) {
        return stage.drops().stream()
                .map(drop -> new Air(stage.scenario(), drop))
                .flatMap(air -> IntStream.range(0, stage.scenario().frames())
                        .mapToObj(frame -> TraceFixtures.numberOf(air.channel(0, 0, frame))))
                .distinct()
                .toList();
    }
}
