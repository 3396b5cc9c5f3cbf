package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.LinkId;
import java.util.SortedMap;

/** The real time that a scheme's lead and deadlines allow for on the wall clock: on each link's socket, and for a solve. */
public record Allowance(SortedMap<LinkId, Long> socketNs, long solveNs) {}
