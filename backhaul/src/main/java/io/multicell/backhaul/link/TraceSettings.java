package io.multicell.backhaul.link;

import java.util.List;
import java.util.OptionalLong;

/**
 * What a scenario says beside a link trace's file.
 *
 * @param columns what each column of a table is, or none
 * @param stepNs between rows that have no times of their own
 * @param startNs where the first drop starts, if that is given
 * @param spread whether each drop starts in an equal part of the whole trace instead
 */
public record TraceSettings(List<String> columns, OptionalLong stepNs, OptionalLong startNs, boolean spread) {
    public static final TraceSettings NONE =
            new TraceSettings(List.of(), OptionalLong.empty(), OptionalLong.empty(), false);

    TraceSettings spreadUnlessGiven() {
        return new TraceSettings(columns, stepNs, startNs, startNs.isEmpty());
    }
}
