package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import io.multicell.report.table.NumberText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code choose} says, held against choice.json. */
class ChooseAnswerTest {
    private static final String SMALL = "--ser=10% --set=network.cells=2 --set=network.users=1 --set=drops=4"
            + " --set=frames=1 --set=frame.symbols=20 ";

    @TempDir
    Path temp;

    @Test
    void aPluginAtFullPowerGetsNoGapWhateverItDeclares() throws IOException {
        Path jar = PluginJars.compile(Files.createDirectory(temp.resolve("classes")))
                .pack(temp.resolve("mine.jar"), "Loud", "Declared", "Frugal");
        String out = choose("--ser=2% --schemes=comp,loud,declared,frugal --set=network.cells=1 --set=network.users=1"
                + " --set=drops=20 --set=frames=1 --plugin=" + jar);

        for (String name : List.of("loud", "declared")) {
            assertThat(scheme(name).get("meets").asBoolean()).isTrue();
            assertThat(scheme(name).get("power_follows_target").asBoolean(true)).isFalse();
            assertThat(List.of("gap_db", "gap_db_low", "gap_db_high", "gain"))
                    .allMatch(field -> scheme(name).get(field).isNull());
        }
        assertThat(scheme("frugal").get("gap_db").isNumber()).isTrue();
        assertThat(out)
                .containsPattern("does not follow the target[^:]*: (loud, declared|declared, loud) ")
                .containsPattern("(?i)sends nothing and meets the limit is frugal|Run frugal");
    }

    @Test
    void aSavingOfMilliwattsIsShownBesideTheSchemeThatSendsNothing() {
        String out = choose("--ser=2% --schemes=comp,slnr --set=network.antennas=32 --set=radio.max_power=200W"
                + " --set=drops=20 --set=frames=1 --set=frame.symbols=20");

        Matcher saving = Pattern.compile(
                        "The best scheme that sends nothing and meets the limit is slnr, and comp saves"
                                + " (\\S+) mW on it, or (\\S+)% .*, where the base stations may spend 600 W\\.")
                .matcher(out);
        assertThat(saving.find()).as(out).isTrue();
        double compMw = Math.pow(10, scheme("comp").get("power_dbm_median").asDouble() / 10);
        double slnrMw = Math.pow(10, scheme("slnr").get("power_dbm_median").asDouble() / 10);
        assertThat(Double.parseDouble(saving.group(1))).isCloseTo(slnrMw - compMw, withinPercentage(0.5));
        assertThat(Double.parseDouble(saving.group(2))).isCloseTo(100 * (1 - compMw / slnrMw), within(0.06));
        // comp has the least power, so its gain is slnr's gap, turned round.
        assertThat(scheme("comp").get("gain").asDouble()).isCloseTo(compMw / slnrMw - 1, within(1e-6));
        double leastSaved = 1 - Math.pow(10, -scheme("slnr").get("gap_db_low").asDouble() / 10);
        assertThat(out).contains("% (95% interval " + NumberText.tenths(100 * leastSaved) + " to ");
        assertThat(out)
                .contains("must carry "
                        + NumberText.rate(
                                scheme("comp").at("/busiest_link/down_bit_s").asDouble()) + " down")
                .doesNotContain("Racing", "unscored");
    }

    @Test
    void figuresThatTheFallbackShapedAreNamed() {
        String lossy = "--maximise=rate_fair --schemes=wmmse,wmmse-local --set=drops=2 --set=frames=2"
                + " --set=frame.symbols=4 --force ";
        assertThat(choose(lossy + "--set=links.loss=50%")).contains("The rates of wmmse are held down");
        assertThat(choose(lossy + "--vary=links.loss=0%,50%")).contains("The rates of wmmse are held down");
        assertThat(choose(lossy + "--set=links.loss=99% --set=fallback=slnr"))
                .contains("mostly the fallback's: wmmse ")
                .doesNotContain("held down");
    }

    @Test
    void aBaselineTunedToTheEndOfItsRangeIsNamed() {
        assertThat(
                        choose(
                                "--maximise=rate_fair --schemes=wmmse,slnr --set=drops=20 --set=frames=1 --set=frame.symbols=4"))
                .contains("Run wmmse", "The best radio.sinr_offset of slnr is at the end of those tried");
    }

