package io.multicell.engine.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.run.FrameRecord.TimedSolve;
import io.multicell.engine.run.Played;
import io.multicell.proto.wire.Solve;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class SolveTotalsTest {
    @Test
    void aFrameOfAWideCarrierIsOneSolveAtEachNode() {
        String[] wide = {"frames=2", "ofdm.subcarriers=6", "ofdm.subband=2"};
        assertThat(Played.of("rzf", wide).result().coordinatorSolves().times()).containsEntry("count", 2L);
        assertThat(Played.of("uncoordinated", wide).result().localSolves().times())
                .containsEntry("count", 6L);
    }

    @Test
    void theMedianNeverPassesTheMaximum() {
        for (long ns = 1_000_000; ns < 1_030_000; ns += 777) {
            SolveTotals totals = new SolveTotals();
            totals.add(new TimedSolve(Solve.getDefaultInstance(), OptionalLong.of(ns)));
            assertThat((Long) totals.times().get("median_us")).isBetween(ns / 1010, ns / 1000);
        }
    }
}
