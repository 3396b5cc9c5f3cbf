package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;

/** Holds a run's results to those of another. */
public final class Replay {
    private Replay() {}

    /** The saved scenario, run with embedded nodes, gives the same bytes. */
    public static void assertExact(Path results) {
        Path again = results.resolve("again");
        Invocation.of("run", results.resolve("scenario.yaml").toString(), "--out=" + again)
                .assertSucceeded();
        assertSame(again, results);
    }

    static void assertSame(Path results, Path expected) {
        for (String file : List.of("summary.json", "frames.csv", "users.csv", "links.csv", "scenario.yaml")) {
            assertThat(results.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
        }
    }
}
