package io.multicell.backhaul.grpc.client;

import io.multicell.backhaul.transport.TimedSession;

/**
 * What the emulator knows of one process's clock. A reading was taken between the question and the answer, so it gives the
 * offset to within half of that round trip. The best reading holds until drift has made a newer one better.
 */
final class NodeClock {
    /** Two quartz clocks part by less than 1 in this. */
    private static final long DRIFT_DIVISOR = 10_000;

    private int readings;
    private long offsetNs;
    private long halfTripNs;
    private long takenNs;

    /** @param clockNs on the node's clock, and the others on the emulator's */
    void read(long askedNs, long clockNs, long answeredNs) {
        long halfNs = (answeredNs - askedNs + 1) / 2;
        if (readings++ == 0 || halfNs <= offset(answeredNs).uncertaintyNs()) {
            offsetNs = clockNs - (askedNs + halfNs);
            halfTripNs = halfNs;
            takenNs = answeredNs;
        }
    }

    int readings() {
        return readings;
    }

    TimedSession.ClockOffset offset(long nowNs) {
        return new TimedSession.ClockOffset(offsetNs, halfTripNs + Math.abs(nowNs - takenNs) / DRIFT_DIVISOR);
    }
}
