package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.scenario.Scenario.Position;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SitesTest {
    @Test
    void theFirstTwoRingsRunCounterClockwiseFromTheXAxis() {
        for (int cell = 1; cell <= 18; cell++) {
            double angle = Math.toRadians(cell <= 6 ? 60 * (cell - 1) : 30 * (cell - 7));
            double radius = cell <= 6 ? 500 : cell % 2 == 1 ? 1000 : 500 * Math.sqrt(3);
            assertThat(new Sites(500).ofCell(cell).xM()).isCloseTo(radius * Math.cos(angle), within(1e-9));
            assertThat(new Sites(500).ofCell(cell).yM()).isCloseTo(radius * Math.sin(angle), within(1e-9));
        }
    }

    @Test
    void eachSiteIsOneSiteDistanceFromTheNearestEarlierOne() {
        for (int cell = 1; cell < 64; cell++) {
            Position site = new Sites(500).ofCell(cell);
            double nearest = IntStream.range(0, cell)
                    .mapToObj(other -> new Sites(500).ofCell(other))
                    .mapToDouble(other -> Math.hypot(other.xM() - site.xM(), other.yM() - site.yM()))
                    .min()
                    .orElseThrow();
            assertThat(nearest).isCloseTo(500, within(1e-9));
        }
    }
}
