package io.multicell.plugins;

import static java.util.Objects.requireNonNull;

import io.multicell.schemes.solver.WatchedOptions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a call of a plug-in's own code returned, and what it logged and read meanwhile, as _calls.py words it. */
record PythonReply(@Nullable Object result, List<Row> rows, List<String> keysRead) {
    private static final String ALL_KEYS = "*";

    /** @param about the frame and subband of an agent's input; empty if they are the call's own */
    record Row(String name, double value, List<Integer> about) {}

    static PythonReply of(@Nullable Object reply) {
        List<?> parts = (List<?>) requireNonNull(reply);
        return new PythonReply(
                parts.get(0),
                ((List<?>) parts.get(1)).stream().map(row -> row((List<?>) row)).toList(),
                ((List<?>) parts.get(2)).stream().map(String::valueOf).toList());
    }

    void markRead(Map<String, Object> options) {
        WatchedOptions.markRead(
                options,
                keysRead.contains(ALL_KEYS)
                        ? List.copyOf(WatchedOptions.unwatched(options).keySet())
                        : keysRead);
    }

    private static Row row(List<?> fields) {
        return new Row(
                (String) fields.get(0),
                (Double) fields.get(1),
                fields.stream()
                        .skip(2)
                        .map(number -> ((Number) number).intValue())
                        .toList());
    }
}
