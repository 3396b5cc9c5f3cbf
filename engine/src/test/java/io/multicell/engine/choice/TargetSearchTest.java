package io.multicell.engine.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class TargetSearchTest {
    private static final int START = 33;

    @Test
    void findsTheLowestPassingTargetOnEitherSideOfItsStartInFewTrials() {
        for (double slope : new double[] {1, 0.5, 0.1}) {
            for (int crossing = -20; crossing < 100; crossing++) {
                int lowest = crossing;
                List<Integer> tried = search(target -> slope * (lowest - 0.5 - target));
                assertThat(tried)
                        .contains(lowest, lowest - 1)
                        .doesNotHaveDuplicates()
                        .hasSizeLessThan(13);
            }
        }
    }

    @Test
    void findsANarrowDipBeforeBackOffSetsIn() {
        for (int dip = 0; dip < 70; dip++) {
            int middle = dip;
            assertThat(search(target -> 0.5 * (Math.abs(target - middle) - 1.5)))
                    .as("dip at " + dip)
                    .contains(dip - 1, dip - 2);
        }
    }

    @Test
    void givesUpSoonOnAFloorFarAboveTheLimit() {
        assertThat(search(target -> 14)).hasSizeLessThan(5);
    }

    private static List<Integer> search(IntToDoubleFunction deficit) {
        List<Integer> tried = new ArrayList<>();
        TargetSearch.run(START, START - 80, START + 80, 1, target -> {
            tried.add(target);
            return new TargetSearch.TargetScore(
                    deficit.applyAsDouble(target) <= 0, deficit.applyAsDouble(target), false);
        });
        return tried;
    }
}
