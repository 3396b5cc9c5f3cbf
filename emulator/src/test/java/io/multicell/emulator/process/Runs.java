package io.multicell.emulator.process;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.backhaul.link.NodeId;
import io.multicell.emulator.cli.Invocation;
import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs over gRPC, with the emulator in this process. */
final class Runs {
    private Runs() {}

    /** @param words split at spaces */
    static Invocation run(Path out, String words) {
        List<String> arguments = new ArrayList<>(List.of("run", "--out", out.toString()));
        arguments.addAll(List.of(words.split(" ")));
        return Invocation.of(arguments).assertSucceeded();
    }

    static JsonNode measured(Path results) throws IOException {
        return ResultFile.json(results.resolve("measured.json"));
    }

    /** The value of --nodes or --backhaul. */
    static String addresses(Map<NodeId, Integer> ports) {
        return ports.entrySet().stream()
                .map(node -> node.getKey() + "=127.0.0.1:" + node.getValue())
                .collect(Collectors.joining(","));
    }
}
