package io.multicell.engine.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.sampling.Histogram;
import io.multicell.engine.sampling.Proportion;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    @Test
    void theHistogramsQuantilesAreTheSortedOnesToItsResolution() {
        for (int count : new int[] {1, 2, 101, 1000}) {
            double[] values = new Random(count).doubles(count, -60, 20).toArray();
            Histogram[] halves = {new Histogram(1000), new Histogram(1000)};
            for (int i = 0; i < count; i++) {
                halves[i % 2].add(values[i]);
            }
            halves[0].add(halves[1]);
            Arrays.sort(values);
            assertThat(halves[0].median().orElseThrow())
                    .isCloseTo((values[(count - 1) / 2] + values[count / 2]) / 2, within(0.0005));
            double rank = 0.95 * (count - 1);
            double below = values[(int) rank];
            assertThat(halves[0].quantile(0.95).orElseThrow())
                    .isCloseTo(below + (rank % 1) * (values[(int) Math.ceil(rank)] - below), within(0.0005));
        }
        assertThat(new Histogram(1).median()).isEmpty();
    }

    @Test
    void wilsonsIntervalMatchesSciPy() {
        assertThat(new Proportion(81, 263).low()).isCloseTo(0.2553, within(1e-4));
        assertThat(new Proportion(81, 263).high()).isCloseTo(0.3662, within(1e-4));
        assertThat(new Proportion(0, 20).low()).isZero();
        assertThat(new Proportion(0, 20).high()).isCloseTo(0.1611, within(1e-4));
    }
}
