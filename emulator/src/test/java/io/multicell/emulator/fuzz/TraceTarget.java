package io.multicell.emulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.trace.Axes;
import io.multicell.scenario.trace.Trace;
import io.multicell.scenario.trace.TraceFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Any bytes, under several layouts, are refused or give a whole and finite trace. */
public final class TraceTarget {
    private static final List<List<String>> LAYOUTS = List.of(
            List.of(), List.of("sionna"), List.of("frame", "bs", "1", "user", "re_im"), List.of("user", "user", "bs"));

    private TraceTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Path file = Scratch.holding(bytes);
        for (List<String> layout : LAYOUTS) {
            Trace trace;
            try {
                trace = new TraceFiles(note -> {})
                        .read(file, null, Axes.parse(layout), 1)
                        .trace();
            } catch (BadInput refused) {
                continue;
            }
            assertThat(trace.values())
                    .isNotEmpty()
                    .hasSize(2 * trace.frames() * trace.cells() * trace.users() * trace.antennas())
                    .matches(values -> Arrays.stream(values).allMatch(Double::isFinite));
        }
    }
}
