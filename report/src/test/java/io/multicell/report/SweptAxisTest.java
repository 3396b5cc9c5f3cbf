package io.multicell.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.sweep.SweepResult;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweptAxisTest {
    @Test
    void mixedUnitsAreConverted() {
        assertThat(axis("links.delay", "500us", "2 ms", "1s").places()).containsExactly(0.5, 2.0, 1000.0);
        assertThat(axis("links.loss", "0", "5%", "0.5").places()).containsExactly(0.0, 5.0, 50.0);
        assertThat(axis("links.delay", "10ms", "0").places()).containsExactly(10.0, 0.0);
    }

    @Test
    void whatIsNoAmountIsACategory() {
        assertThat(List.of(
                        axis("lead", "auto", "5ms"),
                        axis("seed", "1", "2"),
                        axis("channel.file", "1.npy", "2.npy"),
                        axis("channel.file", "28ghz.npy", "60ghz.npy"),
                        axis("radio.max_power", "1W", "40dBm")))
                .noneMatch(SweptAxis::numeric);
    }

    private static SweptAxis axis(String key, String... values) {
        return SweptAxis.of(new SweepResult.VariedKey(key, List.of(values)));
    }
}
