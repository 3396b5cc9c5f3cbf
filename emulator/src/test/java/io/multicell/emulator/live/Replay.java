package io.multicell.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.emulator.cli.Invocation;
import java.nio.file.Path;
import java.util.List;

/** Checks a live run against a plain run of its saved scenario. */
final class Replay {
    private Replay() {}

    static void assertExact(Path results) {
        Path again = results.resolve("again");
        Invocation run = Invocation.of("run", results.resolve("scenario.yaml").toString(), "--out=" + again);
        assertThat(run.code()).as(run.err()).isZero();
        for (String file : List.of("summary.json", "frames.csv", "links.csv", "scenario.yaml")) {
            assertThat(again.resolve(file)).hasSameBinaryContentAs(results.resolve(file));
        }
    }
}
