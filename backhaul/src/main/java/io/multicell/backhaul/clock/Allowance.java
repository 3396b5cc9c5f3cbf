package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.LinkId;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The real time that a scheme's lead and deadlines allow for on the wall clock.
 *
 * @param medianNs of each link's socket
 * @param marginNs by which any socket may exceed its median
 */
public record Allowance(SortedMap<LinkId, Long> medianNs, long marginNs, long solveNs) {
    /** By link, with the margin. */
    public SortedMap<LinkId, Long> socketNs() {
        SortedMap<LinkId, Long> allowed = new TreeMap<>(medianNs);
        allowed.replaceAll((link, ns) -> ns + marginNs);
        return allowed;
    }
}
