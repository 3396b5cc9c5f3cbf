package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.air.TraceFixtures;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChooseTest {
    /** Two cells of one user, and schemes with closed forms, which take little time. */
    private static final List<String> SMALL =
            List.of("--set=network.cells=2", "--set=network.users=1", "--set=frames=1");

    @TempDir
    Path temp;

    @Test
    void aSchemeThatOverloadsALinkIsNotRankedThoughItsOneFrameMeetsTheLimit() throws IOException {
        assertThat(choose(
                                "a",
                                "--ser=5%",
                                "--schemes=rzf",
                                "--set=drops=4",
                                "--set=frames=1",
                                "--set=channel.speed=0km/h",
                                "--vary=links.rate=20kbit/s,1Mbit/s")
                        .out())
                .contains("run rzf (1 of 2 points). No scheme meets it at 1 of 2 points.");
        assertThat(point("a", 0).at("/schemes/0/meets").asBoolean()).isTrue();
        assertThat(point("a", 0).get("best")).isEmpty();
        assertThat(point("a", 1).get("best")).map(JsonNode::asText).containsExactly("rzf");
    }

    @Test
    void aSchemeThatFitsEveryLinkButNotTheirSharedPortIsNotChosen() throws IOException {
        List<String> roomyLinks = List.of(
                "choose",
                "--ser=20%",
                "--schemes=rzf",
                "--set=drops=2",
                "--set=frames=1",
                "--set=channel.speed=0km/h",
                "--set=links.rate=200kbit/s");
        String port = "--set=links.shared=[{name: port, nodes: [controller], rate: %s}]";

        invoke(roomyLinks, "wide", port.formatted("600kbit/s")).assertSucceeded();
        invoke(roomyLinks, "narrow", port.formatted("300kbit/s")).assertSucceeded();

        assertThat(point("wide", 0).get("best")).map(JsonNode::asText).containsExactly("rzf");
        JsonNode rzf = point("narrow", 0).at("/schemes/0");
        assertThat(rzf.get("meets").asBoolean()).isTrue();
        assertThat(rzf.at("/busiest_link/down_bit_s").asLong()).isBetween(100_001L, 199_999L);
        assertThat(point("narrow", 0).get("best")).isEmpty();
    }

    @Test
    void aCrashHidesNeitherAnOverloadNorALoadAboveTheLimit() throws IOException {
        List<String> crashed = List.of(
                "choose",
                "--ser=40%",
                "--schemes=rzf",
                "--set=network={cells: 2, users: 1}",
                "--set=drops=2",
                "--set=frames=4",
                "--set=frame.symbols=20",
                "--set=faults=[{at: 5ms, crash: controller}]");
        invoke(crashed, "free").assertSucceeded();
        assertThat(point("free", 0).get("best")).map(JsonNode::asText).containsExactly("rzf");
        JsonNode rzf = point("free", 0).at("/schemes/0");
        long sentBps = rzf.get("backhaul_bit_s").asLong();
        long loadBps = rzf.get("backhaul_load_bit_s").asLong();
        assertThat(loadBps).isGreaterThan(sentBps);

        invoke(crashed, "limited", "--max-backhaul=" + (sentBps + loadBps) / 2 + "bit/s")
                .assertSucceeded();
        assertThat(point("limited", 0).get("best")).isEmpty();

        long downBps = rzf.at("/busiest_link/down_bit_s").asLong();
        String slow = "--set=links.overrides=[{link: controller>bs-0, rate: " + downBps * 9 / 10 + "bit/s}]";
        assertThat(invoke(crashed, "slow", slow).assertSucceeded().out()).contains("overloads");
        assertThat(point("slow", 0).get("best")).isEmpty();
    }

    @Test
    void oneUserWithExactCsiIsTunedToTheClosedFormAndBestYamlRepeatsItsFigures() throws IOException {
        Invocation choose = choose(
                "a",
                "--ser=1%",
                "--schemes=comp",
                "--set=network.cells=1",
                "--set=csi={error: 0, codec: exact}",
                "--set=drops=20",
                "--set=frame.symbols=1000");
        JsonNode comp = point("a", 0).at("/schemes/0");
        assertThat(comp.get("sinr_db").asDouble()).isCloseTo(8.2, within(0.6));
        assertThat(comp.get("eta").isNull()).isTrue();
        assertThat(choose.out()).startsWith("Run comp with a target of 8.");

        Invocation.of("run", temp.resolve("a/best.yaml").toString(), "--out=" + temp.resolve("run"))
                .assertSucceeded();
        JsonNode run = ResultFile.json(temp.resolve("run/summary.json")).at("/schemes/0");
        run.properties()
                .forEach(field ->
                        assertThat(comp.get(field.getKey())).as(field.getKey()).isEqualTo(field.getValue()));
        double bytes = Stream.of("csi", "symbols", "decision")
                .mapToDouble(kind -> run.get("message_bytes_by_kind").get(kind).asDouble())
                .sum();
        assertThat(run.get("backhaul_bit_s").asDouble()).isPositive().isCloseTo(8 * bytes / (20 * 0.01), within(1.0));
    }

    @Test
    void aBeatenSchemeStopsEarlyAndWinsOnceTheOthersSendTooMuch() throws IOException {
        assertThat(race("a").out()).contains("tuned only roughly, which may understate them: slnr");
        JsonNode slnr = point("a", 0).at("/schemes/2");
        assertThat(point("a", 0).get("best")).map(JsonNode::asText).containsExactlyInAnyOrder("comp-robust", "rzf");
        assertThat(slnr.get("confirming_drops").asInt()).isEqualTo(40);
        assertThat(slnr.get("gap_db").asDouble())
                .isCloseTo(
                        slnr.get("power_dbm_median").asDouble()
                                - point("a", 0)
                                        .at("/schemes/0/power_dbm_median")
                                        .asDouble(),
                        within(1e-6))
                .isBetween(
                        slnr.get("gap_db_low").asDouble(),
                        slnr.get("gap_db_high").asDouble());

        race("b", "--max-backhaul=1kbit/s");
        assertThat(point("b", 0).get("best")).map(JsonNode::asText).containsExactly("slnr");
        assertThat(point("b", 0).at("/schemes/0/tuning_drops").asInt()).isEqualTo(40);
        assertThat(point("b", 0).at("/schemes/1/stopped_early").asText()).isEqualTo("backhaul");
    }

    @Test
    void aNearMissIsRaisedAndAStoppedSchemeReturnsWhenTheLeadersFail() throws IOException {
        assertThat(race("a", outages(1)).out()).contains("Target raised on the confirming drops");
        assertThat(point("a", 0).at("/schemes/0/raised").asBoolean()).isTrue();
        assertThat(point("a", 0).at("/schemes/0/ser").asDouble()).isBetween(0.035, 0.05);

        race("b", outages(4));
        assertThat(point("b", 0).get("best")).map(JsonNode::asText).containsExactly("slnr");
        assertThat(point("b", 0).at("/schemes/0/tuning_drops").asInt()).isEqualTo(40);
        assertThat(point("b", 0).at("/schemes/1/passed_tuning").asBoolean()).isTrue();
    }

    @Test
    void aStoppedSchemeReturnsWhenOneBadDropLeftItsTargetTooHigh() throws IOException {
        // Drop 40 is the first of tuning. It makes half the errors that the first round allows.
        race("a", "--set=faults=[{crash: bs-0, scheme: slnr, drop: 40}]");
        JsonNode slnr = point("a", 0).at("/schemes/2");
        assertThat(slnr.get("scheme").asText()).isEqualTo("slnr");
        assertThat(slnr.get("stopped_early").isNull()).isTrue();
        assertThat(slnr.get("ser").asDouble()).isBetween(0.015, 0.05);
    }

    @Test
    void aLimitThatNothingMeetsNamesTheNearestAndLeavesNoEarlierWinner() throws IOException {
        choose("a", "--ser=5%", "--schemes=rzf", "--set=drops=4", "--set=radio.sinr=[10dB,13dB]");
        JsonNode targets = point("a", 0).at("/schemes/0/sinr_db_by_user");
        assertThat(targets.get(1).asDouble() - targets.get(0).asDouble()).isEqualTo(3);
        assertThat(temp.resolve("a/best.yaml")).exists();

        assertThat(choose(
                                "a",
                                "--ser=1%",
                                "--schemes=rzf,slnr",
                                "--set=drops=4",
                                "--set=radio.max_power=0.001mW",
                                "--force")
                        .out())
                .startsWith("No scheme meets an SER of 1%. The nearest is "
                        + point("a", 0).get("nearest").asText());
        assertThat(point("a", 0).get("best")).isEmpty();
        assertThat(temp.resolve("a/best.yaml")).doesNotExist();
    }

    @Test
    void noErrorInTooFewSymbolsMeetsNothing() throws IOException {
        assertThat(choose("a", "--ser=1e-9", "--schemes=rzf", "--set=drops=2").out())
                .contains("as far as 280 symbols can show");
        assertThat(point("a", 0).at("/schemes/0/meets").asBoolean()).isFalse();
    }

    @Test
    void shardsAndThreadsChangeNoByteAndEachWinnerKeepsItsOwnTrace() throws IOException {
        String traces = Stream.of(1, 2)
                .map(seed -> TraceFixtures.setting(TraceFixtures.unrelated(4, 4, seed), temp)
                        .replace("channel.file=", ""))
                .collect(Collectors.joining(",", "--vary=channel.file=", ""));
        List<String> grid = List.of("choose", "--ser=5%", "--schemes=rzf", "--set=drops=2", "--set=frames=1", traces);
        invoke(grid, "whole", "--threads=1").assertSucceeded();
        assertThat(invoke(grid, "parts", "--shard=1/2").out()).contains("1 of 2 points");
        assertThat(temp.resolve("parts").toFile().list()).containsExactly("unfinished");
        assertThat(invoke(grid, "parts", "--rank=mean").err()).contains("unfinished choice with --ser 5%");
        assertThat(invoke(grid, "parts", "--threads=5").assertSucceeded().err()).contains("Resuming: 1 of 2");

        assertThat(temp.resolve("parts").toFile().list())
                .containsExactlyInAnyOrder(
                        "best-0.yaml",
                        "best-1.yaml",
                        "channel.npy",
                        "best-1-channel.npy",
                        "choice.csv",
                        "choice.json",
                        "report.html");
        for (String file : temp.resolve("whole").toFile().list()) {
            assertThat(temp.resolve("parts").resolve(file))
                    .hasSameBinaryContentAs(temp.resolve("whole").resolve(file));
        }
        assertThat(temp.resolve("parts/best-1.yaml")).content().contains("file: best-1-channel.npy");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --ser=1                                | --ser: must be
            --ser=0                                | --ser: must be
            --ser=1% --max-backhaul=5              | needs a unit
            --ser=1% --vary=radio.sinr=5dB,10dB    | tunes this key itself
            --ser=1% --vary=radio.sinr_offset=0dB,3dB | tunes this key itself
            --ser=1% --set=radio.power=full        | use --maximise rate_fair
            --ser=1% --vary=radio.power=least,full | use --maximise rate_fair
            --ser=1% --rank=mean --set=radio.power=full --set=radio.sinr=10dB | use --maximise rate_fair
            --ser=1% --set=radio.sinr=auto         | they cannot be auto
            --ser=1% --shard=2/2                   | I from 0 to N - 1
            --ser=1% --shard=0/2 --slurm=2         | cannot go with --slurm
            --ser=1% --detach                      | needs --slurm
            --ser=1% --slurm=0                     | 1 or more
            --ser=1% --slurm=2 --sbatch=--array=1  | makes the array
            """)
    void badOptionsAreRefusedBeforeAnythingIsWritten(String options, String cause) {
        Invocation refused = invoke(List.of("choose"), "a", options.split(" "));
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains(cause);
        assertThat(temp.resolve("a")).doesNotExist();
    }

    /** Users at the cells' edge, where slnr needs several dB more than the other two. */
    private Invocation race(String out, String... more) {
        return choose(
                out,
                Stream.concat(
                                Stream.of(
                                        "--ser=5%",
                                        "--schemes=comp-robust,rzf,slnr",
                                        "--set=drops=40",
                                        "--set=channel.shadowing=0dB",
                                        "--set=channel.positions=[[240m,20m],[260m,-90m]]"),
                                Stream.of(more))
                        .toArray(String[]::new));
    }

    /** Silences the coordinated schemes in the first confirming drops, which tuning cannot foresee. */
    private static String[] outages(int drops) {
        return new String[] {
            "--set=fallback=silent",
            IntStream.range(0, drops)
                    .mapToObj(drop -> "{crash: controller, drop: " + drop + "}")
                    .collect(Collectors.joining(",", "--set=faults=[", "]"))
        };
    }

    private Invocation choose(String out, String... options) {
        return invoke(Stream.concat(Stream.of("choose"), SMALL.stream()).toList(), out, options)
                .assertSucceeded();
    }

    private Invocation invoke(List<String> command, String out, String... options) {
        List<String> words = new ArrayList<>(command);
        words.addAll(List.of(options));
        words.add("--out=" + temp.resolve(out));
        return Invocation.of(words);
    }

    private JsonNode point(String out, int point) throws IOException {
        return ResultFile.json(temp.resolve(out).resolve("choice.json"))
                .get("points")
                .get(point);
    }
}
