package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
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
        assertThat(faultTables(again)).isEqualTo(faultTables(results));
    }

    /** The report learns of live faults and real outages only as they happen, and must come to the same figures. */
    private static List<String> faultTables(Path results) {
        try {
            return Files.readAllLines(results.resolve("report.html")).stream()
                    .dropWhile(line -> !line.contains("What each fault cost</h2>"))
                    .takeWhile(line -> !line.contains("Transit times</h2>"))
                    .toList();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    static void assertSame(Path results, Path expected) {
        for (String file : List.of("summary.json", "frames.csv", "users.csv", "links.csv", "scenario.yaml")) {
            assertThat(results.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
        }
    }
}
