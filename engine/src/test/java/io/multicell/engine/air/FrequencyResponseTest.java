package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.run.Played;
import io.multicell.phy.Vectors;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.DelayProfile;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrequencyResponseTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(names = {"TDL_A", "TDL_B", "TDL_C"})
    void aProfilesDelaysAreInUnitsOfItsSpread(DelayProfile profile) {
        double mean = 0;
        double square = 0;
        for (int tap = 0; tap < profile.taps(); tap++) {
            mean += profile.share(tap) * profile.delay(tap);
            square += profile.share(tap) * profile.delay(tap) * profile.delay(tap);
        }
        assertThat(square - mean * mean).isCloseTo(1, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "12, 0.00622", "48, 0.06261"})
    void aSubbandsMeanLosesTheKnownShareOfTdlC(int width, double lost) {
        Scenario scenario =
                Played.scenario("comp", "ofdm.subcarriers=96", "ofdm.subband=" + width, "channel.profile=tdl-c");
        assertThat(1 - new Air(scenario, 0).statistics(0, 0, 0).coherence()[0]).isCloseTo(lost, within(5e-6));
    }

    @ParameterizedTest
    @CsvSource({"tdl-a, TDL_A", "tdl-b, TDL_B", "tdl-c, TDL_C"})
    void theSampledChannelHasTheTapsCorrelationInFrequency(String name, DelayProfile profile) {
        Scenario scenario = Played.scenario(
                "comp",
                "ofdm.subcarriers=101",
                "channel={rice_factor: 3dB, speed: 100km/h, delay_spread: 300ns}",
                "channel.profile=" + name);
        Air air = new Air(scenario, 0);
        int[] lags = {0, 5, 20, 100};
        double[][] sums = new double[lags.length][2];
        int frames = 60;
        for (int link = 0; link < 18; link++) {
            LinkStatistics statistics = air.statistics(link / 6, link % 6, 0);
            for (int frame = 0; frame < frames; frame++) {
                ChannelGrid grid = air.sentOver(link / 6, link % 6, frame, 0);
                double[] first = conjugate(Vectors.plus(Grids.vector(grid, 0, 0, 8), -1, statistics.mean()));
                for (int i = 0; i < lags.length; i++) {
                    double[] other = Vectors.plus(Grids.vector(grid, lags[i], 0, 8), -1, statistics.mean());
                    Vectors.add(
                            sums[i], 1 / statistics.variance() / (4 * 18 * frames), 0, Vectors.product(other, first));
                }
            }
        }
        for (int i = 0; i < lags.length; i++) {
            double[] expected = new double[2];
            for (int tap = 0; tap < profile.taps(); tap++) {
                double angle = -2 * Math.PI * lags[i] * 30e3 * 300e-9 * profile.delay(tap);
                Vectors.add(expected, profile.share(tap), 0, new double[] {Math.cos(angle), Math.sin(angle)});
            }
            // Three standard errors of 4,320 samples.
            assertThat(sums[i]).containsExactly(expected, within(0.046));
        }
    }

    /** Subbands of 48 and 20 subcarriers, which differ sixfold in what their means lose. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void solversAllowForTheErrorThatTheyReallyHave(boolean last) {
        Scenario scenario = Played.scenario(
                "comp",
                "ofdm={subcarriers: 68, subband: 48}",
                "frame={symbols: 3, duration: 1ms}",
                "csi.error=0.05",
                "channel={rice_factor: 0dB, speed: 10km/h, profile: tdl-c, fading: continuous}");
        Air air = new Air(scenario, 0);
        double ratios = 0;
        int count = 0;
        for (int link = 0; link < 18; link++) {
            LinkStatistics whole = air.statistics(link / 6, link % 6, 300_000);
            for (int frame = 0; frame < 4000; frame += 100) {
                double[] estimates = air.estimate(link / 6, link % 6, frame, 300_000);
                VectorEstimate predicted = (last ? whole.inLastSubband() : whole)
                        .predict(new VectorEstimate(Arrays.copyOfRange(estimates, last ? 8 : 0, last ? 16 : 8), 0));
                ChannelGrid grid = air.sentOver(link / 6, link % 6, frame, 0);
                for (int i = last ? 3 * 48 : 0; i < 3 * (last ? 68 : 48); i++, count++) {
                    ratios += Vectors.power(Vectors.plus(Grids.vector(grid, i / 3, i % 3, 8), -1, predicted.vector()))
                            / 4
                            / predicted.errorVariance();
                }
            }
        }
        assertThat(ratios / count).isCloseTo(1, within(0.06));
    }

    @Test
    void aTraceSetsTheSubcarriersAndGivesItsSampleCoherence() throws IOException {
        // One antenna: 3 + (1, −1 | 1, 1 | −2), in units of 10⁻⁵ (1 + i).
        double[] values = DoubleStream.of(4, 2, 4, 4, 1)
                .flatMap(h -> DoubleStream.of(h * 1e-5, h * 1e-5))
                .toArray();
        Scenario scenario = Played.scenario(
                "comp",
                TraceFixtures.setting(new Trace(1, 1, 1, 1, 1, 5, values), folder),
                "channel.axes=[frame, bs, user, antenna, subcarrier]",
                "ofdm.subband=2");
        Air air = new Air(scenario, 0);
        assertThat(scenario.ofdm().subcarriers()).isEqualTo(5);
        assertThat(air.channel(0, 0, 0))
                .containsExactly(new double[] {3e-5, 3e-5, 4e-5, 4e-5, 1e-5, 1e-5}, within(1e-18));
        assertThat(air.sentOver(0, 0, 0, 0).values()).containsExactly(values);
        assertThat(air.statistics(0, 0, 0).variance()).isCloseTo(1.6 * 2e-10, within(1e-22));
        assertThat(air.statistics(0, 0, 0).coherence()).containsExactly(new double[] {1 - 0.5 / 1.6, 1}, within(1e-12));
        Played played = Played.of(
                "comp-robust",
                TraceFixtures.setting(new Trace(1, 1, 1, 1, 1, 5, values), folder),
                "channel.axes=[frame, bs, user, antenna, subcarrier]",
                "ofdm.subband=2",
                "frames=1");
        // μ, v and ε, then c of both widths.
        assertThat(played.result().traffic().of(Kind.KIND_STATISTICS).payloadBits())
                .isEqualTo(32 * (4 + 2));
    }

    private static double[] conjugate(double[] a) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> i % 2 == 0 ? a[i] : -a[i])
                .toArray();
    }
}
