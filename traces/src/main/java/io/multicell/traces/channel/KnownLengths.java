package io.multicell.traces.channel;

import java.util.Map;

/**
 * What the scenario says of a trace's size, by which an axis that holds several is split.
 *
 * @param byAxis under the names of channel.axes
 * @param usersInEachCell 0 if it does not say
 */
public record KnownLengths(Map<String, Integer> byAxis, int usersInEachCell) {
    public static final KnownLengths NONE = new KnownLengths(Map.of(), 0);
}
