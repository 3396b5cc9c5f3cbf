package io.multicell.emulator.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.meter.Traffic;
import io.multicell.emulator.cli.Invocation;
import io.multicell.emulator.run.FrameRecord;
import io.multicell.emulator.run.FrameRecord.Mode;
import io.multicell.emulator.run.FrameRecord.Station;
import io.multicell.emulator.run.FrameRecord.TimedSolve;
import io.multicell.emulator.scenario.ScenarioReader;
import io.multicell.proto.wire.Solve;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SilenceCauseTest {
    @TempDir
    Path folder;

    @Test
    void eachCauseHasItsOwnShare() {
        assertThat(run("schemes=comp", "fallback=silent", "links.loss=100%", "faults=[{crash: bs-0}]"))
                .contains("comp: silent in 33.3% of base-station frames (crashed)")
                .contains("comp: silent in 66.7% of base-station frames (no usable decision, and fallback: silent)")
                .doesNotContain("no solution");
    }

    @Test
    void aProblemWithNoSolutionIsNamedWhereverItWasSolved() {
        assertThat(run("schemes=comp,uncoordinated", "fallback=silent", "radio.max_power=1e-6W", "radio.sinr=40dB"))
                .contains(
                        "uncoordinated: silent in 66.7% of base-station frames (no solution within 30 dB of back-off)")
                .contains("comp: 2 solves gave no decision (no solution within 30 dB of back-off)");
    }

    @Test
    void aCellWithNoUsersGetsNoNoteButStillCountsAsSilent() throws IOException {
        assertThat(run("schemes=uncoordinated", "network.users=[2,2,0]")).doesNotContain("silent");
        assertThat(ResultFile.json(folder.resolve("summary.json"))
                        .at("/schemes/0/silent")
                        .asText())
                .isEqualTo("0.333333333");
    }

    @Test
    void aFailedSolveExplainsOneSilence() {
        List<Station> stations = Stream.of(Mode.FALLBACK, Mode.FALLBACK, Mode.DECISION)
                .map(mode -> new Station(mode, 0, 0, 0, 0, OptionalInt.empty(), 0))
                .toList();
        TimedSolve failed =
                new TimedSolve(Solve.newBuilder().setLocal(true).setFailed(true).build(), 0);
        FrameRecord frame = new FrameRecord(0, 0, stations, List.of(), new Traffic(), List.of(failed), List.of());

        assertThat(SilenceCause.in(frame, ScenarioReader.read(null, List.of())))
                .containsExactlyInAnyOrder(
                        SilenceCause.SOLVER_FAILED, SilenceCause.NO_SOLUTION, SilenceCause.ZERO_DECISION);
    }

    private String run(String... settings) {
        List<String> words = new ArrayList<>(
                List.of("run", "--out=" + folder, "--set=drops=1", "--set=frames=2", "--set=frame.symbols=4"));
        List.of(settings).forEach(setting -> words.add("--set=" + setting));
        return Invocation.of(words).assertSucceeded().out();
    }
}
