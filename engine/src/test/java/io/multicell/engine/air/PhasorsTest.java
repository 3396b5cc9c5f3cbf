package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PhasorsTest {
    @Test
    void theyAreStrictMathsSinesAndCosines() {
        double[] turns = DoubleStream.concat(
                        new Random(1).doubles(2000, -0.5, 0.5), DoubleStream.of(0, 0.25, 0.5, -0.5))
                .toArray();
        Phasors phasors = new Phasors(new double[turns.length], 0, turns);
        assertThat(phasors.re)
                .containsExactly(
                        Arrays.stream(turns)
                                .map(x -> StrictMath.cos(2 * Math.PI * x))
                                .toArray(),
                        within(2e-15));
        assertThat(phasors.im)
                .containsExactly(
                        Arrays.stream(turns)
                                .map(x -> StrictMath.sin(2 * Math.PI * x))
                                .toArray(),
                        within(2e-15));
    }

    @Test
    void wholeTurnsMakeNoDifference() {
        assertThat(new Phasors(new double[] {-5}, 1e6, new double[] {0.25}).im[0])
                .isCloseTo(1, within(1e-15));
    }
}
