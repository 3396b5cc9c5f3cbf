package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.engine.propagation.LargeScale;
import io.multicell.engine.run.Played;
import io.multicell.phy.Vectors;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the air relies on in any source of channels. A new one joins {@link #channels}. */
class LinkChannelContractTest {
    private static final long MS = 1_000_000;

    @TempDir
    static Path folder;

    static Stream<Named<Supplier<LinkChannel>>> channels() {
        String[] moving = {"channel.fading=continuous", "frame.symbols=5", "channel.speed=10km/h"};
        Scenario model = Played.scenario("comp", moving);
        Scenario traced = Played.scenario(
                "comp",
                moving[0],
                moving[1],
                "channel.interval=1ms",
                TraceFixtures.setting(TraceFixtures.ofModel(4000, "frame.duration=1ms", moving[2]), folder));
        return Stream.of(
                Named.of(
                        "model",
                        () -> new FadingChannel(
                                FadingChannel.Scattering.of(
                                        model, (Scenario.ModelChannel) model.channel(), Slices.of(model)),
                                new LargeScale(-90, 0.2, Math.pow(10, 0.3)),
                                Draws.of(1))),
                Named.of(
                        "trace",
                        () -> new RecordedChannel(
                                RecordedChannel.Playback.of(
                                        traced, (Scenario.TraceChannel) traced.channel(), 0, Slices.of(traced)),
                                1,
                                2)));
    }

    @ParameterizedTest
    @MethodSource("channels")
    void itDependsOnTheTimeAloneAndSharesNoArray(Supplier<LinkChannel> source) {
        LinkChannel link = source.get();
        Arrays.fill(link.channel(7, 0), 0);
        Arrays.fill(link.movingGrid(7, 0).values(), 0);
        Arrays.fill(link.heldGrid(7, 0).values(), 0);
        assertThat(link.channel(7, 0)).isEqualTo(source.get().channel(7, 0)).isEqualTo(link.channel(9, 20 * MS));
        assertThat(Grids.periods(link.movingGrid(7, 0)))
                .isDeepEqualTo(Grids.periods(source.get().movingGrid(7, 0)));
    }

    @ParameterizedTest
    @MethodSource("channels")
    void eachPeriodHasTheChannelOfItsMiddle(Supplier<LinkChannel> source) {
        LinkChannel link = source.get();
        for (int period = 0; period < 5; period++) {
            assertThat(Grids.periods(link.movingGrid(3, 0))[period])
                    .containsExactly(link.channel(4, (9 - 2 * period) * MS), within(1e-9 * Math.sqrt(link.variance())));
        }
    }

    @ParameterizedTest
    @MethodSource("channels")
    void itsStatisticsAreThoseOfItsChannels(Supplier<LinkChannel> source) {
        LinkChannel link = source.get();
        double variance = 0;
        double covariance = 0;
        for (int frame = 0; frame < 200; frame++) {
            double[] old = Vectors.plus(link.channel(frame, 5 * MS), -1, link.mean());
            for (double[] h : Grids.periods(link.movingGrid(frame, 0))) {
                double[] now = Vectors.plus(h, -1, link.mean());
                for (int i = 0; i < now.length; i++) {
                    variance += now[i] * now[i] / 4000;
                    covariance += now[i] * old[i] / 4000;
                }
            }
        }
        assertThat(variance).isCloseTo(link.variance(), withinPercentage(25));
        assertThat(covariance / variance).isCloseTo(link.correlation(5 * MS)[0], within(0.07));
    }
}
