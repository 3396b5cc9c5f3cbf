package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.engine.propagation.LargeScale;
import io.multicell.engine.run.Played;
import io.multicell.phy.Vectors;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.random.Draws;
import io.multicell.scenario.Ageing;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Position;
import io.multicell.traces.channel.Trace;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirTest {
    private static final long MS = 1_000_000;

    @TempDir
    Path folder;

    private LinkChannel traced(Trace trace) {
        Scenario scenario = Played.scenario("comp", TraceFixtures.setting(trace, folder));
        return new RecordedChannel(
                RecordedChannel.Playback.of(
                        scenario, (Scenario.TraceChannel) scenario.channel(), 0, Slices.of(scenario)),
                0,
                0);
    }

    @Test
    void usersAreUniformInTheirCellAndServedByTheStrongestLink() {
        Scenario scenario = Played.scenario("comp", "network.cells=7", "network.users=10");
        DoubleSummaryStatistics metres = new DoubleSummaryStatistics();
        for (int drop = 0; drop < 100; drop++) {
            Geometry geometry = Placement.draw(scenario, (Scenario.ModelChannel) scenario.channel(), Draws.of(drop));
            for (int user = 0; user < 70; user++) {
                Position at = geometry.ofUser(user);
                double[] distances = IntStream.range(0, 7)
                        .mapToObj(geometry::ofCell)
                        .mapToDouble(s -> Math.hypot(s.xM() - at.xM(), s.yM() - at.yM()))
                        .toArray();
                assertThat(distances[user / 10])
                        .isEqualTo(Arrays.stream(distances).min().orElseThrow());
                double[] gainDb = new double[7];
                for (int cell = 0; cell < 7; cell++) {
                    gainDb[cell] = geometry.link(cell, user).gainDb();
                }
                assertThat(gainDb[user / 10])
                        .isEqualTo(Arrays.stream(gainDb).max().orElseThrow());
                metres.accept(distances[user / 10]);
            }
        }
        assertThat(metres.getMin()).isBetween(35.0, 37.0);
        assertThat(metres.getMax()).isBetween(280.0, 500 / Math.sqrt(3));
        // A hexagon's mean radius is 0.608 of its side: 175.5 m, or 178.3 m without the inner 35 m.
        assertThat(metres.getAverage()).isCloseTo(178.3, within(2.5));
    }

    @Test
    void gainIsPathLossPlusShadowing() {
        Scenario scenario = Played.scenario("comp", "network.cells=1", "channel.positions=[[60m, 80m]]");
        double sum = 0;
        double squares = 0;
        for (int drop = 0; drop < 4000; drop++) {
            Geometry geometry = Placement.draw(scenario, (Scenario.ModelChannel) scenario.channel(), Draws.of(drop));
            double shadowDb = geometry.link(0, 0).gainDb() - (15 - 128.1 + 37.6);
            sum += shadowDb / 4000;
            squares += shadowDb * shadowDb / 4000;
        }
        assertThat(sum).isCloseTo(0, within(0.4));
        assertThat(Math.sqrt(squares)).isCloseTo(8, within(0.3));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "10, 0.9697", "40, 0.5684", "110, -0.4028"})
    void fadingHasTheStatisticsThatNodesAreTold(long ageMs, double j0) {
        // 3 km/h at 2 GHz is 5.559 Hz.
        Air air = new Air(Played.scenario("comp"), 0);
        LinkStatistics told = air.statistics(1, 4, ageMs * MS);
        double[] sums = new double[3];
        int frames = 2000;
        for (int n = 0; n < frames; n++) {
            double[] now = Vectors.plus(air.channel(1, 4, 37 * n), -1, told.mean());
            double[] then = Vectors.plus(air.estimate(1, 4, 37 * n, ageMs * MS), -1, told.mean());
            sums[0] += Vectors.power(now) / 4 / frames;
            for (int i = 0; i < now.length; i++) {
                sums[1] += now[i] * then[i] / 4 / frames;
            }
            sums[2] += Vectors.power(Vectors.plus(air.estimate(1, 4, 37 * n, 0), -1, air.channel(1, 4, 37 * n)))
                    / 4
                    / frames;
        }
        double beta = Math.pow(10, air.geometry().orElseThrow().link(1, 4).gainDb() / 10);
        assertThat(told.variance()).isCloseTo(beta / 11, withinPercentage(1e-9));
        assertThat(LinkStatistics.gain(told.mean(), told.variance())).isCloseTo(beta, withinPercentage(1e-9));
        assertThat(sums[0]).isCloseTo(told.variance(), withinPercentage(5));
        assertThat(told.correlation()[0]).isCloseTo(j0, within(1e-3));
        assertThat(sums[1] / told.variance()).isCloseTo(j0, within(0.05));
        assertThat(sums[2]).isCloseTo(1e-4 * beta, withinPercentage(5));
    }

    @Test
    void withoutALineOfSightFadesAreRayleighs() {
        int deep = 0;
        TapResponse flat = Grids.taps(Played.scenario("comp"));
        FadingChannel.Scattering scattering = new FadingChannel.Scattering(
                1, new DopplerShifts(5, 64, false), new Scenario.Frame(MS, 1), flat, age -> 1, 1);
        for (int seed = 0; seed < 20_000; seed++) {
            LinkChannel link = new FadingChannel(scattering, new LargeScale(0, 0, 0), Draws.of(seed));
            deep += Vectors.power(link.channel(3, 0)) < 0.1 ? 1 : 0;
        }
        assertThat(deep / 20_000.0).isCloseTo(1 - Math.exp(-0.1), within(0.007));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 1",
        "2.404825557695773, 0",
        "10, -0.2459357644513483",
        "100, 0.019985850304223",
        "1000, 0.024786686152420"
    })
    void besselMatchesTheTables(double x, double j0) {
        assertThat(Ageing.besselJ0(x)).isCloseTo(j0, within(1e-12));
        assertThat(Ageing.besselJ0(Math.nextUp(x))).isCloseTo(j0, within(1e-5));
    }

    @Test
    void aTraceGivesItsSampleStatisticsAndRepeats() {
        // 3 + exp(iπn/2): a quarter turn a frame about a fixed mean.
        LinkChannel link = traced(new Trace(4, 1, 1, 1, new double[] {4, 0, 3, 1, 2, 0, 3, -1}));
        assertThat(link.mean()).containsExactly(3, 0);
        assertThat(link.variance()).isEqualTo(1);
        assertThat(link.correlation(14 * MS)).containsExactly(new double[] {0, 1}, within(1e-15));
        assertThat(link.channel(5, 0)).containsExactly(3, 1);
        assertThat(link.channel(0, 16 * MS)).containsExactly(2, 0);
    }

    @Test
    void aTraceThatNeverChangesIsAStaticChannel() {
        LinkChannel link = traced(new Trace(3, 1, 1, 1, new double[] {0.1, 0.7, 0.1, 0.7, 0.1, 0.7}));
        assertThat(link.variance()).isZero();
        assertThat(link.correlation(10 * MS)).containsExactly(1, 0);
    }
}
