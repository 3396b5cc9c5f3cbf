package io.multicell.backhaul.grpc.client;

import java.time.Duration;

/**
 * A time-out that stands still while this process does. After Ctrl-Z or a laptop's sleep, the others get their time to
 * answer before they are taken for dead. It must be asked at least once a tick.
 */
final class Deadline {
    private final long longestGapNs;
    private long leftNs;
    private long askedNs = System.nanoTime();

    Deadline(Duration limit, Duration tick) {
        leftNs = limit.toNanos();
        longestGapNs = 2 * tick.toNanos();
    }

    boolean isExpired() {
        long nowNs = System.nanoTime();
        leftNs -= Math.min(nowNs - askedNs, longestGapNs);
        askedNs = nowNs;
        return leftNs <= 0;
    }
}
