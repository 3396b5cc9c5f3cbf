package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserScoresTest {
    @TempDir
    Path temp;

    @Test
    void withExactCsiCompHasTheRateOfItsTargetAndTheClosedFormBer() throws IOException {
        Path out = run(
                "exact",
                "--schemes=comp",
                "--set=frames=100",
                "--set=radio.sinr=6.0206dB",
                "--set=csi.error=0",
                "--set=csi.codec=exact",
                "--set=decision.bits=24",
                "--set=channel.speed=0");
        assertThat(column(out, "users.csv", "rate"))
                .isNotEmpty()
                .allSatisfy(rate -> assertThat(rate).isCloseTo(log2(5), within(1e-3)));
        // Each bit of Gray-coded QPSK is wrong with the chance Q(√Γ), and Q(2) is this.
        double expected = 0.022750;
        JsonNode comp = summary(out);
        assertThat(comp.get("ber").asDouble())
                .isCloseTo(
                        expected,
                        within(4 * Math.sqrt(expected / comp.get("bits").asDouble())));
        assertThat(comp.get("feasible").asDouble()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 10", "5, 0", "5, 10"})
    void neitherPilotsNorAWideCarrierChangeThatRate(int subcarriers, int pilots) throws IOException {
        Path out = run(
                "wide",
                "--schemes=comp",
                "--set=ofdm={subcarriers: " + subcarriers + ", subband: 2}",
                "--set=radio.pilots=" + pilots,
                "--set=csi={error: 0, codec: exact}",
                "--set=decision.bits=24",
                "--set=channel.speed=0",
                "--set=channel.profile=flat");

        assertThat(column(out, "users.csv", "rate"))
                .hasSize(6)
                .allSatisfy(rate -> assertThat(rate).isCloseTo(log2(11), within(1e-3)));
        assertThat(column(out, "users.csv", "sinr_db"))
                .allSatisfy(db -> assertThat(db).isCloseTo(10, within(1e-2)));
        int subbands = (subcarriers + 1) / 2;
        assertThat(summary(out).get("bits").asInt()).isEqualTo(2 * 6 * 3 * (70 * subcarriers - pilots * subbands));
    }

    @Test
    void theRateOfAWideCarrierIsTheMeanOverItsSubcarriers() throws IOException {
        // At 1 mW each against noise of −100 dBm, the three subcarriers have SNRs of 1, 9 and 49.
        Path trace = Files.writeString(temp.resolve("h.csv"), """
                bs,user,antenna,subcarrier,re,im
                0,0,0,0,1e-5,0
                0,0,0,1,0,3e-5
                0,0,0,2,7e-5,0
                """);
        Path out = run(
                "selective",
                "--schemes=slnr",
                "--set=channel.file=" + trace,
                "--set=ofdm={spacing: 1MHz, subband: 2}",
                "--set=radio={power: full, max_power: 1mW/MHz, noise_density: -160dBm/Hz}");

        assertThat(column(out, "users.csv", "rate").get(0)).isCloseTo(log2(2 * 10 * 50) / 3, within(1e-6));
        assertThat(column(out, "users.csv", "geometry_db").get(0)).isCloseTo(db(59 / 3.0), within(1e-6));
        assertThat(ResultFile.rows(out.resolve("users.csv")).get(0))
                .containsEntry("x_m", "")
                .containsEntry("y_m", "")
                .containsEntry("sir_db", "");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aUsersGainsFollowFromItsPlace(int subcarriers) throws IOException {
        Path out = run(
                "placed",
                "--schemes=slnr",
                "--set=network.cells=2",
                "--set=channel={shadowing: 0dB, positions: [[100m, 0m], [300m, 0m]]}",
                "--set=ofdm={subcarriers: " + subcarriers + ", spacing: 250kHz}",
                "--set=radio.max_power=-10dBm");

        // The sites are 500 m apart, and either carrier has 1 MHz, with noise of −114 dBm.
        double[][] ownAndOtherKm = {{0.1, 0.4}, {0.2, 0.3}};
        assertThat(column(out, "users.csv", "cell")).containsExactly(0.0, 1.0);
        assertThat(column(out, "users.csv", "x_m")).containsExactly(100.0, 300.0);
        for (int user = 0; user < 2; user++) {
            double ownDb = 15 - 128.1 - 37.6 * Math.log10(ownAndOtherKm[user][0]);
            double otherDb = 15 - 128.1 - 37.6 * Math.log10(ownAndOtherKm[user][1]);
            double otherAndNoiseDbm = db(Math.pow(10, (otherDb - 10) / 10) + Math.pow(10, -11.4));
            assertThat(column(out, "users.csv", "coupling_db").get(user)).isCloseTo(ownDb, within(1e-5));
            assertThat(column(out, "users.csv", "sir_db").get(user)).isCloseTo(ownDb - otherDb, within(1e-5));
            assertThat(column(out, "users.csv", "geometry_db").get(user))
                    .isCloseTo(ownDb - 10 - otherAndNoiseDbm, within(1e-5));
        }
    }

    @Test
    void autoTargetsOnATraceFollowEachPlacementsGains() throws IOException {
        Path trace = Files.writeString(temp.resolve("h.csv"), """
                drop,bs,user,antenna,re,im
                0,0,0,0,1e-5,0
                0,0,0,1,0,3e-5
                1,0,0,0,4e-5,0
                1,0,0,1,0,2e-5
                """);
        Path out = run(
                "traced",
                "--schemes=comp",
                "--set=drops=2",
                "--set=channel.file=" + trace,
                "--set=csi={error: 0, codec: exact}",
                "--set=decision.bits=24",
                "--set=radio={sinr: auto, sinr_offset: -3dB, max_power: 1mW, noise_density: -160dBm/Hz}");

        // At least power comp meets its target exactly. For a lone user that is ‖h‖² P_max / σ², and the offset.
        List<Double> sinrDb = column(out, "users.csv", "sinr_db");
        assertThat(sinrDb.get(0)).isCloseTo(db(10) - 3, within(1e-3));
        assertThat(sinrDb.get(1)).isCloseTo(db(20) - 3, within(1e-3));
        assertThat(summary(out).get("target_met").asDouble()).isEqualTo(1);
    }

    @Test
    void theSummaryIsOverTheUsersAndTheUsersOverTheirFrames() throws IOException {
        Path out = run("sums", "--schemes=slnr", "--set=drops=20", "--set=frames=2", "--user-frames");
        double[] rates = column(out, "users.csv", "rate").stream()
                .mapToDouble(rate -> rate)
                .sorted()
                .toArray();
        JsonNode slnr = summary(out);
        assertThat(slnr.get("rate_mean").asDouble())
                .isCloseTo(mean(column(out, "users.csv", "rate")), within(1e-7))
                .isCloseTo(mean(column(out, "user-frames.csv", "rate")), within(1e-7));
        double rank = 0.05 * (rates.length - 1);
        int below = (int) rank;
        assertThat(slnr.get("rate_edge").asDouble())
                .isCloseTo(rates[below] + (rank - below) * (rates[below + 1] - rates[below]), within(1e-5));
        List<Double> logs = column(out, "users.csv", "rate").stream()
                .map(rate -> Math.log(Math.max(0.01, rate)))
                .toList();
        assertThat(slnr.get("rate_fair").asDouble())
                .isCloseTo(Math.exp(mean(logs)), within(1e-7))
                .isStrictlyBetween(
                        slnr.get("rate_fair_low").asDouble(),
                        slnr.get("rate_fair_high").asDouble());
        assertThat(run("sums", "--schemes=slnr", "--force").resolve("user-frames.csv"))
                .doesNotExist();
    }

    @Test
    void aCrashedCellsUsersHaveNoRateAndASymbolLevelSchemeNoneAtAll() throws IOException {
        Path out = run("crash", "--schemes=slnr,uncoordinated", "--set=faults=[{at: 0ms, crash: bs-1}]");
        for (Map<String, String> user : ResultFile.rows(out.resolve("users.csv"))) {
            boolean crashed = "1".equals(user.get("cell"));
            assertThat("1".equals(user.get("ber"))).isEqualTo(crashed);
            assertThat("".equals(user.get("sinr_db"))).isEqualTo(crashed);
            if ("slnr".equals(user.get("scheme"))) {
                assertThat("0".equals(user.get("rate"))).isEqualTo(crashed);
            } else {
                assertThat(user.get("rate")).isEmpty();
            }
        }
    }

    @Test
    void aRateThatRestsOnASymbolLevelFallbackSaysSo() throws IOException {
        JsonNode comp = summary(run("lost", "--schemes=comp", "--set=links.loss=100%"));
        assertThat(comp.get("rate_from_margin").asDouble()).isEqualTo(1);
        assertThat(comp.get("feasible").asDouble()).isZero();
        assertThat(comp.get("power_dbm_median_feasible").isNull()).isTrue();
    }

    @Test
    void losingTheBackhaulDoesNotRaiseTheRateToASymbolLevelMargin() throws IOException {
        Path out = run(
                "alone",
                "--schemes=comp,uncoordinated",
                "--set=network.cells=1",
                "--set=radio={power: full, psk: 8, pilots: 5}",
                "--set=ofdm={subcarriers: 3, subband: 2}",
                "--set=links.loss=100%");

        List<Double> sinrDb = column(out, "users.csv", "sinr_db");
        assertThat(summary(out).get("rate_mean").asDouble()).isCloseTo(3, within(1e-7));
        assertThat(sinrDb.subList(0, 2)).allSatisfy(db -> assertThat(db).isCloseTo(db(7), within(1e-6)));
        // The same signal, whose margin stands in full under a scheme that claims no rate.
        assertThat(sinrDb.subList(2, 4)).allMatch(db -> db > 20);
    }

    @Test
    void atFullPowerTheTableIsRankedByRateAndFitsATerminal() {
        String printed = Invocation.of(
                        "run",
                        "--details",
                        "--schemes=uncoordinated,slnr",
                        "--set=radio.power=full",
                        "--set=drops=20",
                        "--set=frames=1",
                        "--out=" + temp.resolve("full"))
                .assertSucceeded()
                .out();
        assertThat(printed).containsSubsequence("fair rate", "\nslnr ", "\nuncoordinated ", "Targets and coordination");
        assertThat(printed.lines().takeWhile(line -> !line.startsWith("Each frame")))
                .allMatch(line -> line.length() <= 100);
    }

    @Test
    void aKeptPointIsTheRunOfItsScenarioWhicheverShardMadeIt() throws IOException {
        Path kept = temp.resolve("kept");
        sweep(kept, "--keep", "--shard=1/2").assertSucceeded();
        assertThat(sweep(kept).err()).contains("sweep with --keep");
        sweep(kept, "--keep").assertSucceeded();
        Replay.assertSame(kept.resolve("points/0"), run("first", "--schemes=slnr", "--set=seed=4"));
        Replay.assertSame(kept.resolve("points/1"), run("second", "--schemes=slnr", "--set=seed=5"));

        String table = Files.readString(kept.resolve("sweep.csv"));
        assertThat(sweep(kept, "--force").assertSucceeded().err()).contains("not from this sweep");
        assertThat(kept.resolve("sweep.csv")).hasContent(table);
    }

    @Test
    void aCodesScoresAddUpFromTheFramesToTheSummary() throws IOException {
        Path out = run("coded", "--schemes=full-ci-qam", "--set=radio.mcs=[0,4,8,13,5,27]", "--user-frames");
        List<Double> users = column(out, "users.csv", "throughput");
        JsonNode summary = summary(out);

        assertThat(column(out, "users.csv", "mcs_mean")).containsExactly(0.0, 4.0, 8.0, 13.0, 5.0, 27.0);
        // At a target of 10 dB, 64-QAM and 256-QAM fail. MCS 0 has the smallest block, of 24 bits.
        assertThat(column(out, "users.csv", "bler")).containsExactly(0.0, 0.0, 0.0, 1.0, 0.0, 1.0);
        assertThat(users.get(0)).isCloseTo(24 / 70.0, within(1e-7));
        assertThat(mean(column(out, "user-frames.csv", "throughput"))).isCloseTo(mean(users), within(1e-7));
        assertThat(summary.get("throughput_mean").asDouble()).isCloseTo(mean(users), within(1e-7));
        assertThat(summary.get("throughput_edge").asDouble()).isZero();
        assertThat(Math.log(summary.get("throughput_fair").asDouble()))
                .isCloseTo(
                        mean(users.stream()
                                .map(one -> Math.log(Math.max(0.01, one)))
                                .toList()),
                        within(1e-6));
        assertThat(summary.get("block_errors").asInt()).isEqualTo(6);
        assertThat(summary.get("blocks").asInt()).isEqualTo(18);
        // A cell has two users, and a second 100 frames of 70 periods.
        assertThat(summary.get("throughput_bit_s").asDouble()).isCloseTo(2 * 7000 * mean(users), within(0.01));
        Replay.assertExact(out);
    }

    @Test
    void withoutACodeItsScoresAreEmpty() throws IOException {
        Path out = run("plain", "--schemes=slnr");
        assertThat(ResultFile.rows(out.resolve("users.csv")).get(0))
                .containsEntry("bler", "")
                .containsEntry("throughput", "")
                .containsEntry("mcs_mean", "");
        assertThat(summary(out).get("bler").isNull()).isTrue();
        assertThat(summary(out).get("throughput_bit_s").isNull()).isTrue();
    }

    @Test
    void aSweepWithAndWithoutACodeNamesWinnersInBothAndSaysToTuneTheMargin() throws IOException {
        Path out = temp.resolve("mixed");
        String table = invoke(
                        List.of("sweep", "--schemes=slnr,wmmse", "--vary=radio.mcs=none,auto", "--out=" + out),
                        "--set=drops=20",
                        "--set=frames=1",
                        "--set=radio.power=full",
                        "--set=radio.mcs_margin=-4dB")
                .assertSucceeded()
                .out();

        assertThat(table).contains("fair throughput", "fair rate", "tune radio.mcs_margin", "too low over few frames");
        assertThat(ResultFile.rows(out.resolve("sweep.csv")))
                .extracting(row -> row.get("throughput_fair_low").isEmpty())
                .containsExactly(true, true, false, false);
        assertThat(out.resolve("report.html")).content().contains("Highest fair throughput", "Highest fair rate");
    }

    private Invocation sweep(Path out, String... more) {
        return invoke(List.of("sweep", "--schemes=slnr", "--vary=seed=4,5", "--out=" + out), more);
    }

    private Path run(String name, String... more) {
        invoke(List.of("run", "--out=" + temp.resolve(name)), more).assertSucceeded();
        return temp.resolve(name);
    }

    private static Invocation invoke(List<String> command, String... more) {
        List<String> arguments = new ArrayList<>(command);
        arguments.addAll(List.of("--set=drops=1", "--set=frames=3"));
        arguments.addAll(List.of(more));
        return Invocation.of(arguments);
    }

    private static JsonNode summary(Path out) throws IOException {
        return new ObjectMapper()
                .readTree(out.resolve("summary.json").toFile())
                .get("schemes")
                .get(0);
    }

    private static List<Double> column(Path out, String file, String name) throws IOException {
        return ResultFile.rows(out.resolve(file)).stream()
                .map(row -> Double.valueOf(row.get(name)))
                .toList();
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(value -> value).average().orElseThrow();
    }

    private static double db(double ratio) {
        return 10 * Math.log10(ratio);
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }
}
