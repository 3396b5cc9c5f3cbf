package io.multicell.phy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PskTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 8, 16, 256})
    void detectsEveryPointOfASectorAsItsSymbol(int order) {
        Psk psk = new Psk(order);
        for (int q = 0; q < order; q++) {
            for (double across : new double[] {0.01, 0.5, 0.99}) {
                double angle = 2 * Math.PI * (q + across) / order;
                assertThat(psk.detect(3 * Math.cos(angle), 3 * Math.sin(angle))).isEqualTo(q);
            }
        }
    }

    @Test
    void marginIsSetByTheNearerBoundary() {
        Psk qpsk = new Psk(4);
        // Symbol 0 fills the first quadrant, so (5, 2) is 2 from a boundary, as is 2√2 on its axis.
        assertThat(qpsk.margin(5, 2, 0)).isCloseTo(2 * Math.sqrt(2), within(1e-12));
        assertThat(qpsk.margin(5, -1, 0)).isZero();
        Psk bpsk = new Psk(2);
        assertThat(bpsk.margin(100, 3, 0)).isCloseTo(3, within(1e-12));
    }
}
