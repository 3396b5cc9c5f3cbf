package io.multicell.traces.channel;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to take a trace from files. The steps apply in this order.
 *
 * @param variables none takes the only array that could be a channel
 * @param stacksVariables whether they form an axis
 */
public record TraceRequest(
        FileSet files,
        List<String> variables,
        boolean stacksVariables,
        Axes axes,
        KnownLengths lengths,
        Selection selection) {

    /** All of one array. */
    public static TraceRequest of(Path file, @Nullable String variable, Axes axes) {
        return new TraceRequest(
                FileSet.of(file),
                variable == null ? List.of() : List.of(variable),
                false,
                axes,
                KnownLengths.NONE,
                Selection.ALL);
    }
}
