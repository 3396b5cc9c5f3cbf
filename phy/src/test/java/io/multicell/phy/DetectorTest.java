package io.multicell.phy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DetectorTest {
    @Test
    void pilotsAreSpreadEvenlyAndLeaveRoomForData() {
        assertThat(IntStream.range(0, 9)
                        .filter(t -> !new Pilots(3, 9).isPilot(t))
                        .toArray())
                .containsExactly(0, 2, 3, 5, 6, 8);
        assertThat(IntStream.range(0, 70)
                        .filter(t -> !new Pilots(69, 70).isPilot(t))
                        .toArray())
                .hasSize(1);
    }

    @Test
    void onlyASubbandUnderBeamsHasPilotsAndIsTurnedBack() {
        Symbols sent = new Symbols(new Psk(8), new int[] {0, 1, 2, 3, 4, 5});
        double[] values = new double[12];
        for (int t = 0; t < 6; t++) {
            // A quarter turn takes every point out of its region.
            values[2 * t] = -sent.im(t);
            values[2 * t + 1] = sent.re(t);
        }
        Samples samples =
                new Samples(values, new double[] {10, 11, 12, 13, 14, 15}, new double[0], new boolean[] {true, false});

        Detection data = new Detector(new Subbands(2, 1), 3, 1).detect(sent, samples);

        assertThat(data.sent().indices()).containsExactly(0, 2, 3, 4, 5);
        assertThat(data.sinr()).containsExactly(10, 12, 13, 14, 15);
        assertThat(data.received()).hasSize(10);
        assertThat(data.errors()).isEqualTo(3);
    }
}