    @Test
    void aMaximumIsGivenWithItsTunedKeysAndItsGain() {
        String out = choose("--maximise=rate_fair --schemes=wmmse,wmmse-local --tune=decision.bits=2,12"
                + " --set=network.cells=2 --set=network.users=1 --set=drops=20 --set=frames=1 --set=frame.symbols=2");

        JsonNode wmmse = scheme("wmmse");
        assertThat(out)
                .startsWith("Run wmmse with decision.bits=12: it gives a fair rate of")
                .contains("The best scheme that sends nothing is wmmse-local, and wmmse gains "
                        + percent(wmmse, "gain") + "% (95% interval " + percent(wmmse, "gain_low") + " to "
                        + percent(wmmse, "gain_high") + ") on it.")
                .contains("nothing outside this one cluster interferes; try the preset urban-macro");
        assertThat(temp.resolve("out/report.html"))
                .content()
                .contains("Fair rate against backhaul", "Gain on wmmse-local", "decision.bits");
    }

    @Test
    void aSchemeThatSendsNothingIsHeldAgainstTheBestThatSends() {
        assertThat(choose("--maximise=rate_fair --schemes=wmmse,wmmse-local --set=links.delay=50ms"
                        + " --set=channel.rice_factor=none --set=drops=4 --set=frames=1 --set=frame.symbols=2"))
                .startsWith("Run wmmse-local: ")
                .containsPattern("the best is wmmse, which loses \\S+% \\(too few placements for an interval\\) on it")
                .contains("It needs no backhaul.", "try csi.history=8");
    }

    @Test
    void aSchemeThatSettledFirstIsNamedWithItsFrames() {
        // 20 frames, and four times the 10 ms between two base stations of a star.
        assertThat(choose(SMALL + "--schemes=cbf-pricing --set=links.delay=5ms"))
                .contains("Had unscored frames to settle before each drop: cbf-pricing (24)")
                .contains("No scheme that sends nothing was compared");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            comp-robust                                                         | the backhaul has no delay
            comp-robust --set=links.delay=1ms --set=csi.history=2               | are 2 ms old; try channel.speed=30km/h
            comp-robust --set=links.delay=0.5ms --set=csi.history=2             | Doppler spectrum; try csi.history=1
            comp-robust --set=links.delay=0.5ms                                 | the sites are locked in phase
            comp-robust --set=links.delay=0.5ms --set=radio.phase_error=1deg    | are 1 ms old; try channel.speed=30km/h
            stat-ci                                                             | a line of sight that never changes
            comp-robust --set=network.cells=3 --set=network.sectors=3           | one calibrated array
            comp,slnr --set=links.delay=5ms --max-backhaul=1bit/s               | comp's channel estimates are 10 ms old
            slnr                                                                | a CSI error of 0.01; try csi.error=0.1
            """)
    void theWeakestAssumptionFollowsWhatTheSchemeSends(String options, String assumption) {
        assertThat(choose(SMALL + "--schemes=" + options))
                .containsPattern("most likely to overturn this is that [^;]*" + Pattern.quote(assumption));
    }

    @Test
    void aWideMapGoesOnInASecondTableWithItsTrafficOnSite() {
        assertThat(choose(SMALL + "--schemes=comp,slnr --set=network.cells=3 --vary=network.sectors=1,3"
                        + " --vary=controller.compute_time=0ms --vary=channel.speed=1km/h"))
                .contains("busiest link", "on site", "target");
    }

    private static String percent(JsonNode scheme, String field) {
        return NumberText.tenths(100 * scheme.get(field).asDouble());
    }

    /** What it prints, on one line. */
    private String choose(String options) {
        String out = Invocation.of(("choose " + options + " --out=" + temp.resolve("out")).split(" "))
                .assertSucceeded()
                .out();
        assertThat(out.lines().filter(line -> !line.contains(temp.toString()))).allMatch(line -> line.length() <= 100);
        return out.replaceAll("\\s+", " ");
    }

    private JsonNode scheme(String name) {
        try {
            return ResultFile.json(temp.resolve("out/choice.json"))
                    .at("/points/0/schemes")
                    .valueStream()
                    .filter(one -> one.get("scheme").asText().equals(name))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
