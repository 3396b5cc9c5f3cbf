package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.propagation.LargeScale;
import io.multicell.engine.run.Played;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RaysTest {
    @ParameterizedTest
    @ValueSource(ints = {16, 64})
    void shiftsFromSumsOfAnglesAreTheCosines(int rays) {
        for (int seed = 0; seed < 100; seed++) {
            double offset = Draws.of(seed).uniform();
            double[] plain = new double[1 + rays];
            double[] fromSums = new double[1 + rays];
            new DopplerShifts(50, rays, false).write(offset, plain, 1);
            new DopplerShifts(50, rays, true).write(offset, fromSums, 1);
            assertThat(plain[3]).isCloseTo(50 * Math.cos(Math.PI * (2 + offset) / rays), within(1e-13));
            assertThat(fromSums).containsExactly(plain, within(1e-13));
        }
    }

    @Test
    void aLinkOfADropTooLargeToKeepItsRaysHasTheSameChannel() {
        LinkChannel kept = linkAmong(1);
        LinkChannel redrawn = linkAmong(1_000_000);
        for (int frame : new int[] {3, 0, 3}) {
            assertThat(redrawn.channel(frame, 0)).isEqualTo(kept.channel(frame, 0));
            assertThat(redrawn.movingGrid(frame, 0).values())
                    .isEqualTo(kept.movingGrid(frame, 0).values());
        }
    }

    private static LinkChannel linkAmong(int links) {
        Scenario scenario = Played.scenario("comp");
        return new FadingChannel(
                new FadingChannel.Scattering(
                        4, new DopplerShifts(5, 64, false), scenario.frame(), Grids.taps(scenario), age -> 1, links),
                new LargeScale(-90, 0.2, 2),
                Draws.of(1));
    }
}
