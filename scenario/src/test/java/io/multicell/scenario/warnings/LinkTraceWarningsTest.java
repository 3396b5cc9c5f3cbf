package io.multicell.scenario.warnings;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unless a test says otherwise, ten drops of 100 ms play 1 s of a trace whose two rows last 50 s each. */
class LinkTraceWarningsTest {
    private static final String UNLIKE = "The played part of links.trace is unlike the whole: ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "delay_ms, 10, 30, its delay is 10ms against 20ms",
        "rate_mbps, 8, 0, its rate is 8Mbit/s against 4Mbit/s",
        "loss, 0, 1, its loss is 0% against 50%"
    })
    void aStartThatIsUnlikeTheWholeIsPointedOutAndTheAdviceWorks(
            String column, String first, String second, String difference) throws IOException {
        String trace = "links.trace=" + table(column, first, second);
        assertThat(lines(trace))
                .containsExactly(
                        "The drops played 1% of links.trace (1s of 100s, from 0s)",
                        UNLIKE + difference + "; links.trace_start=spread samples all of it");
        assertThat(lines(trace, "links.trace_start=spread"))
                .containsExactly("The drops played 1% of links.trace (1s of 100s, spread over it)");
        assertThat(lines(trace, "links.trace_start=49.5s"))
                .containsExactly("The drops played 1% of links.trace (1s of 100s, from 49.5s)");
        assertThat(lines(trace, "links.trace_start=99.5s")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"delay_ms, 10, 16", "delay_ms, 0.01, 0.2", "rate_mbps, 10, 7", "loss, 0, 0.001", "loss, 0, 0"})
    void aSmallDifferenceIsNot(String column, String first, String second) throws IOException {
        assertThat(lines("links.trace=" + table(column, first, second))).hasSize(1);
    }

    @Test
    void aTimeWithoutRepliesHasNoDelayToCompare() throws IOException {
        assertThat(lines("links.trace=" + table("delay_ms", "lost", "5")).get(1))
                .startsWith(UNLIKE + "its loss is 100% against 50%;");
    }

    @Test
    void aMahimahiTraceIsJudgedByItsRate() throws IOException {
        Path trace = Files.writeString(
                folder.resolve("cell"),
                IntStream.rangeClosed(1, 1000).mapToObj(ms -> ms + "\n").collect(Collectors.joining()) + "4000\n");
        assertThat(lines("links.trace=" + trace).get(1)).contains("its rate is 12Mbit/s against 3Mbit/s");
        assertThat(lines("links.trace=" + trace, "frames=40"))
                .containsExactly("The drops played all 4s of links.trace");
    }

    @Test
    void whatSpreadDropsPlayTwiceCountsOnce() throws IOException {
        List<String> lines =
                lines("links.trace=" + table("delay_ms", "1", "1"), "links.trace_start=spread", "frames=1000");
        assertThat(lines).singleElement().asString().matches("The drops played [789]\\d(\\.\\d)?% of .*");
    }

    @Test
    void oneSpreadDropSaysWhereItStarted() throws IOException {
        List<String> lines = lines("links.trace=" + table("delay_ms", "1", "9"), "links.trace_start=spread", "drops=1");
        assertThat(lines.get(0)).containsPattern("100ms of 100s, from [\\d.]+s\\)");
        assertThat(lines.get(1)).endsWith("raise drops");
    }

    @Test
    void anOverridesTraceTakesNoStartFromTheCommonOne() throws IOException {
        List<String> lines = lines(
                "links={trace: '" + table("loss", "0", "1") + "', trace_start: spread}",
                "links.overrides=[{link: bs-1, trace: '" + table("loss", "0", "1") + "'}]");
        assertThat(lines.get(0)).contains("spread over it), and 1% of links.overrides.0.trace (1s of 100s, from 0s)");
        assertThat(lines.get(1)).contains("its loss is 0% against 50%", "links.overrides.0.trace_start=spread");
    }

    @Test
    void aTraceThatNoLinkFollowsIsLeftOut() throws IOException {
        assertThat(lines("links.trace=" + table("loss", "0", "1"), "links.overrides=[{link: all, trace: none}]"))
                .isEmpty();
    }

    @Test
    void manyTracesAreCounted() throws IOException {
        Path trace = table("loss", "0", "1");
        List<String> lines = lines(
                "network.cells=5",
                "links.overrides="
                        + IntStream.range(0, 5)
                                .mapToObj(bs -> "{link: bs-%d, trace: '%s', trace_start: %ds}".formatted(bs, trace, bs))
                                .toList());
        assertThat(lines)
                .hasSize(5)
                .startsWith("The drops played at least 1% of each of the 5 link traces")
                .endsWith("The same holds for 2 more traces");
    }

    private Path table(String column, String first, String second) throws IOException {
        return Files.writeString(
                folder.resolve("trace.csv"), "time_s," + column + "\n0," + first + "\n50," + second + "\n");
    }

    private static List<String> lines(String... settings) {
        return LinkTraceWarnings.of(ScenarioReader.read(
                null,
                Stream.concat(Stream.of("schemes=rzf", "drops=10", "frames=10", "lead=0ms"), Stream.of(settings))
                        .toList()));
    }
}
