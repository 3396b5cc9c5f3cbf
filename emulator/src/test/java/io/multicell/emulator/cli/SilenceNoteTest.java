package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SilenceNoteTest {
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

    private String run(String... settings) {
        List<String> words = new ArrayList<>(
                List.of("run", "--out=" + folder, "--set=drops=1", "--set=frames=2", "--set=frame.symbols=4"));
        List.of(settings).forEach(setting -> words.add("--set=" + setting));
        return Invocation.of(words).assertSucceeded().out();
    }
}
