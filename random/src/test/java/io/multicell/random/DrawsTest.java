package io.multicell.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DrawsTest {
    @Test
    void everyPathHasItsOwnValue() {
        Set<Long> values = new HashSet<>();
        for (int seed = 0; seed < 30; seed++) {
            for (int a = 0; a < 30; a++) {
                for (int b = 0; b < 30; b++) {
                    values.add(Draws.of(seed).at(a).at(b).bits());
                }
            }
        }
        assertThat(values).hasSize(27_000);
    }

    @Test
    void complexNormalsHaveUnitPowerAndGaussianTails() {
        double[] values = Draws.of(1).complexNormals(100_000);
        assertThat(Arrays.stream(values).map(v -> v * v).sum() / 100_000).isCloseTo(1, within(0.01));
        assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(0, within(0.005));
        // Q(2) = 0.02275, and each part has standard deviation 1/√2.
        assertThat(Arrays.stream(values).filter(v -> v > Math.sqrt(2)).count() / 200_000.0)
                .isCloseTo(0.02275, within(0.001));
    }
}
