package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run prints with and without --details. */
class ShortRunTest {
    private static final String RANKED = " --set=drops=20 --set=frames=1";
    private static final String FULL = RANKED + " --set=radio.power=full --set=fallback=slnr";

    @TempDir
    @SuppressWarnings("NullAway.Init") // JUnit sets it.
    Path folder;

    @Test
    void theDefaultRunIsShortAndSortedByPower() {
        String printed = printed("run");

        assertThat(printed.lines()).hasSizeLessThanOrEqualTo(30);
        assertFits(printed);
        assertThat(rows(printed))
                .hasSize(13)
                .map(row -> Double.valueOf(row.get(1)))
                .isSorted();
        assertThat(printed)
                .contains("backed", "stat-ci sent only one-off", "Too few placements")
                .contains("So far " + rows(printed).get(0).get(0) + " has the least power, and ", "choose would settle")
                .doesNotContain("95% interval", "fell", "on site", "erdict");
    }

    @Test
    void aFewDropsNameOnlyTheLeaderSoFar() {
        String run = "run --schemes=slnr,comp --set=drops=2 --set=frames=1";
        assertThat(printed(run)).contains("So far comp has the least power and the fewest errors; more drops");
        assertThat(printed(run + " --set=radio.power=full")).contains("So far comp has the highest fair rate;");
        assertThat(printed(run.replace("slnr,", ""))).doesNotContain("So far");
    }

    @Test
    void ratesWithinTwoPerCentAreTiedHoweverSureTheirDifference() throws IOException {
        String printed = printed("run --schemes=wmmse,wmmse-team --set=frame.symbols=4 --set=links.delay=0.1ms" + FULL);
        List<Double> rates = ResultFile.json(folder.resolve("run/summary.json"))
                .get("schemes")
                .valueStream()
                .map(scheme -> scheme.get("rate_fair").asDouble())
                .toList();
        assertThat(Math.abs(rates.get(0) / rates.get(1) - 1)).isStrictlyBetween(0.0, 0.02);
        assertThat(printed).contains("has the highest fair rate, tied with wmmse");
    }

    @Test
    void blocksLostToACrashAreNotBlamedOnTheMargin() {
        String run =
                "run --schemes=wmmse-local --set=drops=2 --set=frames=4 --set=radio.power=full --set=radio.mcs=auto"
                        + " --set=channel.speed=0km/h --set=faults=[{at:_0ms,crash:_bs-1}]";
        assertThat(printed(run))
                .contains("over 20%, since base stations were silent")
                .doesNotContain("mcs_margin");
        assertThat(printed(run + " --set=radio.mcs_margin=-6dB")).contains("over 20%; tune radio.mcs_margin");
    }

    @Test
    void aLongNameTakesTheRoomOfSpareColumns() throws IOException {
        Path jar = PluginJars.compile(Files.createDirectory(folder.resolve("classes")))
                .pack(folder.resolve("mine.jar"), "Wordy");
        String run = "run --set=network.users=1 --set=frame.symbols=4 --plugin=" + jar + FULL + " --schemes=rzf";
        assertThat(printed(run)).contains("edge rate");
        String printed = printed(run + ",a-matched-beam-whose-name-is-very-long-too");
        assertFits(printed);
        assertThat(printed)
                .containsPattern("\nscheme +fair rate .* backhaul +busiest")
                .doesNotContain("edge rate");
    }

    @Test
    void aWarningOfEverySchemeIsGivenOnce() {
        String run = "run --schemes=comp,slnr --set=drops=1 --set=frames=3 --set=faults=[{at:_5ms,crash:_bs-1}]";

        assertThat(printed(run)).containsOnlyOnce("silent in").contains("Every scheme: silent in 22.2%");
        assertThat(printed(run + " --details")).contains("comp: silent in 22.2%", "slnr: silent in 22.2%");
    }

    @Test
    void theCostsAreThoseOfTheDetails() {
        String run = "run --schemes=comp --set=drops=1 --set=frames=2";

        assertThat(rows(printed(run)).get(0)).endsWith("5,976", "0.142");
        assertThat(printed(run + " --details"))
                .containsPattern("comp +2424 +3552 ")
                .containsPattern("0.0936 +unlimited +0.142 +unlimited")
                .contains("Whole run");
    }

