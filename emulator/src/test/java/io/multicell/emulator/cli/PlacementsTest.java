package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlacementsTest {
    @Test
    void aTraceOfPlacementsIsSavedWithItsDropAxisAndReplays(@TempDir Path folder) {
        String file = "channel.file=../traces/src/test/resources/traces/placements.npy";
        Invocation.of(
                        "run",
                        "--set",
                        file,
                        "--set=channel.axes=[drop,bs,user,antenna]",
                        "--set=frames=1",
                        "--schemes=comp",
                        "--out=" + folder)
                .assertSucceeded();
        assertThat(folder.resolve("channel.npy"))
                .hasSameBinaryContentAs(Path.of("../traces/src/test/resources/traces/placements-saved.npy"));
        Replay.assertExact(folder);
    }
}
