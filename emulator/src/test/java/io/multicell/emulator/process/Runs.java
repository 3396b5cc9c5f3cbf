package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.backhaul.link.NodeId;
import io.multicell.emulator.cli.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs commands in this process, and compares what they wrote. */
final class Runs {
    private Runs() {}

    /** @param words split at spaces */
    static Invocation run(Path out, String words) {
        List<String> arguments = new ArrayList<>(List.of("run", "--out", out.toString()));
        arguments.addAll(List.of(words.split(" ")));
        Invocation run = Invocation.of(arguments.toArray(String[]::new));
        assertThat(run.code()).as(run.err()).isZero();
        return run;
    }

    /** The saved scenario, run with embedded nodes, gives the same bytes. */
    static void assertReplays(Path results) {
        Path replay = results.resolve("replay");
        Invocation run = Invocation.of("run", results.resolve("scenario.yaml").toString(), "--out", replay.toString());
        assertThat(run.code()).as(run.err()).isZero();
        for (String file : List.of("summary.json", "frames.csv", "links.csv")) {
            assertThat(results.resolve(file)).hasSameBinaryContentAs(replay.resolve(file));
        }
    }

    static JsonNode measured(Path results) throws IOException {
        return new ObjectMapper().readTree(results.resolve("measured.json").toFile());
    }

    /** The value of --nodes or --backhaul. */
    static String addresses(Map<NodeId, Integer> ports) {
        return ports.entrySet().stream()
                .map(node -> node.getKey() + "=127.0.0.1:" + node.getValue())
                .collect(Collectors.joining(","));
    }
}
