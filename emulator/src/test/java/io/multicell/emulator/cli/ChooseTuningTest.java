package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.air.TraceFixtures;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A choice that maximises, that limits bit or block errors, or that tunes further keys. */
class ChooseTuningTest {
    private static final String ONE_USER = "--set=network.cells=1 --set=network.users=1 ";

    private static String plugin;

    @TempDir
    Path temp;

    @BeforeAll
    static void packPlugin(@TempDir Path folder) throws IOException {
        plugin = "--plugin=" + PluginJars.compile(folder).pack(folder.resolve("mine.jar"), "Steered") + " ";
    }

    @ParameterizedTest
    @CsvSource({"--maximise=rate_mean", "--ser=1%"})
    void aPluginGetsItsBestOptionAndNoOtherSchemeIsTunedOverIt(String objective) throws IOException {
        choose(
                "a",
                ONE_USER + plugin + objective
                        + " --schemes=steered,slnr --set=drops=20 --set=frames=1 --tune=options.steered.angle=-20,80,30,0");
        assertThat(scheme("a", "steered").get("tuned").toString()).isEqualTo("{\"options.steered.angle\":\"30\"}");
        assertThat(scheme("a", "slnr").get("tuned").has("options.steered.angle"))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"30km/h, 1ms, auto", "0km/h, auto, 1ms"})
    void theLeadLeavesASlowSiteOutOnlyWhereThatIsBetter(String speed, String better, String worse) throws IOException {
        choose(
                "a",
                "--maximise=rate_fair --schemes=wmmse --set=drops=20 --set=frames=1"
                        + " --set=frame.symbols=4 --set=fallback=wmmse-local --set=channel.rice_factor=none --set=channel.speed="
                        + speed
                        + " --set=links.overrides.0.link=bs-2 --set=links.overrides.0.delay=20ms --tune=lead=" + worse
                        + "," + better);
        JsonNode wmmse = scheme("a", "wmmse");
        assertThat(wmmse.at("/tuned/lead").asText()).isEqualTo(better);

        JsonNode repeated = runBest("a", "");
        repeated.properties()
                .forEach(field ->
                        assertThat(wmmse.get(field.getKey())).as(field.getKey()).isEqualTo(field.getValue()));
        assertThat(runBest("a", "--set=lead=" + worse).get("rate_fair").asDouble())
                .isLessThan(wmmse.get("rate_fair").asDouble());
    }

    @Test
    void gainsAreOverTheBestSchemeThatSendsNothingAndSchemesWithNoRateAreLeftOut() throws IOException {
        String small = "--set=drops=20 --set=frames=1 --set=frame.symbols=4 --maximize=rate_fair ";
        choose("a", small + "--schemes=full-ci-prob,slnr,wmmse,wmmse-local");
        JsonNode point = point("a");
        assertThat(point.get("schemes")).hasSize(3);
        assertThat(point.get("warnings").toString()).contains("Left out", "full-ci-prob");
        assertThat(point.get("chosen").asText()).isEqualTo("wmmse");
        JsonNode wmmse = point.at("/schemes/0");
        JsonNode alone = point.at("/schemes/1");
        double ratio =
                wmmse.get("rate_fair").asDouble() / alone.get("rate_fair").asDouble();
        assertThat(wmmse.get("gain").asDouble())
                .isCloseTo(ratio - 1, within(1e-6))
                .isStrictlyBetween(
                        wmmse.get("gain_low").asDouble(), wmmse.get("gain_high").asDouble());
        assertThat(alone.get("gain").asDouble()).isZero();
        assertThat(alone.get("shortfall").asDouble()).isCloseTo(1 - 1 / ratio, within(1e-6));
        assertThat(wmmse.get("tuned")).isEmpty();
        assertThat(scheme("a", "slnr").get("tuned").has("radio.sinr_offset")).isTrue();
        assertThat(Files.readAllLines(temp.resolve("a/choice.csv")))
                .hasSize(4)
                .first()
                .asString()
                .contains(",tuned.radio.sinr_offset,", ",gain_low,");

        choose("b", small + "--schemes=wmmse --tune=options.cbf-pricing.rounds=1,2");
        assertThat(point("b").get("warnings").toString()).contains("affects none of these schemes");
        assertThat(scheme("b", "wmmse").get("gain").isNull()).isTrue();
    }

    @Test
    void ofTiedSchemesTheOneWithTheLeastTrafficIsRun() throws IOException {
        choose(
                "a",
                "--maximise=rate_mean --schemes=wmmse-team,wmmse --set=drops=4 --set=frames=1"
                        + " --set=network.sectors=3 --set=network.clusters=site");
        assertThat(point("a").get("best")).hasSize(2);
        assertThat(scheme("a", "wmmse-team").get("backhaul_load_bit_s").asDouble())
                .isZero();
        assertThat(point("a").get("chosen").asText()).isEqualTo("wmmse");
    }

    @Tag("slow")
    @Test
    void aThroughputImpliesLinkAdaptationAndOldFeedbackGetsAWiderMargin() throws IOException {
        String command = ONE_USER + "--maximise=throughput_mean --schemes=wmmse-local --set=drops=10"
                + " --set=radio.max_power=1mW --set=channel.rice_factor=none --set=channel.speed=";
        choose("still", command + "0km/h");
        choose("moving", command + "60km/h");
        assertThat(margin("moving")).isGreaterThan(margin("still"));
        assertThat(point("moving").get("frames").asInt()).isEqualTo(10);
        assertThat(runBest("moving", "").get("throughput_mean"))
                .isEqualTo(scheme("moving", "wmmse-local").get("throughput_mean"));

        choose("fixed", command + "0km/h --set=radio.mcs=4");
        assertThat(scheme("fixed", "wmmse-local").get("tuned")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"--maximise=rate_mean, wmmse", "--ser=5%, comp-robust"})
    void valuesThatTheBackhaulCannotCarryGiveWayToThoseThatItCan(String objective, String name) throws IOException {
        String command = objective + " --schemes=" + name + " --set=network.cells=2 --set=network.antennas=2"
                + " --set=drops=8 --set=frames=1 --tune=csi.bits=2,16";
        choose("free", command);
        assertThat(scheme("free", name).at("/tuned/csi.bits").asText()).isEqualTo("16");
        long loadBps = scheme("free", name).get("backhaul_load_bit_s").asLong();
        choose("limited", command + " --max-backhaul=" + (loadBps - 1000) + "bit/s");
        assertThat(scheme("limited", name).at("/tuned/csi.bits").asText()).isEqualTo("2");
        assertThat(scheme("limited", name).get("within_backhaul").asBoolean()).isTrue();
    }

    /** In noise alone, QPSK has a BER of 1% at 7.3 dB, and MCS 4 loses a tenth of its long blocks near 3 dB. */
    @ParameterizedTest
    @CsvSource({"ber, 1%, none, 7.3", "bler, 10%, 4, 3.0"})
    void aLimitOnBitsOrBlocksIsMetNearTheKnownSnr(String field, String limit, String mcs, double snrDb)
            throws IOException {
        choose(
                "a",
                ONE_USER + "--" + field + "=" + limit + " --schemes=comp --set=csi.error=0 --set=csi.codec=exact"
                        + " --set=drops=20 --set=frames=4 --set=frame.symbols=1440 --set=radio.mcs=" + mcs);
        JsonNode comp = scheme("a", "comp");
        JsonNode choice = ResultFile.json(temp.resolve("a/choice.json"));
        assertThat(comp.get("sinr_db").asDouble()).isCloseTo(snrDb, within(0.6));
        assertThat(comp.get(field).asDouble())
                .isLessThanOrEqualTo(choice.get(field + "_limit").asDouble());
        assertThat(choice.get("ser_limit").isNull()).isTrue();
    }

    @Test
    void everyLeadIsScoredOnTheSameEntriesOfATrace() throws IOException {
        String command = "--maximise=rate_mean --schemes=wmmse,wmmse-local --set=drops=2 --set=frames=1 --set="
                + TraceFixtures.setting(TraceFixtures.unrelated(40, 4, 1), temp);
        choose("a", command + " --tune=lead=0ms,30ms");
        choose("b", command + " --set=lead=30ms");
        assertThat(scheme("a", "wmmse").at("/tuned/lead").asText()).isEqualTo("0ms");
        assertThat(scheme("a", "wmmse-local").get("tuned")).isEmpty();
        assertThat(scheme("a", "wmmse-local").get("rate_mean"))
                .isEqualTo(scheme("b", "wmmse-local").get("rate_mean"));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"--maximise=rate_edge", "--ber=5%"})
    void threadsShardsAndAStopInMidPointChangeNoByte(String objective) throws IOException {
        String command = plugin + objective + " --schemes=steered,slnr,rzf --set=network.cells=2 --set=network.users=1"
                + " --set=drops=40 --set=frames=1 --set=frame.symbols=10 --vary=radio.max_power=1W,2W"
                + " --tune=options.steered.angle=0,30 --tune=csi.bits=4,8";
        choose("whole", command + " --threads=1");
        choose("shards", command + " --shard=1/2");
        assertThat(invoke("choose", "shards", command.replace("4,8", "4,9")).err())
                .contains("unfinished choice");
        choose("shards", command + " --threads=5");
        System.setProperty("steered.stops", "true");
        try {
            assertThat(invoke("choose", "stopped", command).code()).isNotZero();
        } finally {
            System.clearProperty("steered.stops");
        }
        assertThat(choose("stopped", command + " --threads=3").err()).contains("Resuming: 1 of 2");

        String[] files = temp.resolve("whole").toFile().list();
        assertThat(files).contains("choice.json", "choice.csv", "best-1.yaml", "report.html");
        for (String file : files) {
            Path whole = temp.resolve("whole").resolve(file);
            assertThat(temp.resolve("shards").resolve(file)).hasSameBinaryContentAs(whole);
            assertThat(temp.resolve("stopped").resolve(file)).hasSameBinaryContentAs(whole);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --schemes=comp                                        | needs a limit
            --ser=1% --ber=1%                                     | only one of
            --ser=1% --maximise=rate_fair                         | only one of
            --maximise=rate_fiar                                  | rate_fair
            --maximise=ser                                        | is not one of
            --maximise=rate_fair --rank=mean                      | --rank
            --maximise=rate_fair --set=radio.power=least          | at full power
            --maximise=rate_fair --schemes=full-ci-prob           | use --maximise throughput_fair
            --maximise=throughput_fair --vary=radio.mcs=none,4    | needs a code
            --maximise=throughput_fair --vary=radio.mcs_margin=2dB,3dB | tunes this key itself
            --bler=1%                                             | needs a fixed code
            --bler=1% --set=radio.mcs=auto                        | needs a fixed code
            --ser=1% --set=radio.mcs=auto                         | --ser: under radio.mcs: auto
            --ber=1% --tune=radio.mcs=4,auto --schemes=comp       | --ber: under radio.mcs: auto
            --ber=60%                                             | --ber: must be
            --ser=1% --tune=lead                                  | --tune: must be KEY
            --ser=1% --tune=lead=1ms,soon                         | --tune lead=soon
            --ser=1% --tune=laed=1ms,2ms                          | lead
            --ser=1% --tune=lead=1ms --vary=lead=2ms              | also given to --vary
            --ser=1% --tune=channel.speed=3km/h,30km/h            | changes the channel
            --ser=1% --tune=Network.Antennas=2,4                  | changes the channel
            --ser=1% --tune=seed=1,2                              | changes the channel
            --ser=1% --tune=radio={}                              | is a section
            --ser=1% --tune=frames=1,2                            | the same for all schemes
            --ser=1% --tune=radio.eta=0.8,0.9                     | tunes this key itself
            --ser=1% --tune=network.clusters=all,none             | several clusters need full power
            --ser=1% --tune=radio.modulation=qpsk,16qam --schemes=comp,stat-ci | takes only PSK
            """)
    void badOptionsAreRefusedBeforeAnythingIsWritten(String options, String cause) {
        Invocation refused = invoke("choose", "a", options);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains(cause);
        assertThat(temp.resolve("a")).doesNotExist();
    }

    private double margin(String out) throws IOException {
        return Double.parseDouble(scheme(out, "wmmse-local")
                .at("/tuned/radio.mcs_margin")
                .asText()
                .replace("dB", ""));
    }

    private JsonNode runBest(String out, String options) throws IOException {
        String folder = out + "-run" + options.length();
        invoke("run", folder, temp.resolve(out).resolve("best.yaml") + " " + options)
                .assertSucceeded();
        return ResultFile.json(temp.resolve(folder).resolve("summary.json")).at("/schemes/0");
    }

    private Invocation choose(String out, String options) {
        return invoke("choose", out, options).assertSucceeded();
    }

    private Invocation invoke(String command, String out, String options) {
        List<String> words = new ArrayList<>(List.of(command, "--out=" + temp.resolve(out)));
        words.addAll(List.of(options.split(" ")));
        return Invocation.of(words);
    }

    private JsonNode point(String out) throws IOException {
        return ResultFile.json(temp.resolve(out).resolve("choice.json")).at("/points/0");
    }

    private JsonNode scheme(String out, String name) throws IOException {
        return point(out)
                .get("schemes")
                .valueStream()
                .filter(entry -> entry.get("scheme").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
