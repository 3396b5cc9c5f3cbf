package io.multicell.backhaul.grpc;

import java.time.Duration;

/**
 * A time-out that stands still while this process does. After Ctrl-Z or a laptop's sleep, the others get their time to
 * answer before they are taken for dead. It must be asked at least once a tick.
 */
final class Patience {
    private final long longestGapNs;
    private long leftNs;
    private long askedNs = System.nanoTime();

    Patience(Duration limit, Duration tick) {
        leftNs = limit.toNanos();
        longestGapNs = 2 * tick.toNanos();
    }

    boolean isSpent() {
        long nowNs = System.nanoTime();
        leftNs -= Math.min(nowNs - askedNs, longestGapNs);
        askedNs = nowNs;
        return leftNs <= 0;
    }
}
