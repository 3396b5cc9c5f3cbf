package io.multicell.traces.link;

import java.util.List;
import java.util.OptionalLong;

/**
 * What the user says of a link trace, where the file does not.
 *
 * @param columns the key trace_columns: what each column of a table is, or none
 * @param stepNs the key trace_step: the time between rows or probes that have no times of their own
 */
public record TraceOptions(List<String> columns, OptionalLong stepNs) {
    public static final TraceOptions NONE = new TraceOptions(List.of(), OptionalLong.empty());

    public TraceOptions {
        columns = List.copyOf(columns);
    }
}
