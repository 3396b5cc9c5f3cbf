package io.multicell.engine.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.engine.run.FrameRecord.TimedSolve;
import io.multicell.proto.wire.Solve;
import io.multicell.scenario.ScenarioReader;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SilenceCauseTest {
    @Test
    void aFailedSolveExplainsOneSilence() {
        List<Station> stations = Stream.of(Mode.FALLBACK, Mode.FALLBACK, Mode.DECISION)
                .map(mode -> new Station(mode, 0, 0, 0, 0, OptionalInt.empty(), 0, 3, false))
                .toList();
        TimedSolve failed =
                new TimedSolve(Solve.newBuilder().setLocal(true).setFailed(true).build(), OptionalLong.empty());
        FrameRecord frame = new FrameRecord(
                0,
                0,
                List.of(stations),
                List.of(),
                List.of(),
                new Traffic(),
                0,
                List.of(failed),
                List.of(),
                List.of(),
                Map.of(),
                List.of(),
                Set.of());

        assertThat(SilenceCause.in(frame, ScenarioReader.read(null, List.of()), false))
                .containsExactlyInAnyOrder(
                        SilenceCause.SOLVER_FAILED, SilenceCause.NO_SOLUTION, SilenceCause.ZERO_DECISION);
    }
}
