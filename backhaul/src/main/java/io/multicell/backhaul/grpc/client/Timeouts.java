package io.multicell.backhaul.grpc.client;

import java.time.Duration;

/**
 * How long the emulator waits.
 *
 * @param startUp for every node to appear
 * @param silence for an answer to its pings, before a node counts as lost
 * @param step for a node that answers pings to finish one step, before the run fails
 */
public record Timeouts(Duration startUp, Duration silence, Duration step) {
    /** Between pings, and between attempts to reach a lost node. */
    Duration tick() {
        return silence.dividedBy(10);
    }

    /** For an envelope between living nodes. Longer than {@link #silence}, so that a frozen end is found out first. */
    Duration backhaul() {
        return silence.plus(silence.dividedBy(2));
    }

    /** For which a node stays with a silent emulator. */
    Duration lease() {
        return silence.multipliedBy(3);
    }
}
