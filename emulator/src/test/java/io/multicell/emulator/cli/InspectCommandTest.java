package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.ScenarioReader;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InspectCommandTest {
    private static final String CASES = "../traces/src/test/resources/cases/";

    @TempDir
    Path folder;

    @Test
    void itListsEveryArrayAndShowsTheGains() {
        assertThat(Invocation.of("inspect", CASES + "string-first.mat")
                        .assertSucceeded()
                        .out())
                .containsPattern("comment +a MATLAB string")
                .containsPattern("H +\\[4, 3, 6, 4] +complex128")
                .contains("are a guess", "Correlation in time")
                .containsPattern("\n1 +-119.8 +-96.7 +-116.7 +1\n");
        assertThat(Invocation.of("inspect", CASES + "placements.npy").out()).contains("name their axis drop");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "grid.mat",
                "grid.mat --set=channel.sites=[2] --set=network.users=3 --set=seed=4",
                "cell-by-link.mat --set=channel.scale=-3dB",
                "ragged.mat",
                "arrays/many-frames.hdf5",
                "arrays/many-antennas.npy",
                "arrays/many-antennas.npy --set=channel.axes=[user,0,0*antenna,0] --set=network.antennas=16",
                "uplink.npy --set=channel.axes=sionna-uplink",
                "two-parts.mat --set=channel.axes=[re_im,frame,user,bs*antenna] --set=network.cells=3",
                "by-user/ue*.npy",
                "by-user/ue9.npy " + CASES + "by-user/ue7.npy",
                "../traces/plain.csv",
                "../traces/parts-last.npy"
            })
    void whatItEndsWithGivesTheSameReadingFromAnyFolder(String arguments) throws IOException {
        String out = Invocation.of(("inspect " + CASES + arguments).split(" "))
                .assertSucceeded()
                .out();
        Path pasted = Files.writeString(folder.resolve("mine.yaml"), out.substring(out.indexOf("# Paste")));
        List<String> notes = new ArrayList<>();
        new ScenarioReader(pasted.toString(), SchemeRegistry.BUILT_IN, notes::add).with(List.of());
        assertThat(out).contains("\n" + notes.get(0) + "\n");
    }

    @Test
    void anAxisTooLongForSitesIsTakenForFrames() {
        assertThat(Invocation.of("inspect", CASES + "arrays/many-frames.hdf5").out())
                .contains("as [frame 80, bs 1, user 2, antenna 4]");
    }

    @Test
    void tooManyAntennasAreRefusedWithAWayToKeepFewer() {
        String file = CASES + "arrays/many-antennas.npy";
        String axes = "--set=channel.axes=[user,0,antenna,0]";
        for (Invocation refused : List.of(
                Invocation.of("inspect", file, axes), Invocation.of("run", "--set=channel.file=" + file, axes))) {
            assertThat(refused.code()).isEqualTo(2);
            assertThat(refused.err())
                    .contains("first 16 antennas, set channel.axes: [user, 0, 0*antenna, 0] and network.antennas: 16")
                    .doesNotContain("channel.sites");
        }
    }

    @Test
    void everyComplexArrayIsOfferedAndNoRealOne() {
        assertThat(Invocation.of("inspect", CASES + "arrays/workspace.mat").out())
                .contains("any of A [3, 3, 2], B [3, 3, 2], h1 [2, 5], h2 [2, 5]; name one", "Say more with --set");
        assertThat(Invocation.of("inspect", CASES + "arrays/power-map.mat").out())
                .contains("holds nothing complex")
                .doesNotContain("name one", "--set", "channel:");
    }

    @Test
    void aLinkTracesKeysAreOfferedOnlyWhereTheyHelp() throws IOException {
        Path table = Files.writeString(folder.resolve("log.csv"), "time_s,rtt\n0,5\n");
        assertThat(Invocation.of("inspect", table.toString()).err()).contains("--set 'links.trace_columns=");
        assertThat(Invocation.of("inspect", "../traces/src/test/resources/ping/ping-two-hosts.txt")
                        .err())
                .contains("3 hosts")
                .doesNotContain("--set");
    }

    @Test
    void theArraysAreListedEvenIfNoReadingCanBeMade() {
        String file = "../traces/src/test/resources/traces/two-channels.npz";
        assertThat(Invocation.of("inspect", file).assertSucceeded().out())
                .contains("truth", "No reading could be guessed");
        Invocation wrong = Invocation.of("inspect", file, "--set=channel.variable=G");
        assertThat(wrong.code()).isEqualTo(2);
        assertThat(wrong.out()).contains("truth");
    }
}
