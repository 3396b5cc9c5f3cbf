package io.multicell.backhaul.grpc.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.transport.TimedSession.ClockOffset;
import org.junit.jupiter.api.Test;

class NodeClockTest {
    private static final long AHEAD_NS = 7_000_000_000L;

    @Test
    void theQuickestReadingCountsUntilDriftOutweighsIt() {
        NodeClock clock = new NodeClock();
        clock.read(0, AHEAD_NS + 900, 1000);
        assertThat(clock.offset(1000)).isEqualTo(new ClockOffset(AHEAD_NS + 400, 500));

        clock.read(2000, AHEAD_NS + 2060, 2100);
        clock.read(3000, AHEAD_NS + 3100, 4000);
        assertThat(clock.offset(4000)).isEqualTo(new ClockOffset(AHEAD_NS + 10, 50));

        long laterNs = 10_002_100;
        assertThat(clock.offset(laterNs).uncertaintyNs()).isEqualTo(1050);
        clock.read(laterNs, AHEAD_NS + laterNs + 700, laterNs + 1000);
        assertThat(clock.offset(laterNs + 1000)).isEqualTo(new ClockOffset(AHEAD_NS + 200, 500));
    }
}