    @Test
    void aLiveRunEndsWithEitherForm() {
        String live = "live --schemes=slnr --frames=2 --pace=max --listen=127.0.0.1:0";

        assertThat(printed(live)).contains("Least power first").doesNotContain("busiest");
        assertThat(printed(live + " --details")).contains("Whole run");
    }

    @Test
    void savingPowerByMissingTheTargetWinsNothing() {
        assertThat(printed("run --schemes=cbf-pricing,uncoordinated" + RANKED))
                .containsSubsequence("\nuncoordinated ", "\ncbf-pricing ", "No verdict: no scheme has both");
        assertThat(printed("run --schemes=slnr,comp" + RANKED))
                .contains("Verdict: comp leads in both power and errors.");
    }

    @Test
    void atFullPowerTheFairRateDecides() {
        String printed = printed("run --schemes=uncoordinated,slnr,comp" + FULL);

        assertThat(rows(printed)).map(row -> row.get(0)).containsExactly("comp", "slnr", "uncoordinated");
        assertThat(printed)
                .contains("Schemes that have no rate")
                .containsPattern("Verdict: comp has the highest fair rate, [\\d.]+% above slnr");
    }

    @Test
    void aLeaderThatOnlyFellBackGetsNoVerdict() {
        assertThat(printed("run --schemes=comp,rzf --set=faults=[{at:_0ms,crash:_controller}]" + FULL))
                .contains("mostly by its fallback", "100%")
                .doesNotContain("Verdict");
    }

    @Test
    void aLeaderThatOverloadsALinkGetsNoVerdict() {
        assertThat(printed("run --schemes=comp,slnr --set=links.rate=120kbit/s --set=channel.speed=0km/h" + FULL))
                .contains("No verdict: comp leads, but overloads a link.", "comp: overloaded");
    }

    @Test
    void whatHasNoRoomAsAColumnIsListed() {
        String printed = printed("run urban-macro --schemes=wmmse,wmmse-pricing --set=network.cells=21"
                + " --set=network.antennas=2 --set=network.users=1 --set=drops=20 --set=frames=1"
                + " --set=links.loss=30%");

        assertFits(printed);
        assertThat(printed)
                .containsPattern("backhaul +link +site\n")
                .containsPattern("\nFollowed a partial decision: wmmse \\d");
    }

    @Test
    void trafficOnSiteIsShownApartFromTheBackhaul() {
        String printed = printed("run urban-macro --schemes=wmmse --set=network.cells=21 --set=network.clusters=site"
                + " --set=drops=1 --set=frames=1");

        assertThat(printed).containsPattern("backhaul +on site\n").containsPattern("\nwmmse .* 0 +[1-9][\\d,]+\n");
    }

    @Test
    void withACodeTheFairThroughputDecides() {
        String printed = printed("run --schemes=slnr,comp --set=radio.mcs=auto --set=ofdm.subcarriers=12"
                + " --set=frame.symbols=14" + FULL);

        assertFits(printed);
        assertThat(rows(printed)).map(row -> -Double.parseDouble(row.get(1))).isSorted();
        assertThat(printed).contains("BLER", "has the highest fair throughput");
    }

    private static void assertFits(String printed) {
        assertThat(printed.split("\n\n", -1)[1].lines()).allMatch(line -> line.length() <= 100);
    }

    /** The cells of each scheme. */
    private static List<List<String>> rows(String printed) {
        return printed.lines()
                .dropWhile(line -> !line.startsWith("scheme "))
                .skip(2)
                .takeWhile(line -> line.matches("[a-z-]+  .*"))
                .map(line -> List.of(line.split(" +")))
                .toList();
    }

    /** @param command its words, in which an underscore stands for a space */
    private String printed(String command) {
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.replaceAll(word -> word.replace('_', ' '));
        words.addAll(List.of("--force", "--out=" + folder.resolve(words.get(0))));
        return Invocation.of(words).assertSucceeded().out();
    }
}
