package io.multicell.traces.channel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sites and users to keep, by their indices in the file and in this order. An empty list keeps all.
 *
 * @param random in place of a list of users
 */
public record Selection(
        List<Integer> sites, List<Integer> users, @Nullable Drawn random) {
    public static final Selection ALL = new Selection(List.of(), List.of(), null);

    /**
     * @param usersByCell one entry stands for every cell
     * @param drops null for the file's own, or {@code defaultDrops} if it has none
     */
    public record Drawn(
            long seed, List<Integer> usersByCell, @Nullable Integer drops, int defaultDrops) {}
}
