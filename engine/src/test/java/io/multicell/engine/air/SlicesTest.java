package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.controller.exchange.CellSet;
import io.multicell.engine.run.Played;
import io.multicell.phy.Vectors;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.traces.channel.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlicesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"flat, block", "flat, continuous", "tdl-c, block", "tdl-c, continuous"})
    void noSampleOfTheModelDependsOnWhereSlicesEnd(String profile, String fading) {
        assertSameInAnySlices(Played.scenario(
                "comp",
                "ofdm.subcarriers=14",
                "ofdm.subband=3",
                "frame.symbols=5",
                "radio.phase_error=5deg",
                "radio.pilots=2",
                "channel.profile=" + profile,
                "channel.fading=" + fading));
    }

    @Test
    void noSampleOfATraceDependsOnWhereSlicesEnd() {
        double[] values = Vectors.scaled(Draws.of(1).complexNormals(2 * 18 * 4 * 14), 1e-5);
        assertSameInAnySlices(Played.scenario(
                "comp",
                TraceFixtures.setting(new Trace(1, 2, 3, 6, 4, 14, values), folder),
                "channel.axes=[frame, bs, user, antenna, subcarrier]",
                "ofdm.subband=3",
                "frame.symbols=5"));
    }

    @Test
    void aSliceShrinksAsTheArraysGrowButHoldsAWholeSubband() {
        assertThat(subbandsEach(4, 12)).isEqualTo(100);
        assertThat(subbandsEach(64, 12)).isEqualTo(28);
        assertThat(subbandsEach(64, 400)).isEqualTo(1);
    }

    @Test
    void onAMixedCarrierOnlyTheSymbolLevelSubbandsAreLimitedToASymbolsBits() {
        Scenario scenario =
                Played.scenario("comp", "ofdm.subcarriers=14", "ofdm.subband=3", "frame.symbols=5", "radio.pilots=2");
        int limited = 0;
        for (Reception user : received(scenario, 2).stream()
                .filter(one -> one.sinr().length < 70)
                .toList()) {
            // Less their pilots, the subbands have 13, 15, 13, 15 and 8 periods, so every 28 start with 13 under beams.
            double bits = 0;
            for (int t = 0; t < 64; t++) {
                double unlimited = Math.log1p(user.sinr()[t]) / Math.log(2);
                bits += t % 28 < 13 ? unlimited : Math.min(2, unlimited);
            }
            assertThat(user.rate()).isCloseTo(bits / 64, within(1e-12));
            assertThat(user.fromMargin()).isEqualTo(6 / 14.0);
            limited += user.rate() < user.unlimitedRate() ? 1 : 0;
        }
        assertThat(limited).isPositive();
    }

    private static int subbandsEach(int antennas, int width) {
        return Slices.of(Played.scenario(
                        "slnr",
                        "frame.symbols=16",
                        "network.users=1",
                        "ofdm.subcarriers=1200",
                        "ofdm.subband=" + width,
                        "network.antennas=" + antennas))
                .subbandsEach();
    }

    private static void assertSameInAnySlices(Scenario scenario) {
        List<Reception> whole = received(scenario, 5);
        assertThat(whole).anySatisfy(user -> assertThat(user.rate()).isPositive());
        for (int each = 1; each < 5; each++) {
            assertThat(received(scenario, each)).usingRecursiveComparison().isEqualTo(whole);
        }
    }

    /** Every other subband has beams, and the rest a symbol-level signal. */
    private static List<Reception> received(Scenario scenario, int subbandsEach) {
        Slices slices = new Slices(scenario.ofdm().subbands(), subbandsEach);
        List<Integer> asked = new ArrayList<>();
        Air air = new Air(scenario, 0, slices);
        List<Reception> users = new Receivers(scenario, air, scenario.detector(true), air::symbols)
                .receive(1, subband -> {
                    asked.add(subband);
                    return IntStream.range(0, 3)
                            .mapToObj(bs -> {
                                Draws draws = Draws.of(subband).at(bs);
                                double[] vectors =
                                        draws.complexNormals(slices.subbands().width(subband) * 5 * 4);
                                Map<Integer, double[]> beams = subband % 2 == 0
                                        ? Map.of(2 * bs, draws.at(0).complexNormals(4))
                                        : Map.of();
                                return new RadiatedSignal(vectors, 4, beams, CellSet.only(bs));
                            })
                            .toList();
                });
        assertThat(asked).containsExactly(0, 1, 2, 3, 4);
        return users;
    }
}
