package io.multicell.emulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.input.BadInput;
import io.multicell.traces.channel.Axes;
import io.multicell.traces.channel.FileSet;
import io.multicell.traces.channel.KnownLengths;
import io.multicell.traces.channel.Selection;
import io.multicell.traces.channel.Trace;
import io.multicell.traces.channel.TraceLoader;
import io.multicell.traces.channel.TraceOverview;
import io.multicell.traces.channel.TraceRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Any bytes, under several readings, are refused or give a whole and finite trace. */
public final class TraceTarget {
    private static final Selection DRAWN =
            new Selection(List.of(), List.of(), new Selection.Drawn(1, List.of(1), null, 3));

    private static final int MAX_NAMED = 12;

    /** The fuzzer's files are so small that only a size which went unchecked can cause this. */
    private static final String OUT_OF_MEMORY = "does not fit in memory";

    private TraceTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Path file = Scratch.holding(bytes);
        List<TraceRequest> requests = new ArrayList<>(List.of(
                request(file, "", "", Selection.ALL),
                request(file, "", "sionna", Selection.ALL),
                request(file, "", "frame bs 1 user re_im", Selection.ALL),
                request(file, "", "user user bs", Selection.ALL),
                request(file, "", "bs user antenna frame", DRAWN),
                request(file, "runs{2}.h", "frame user*antenna bs 0", new Selection(List.of(1), List.of(0), null))));
        try {
            // Of several arrays, none is read unless it is named.
            TraceOverview.arrays(file).stream()
                    .limit(MAX_NAMED)
                    .forEach(array -> requests.add(request(file, array.name(), "", Selection.ALL)));
        } catch (BadInput refused) {
            assertThat(refused).hasMessageNotContaining(OUT_OF_MEMORY);
        }
        for (TraceRequest request : requests) {
            Trace trace;
            try {
                trace = new TraceLoader(note -> {}).read(request, 1).trace();
            } catch (BadInput refused) {
                assertThat(refused).hasMessageNotContaining(OUT_OF_MEMORY);
                continue;
            }
            assertThat(trace.values())
                    .isNotEmpty()
                    .hasSize(2 * trace.drops() * trace.frames() * trace.cells() * trace.users() * trace.antennas())
                    .matches(values -> Arrays.stream(values).allMatch(Double::isFinite));
        }
    }

    private static TraceRequest request(Path file, String variable, String axes, Selection selection) {
        return new TraceRequest(
                FileSet.of(file),
                variable.isEmpty() ? List.of() : List.of(variable),
                false,
                Axes.parse(axes.isEmpty() ? List.of() : List.of(axes.split(" "))),
                new KnownLengths(Map.of("antenna", 2), 0),
                selection);
    }
}
