package io.multicell.backhaul.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.LinkState;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinkTest {
    private static final long MS = 1_000_000;
    private static final LinkId UP = new LinkId(new NodeId(0), NodeId.CONTROLLER);

    private final Link link = new Link(1, UP);

    @Test
    void arrivalIsQueueingThenSerialisationThenDelay() {
        // At 1 Mbit/s, 250 bytes take 2 ms.
        LinkState slow = state().setRateBps(1_000_000).setDelayNs(5 * MS).build();
        assertThat(arrival(0, slow, 250)).isEqualTo(7 * MS);
        assertThat(arrival(0, slow, 125)).isEqualTo(8 * MS);
        assertThat(arrival(MS, slow, 500)).isEqualTo(12 * MS);
        assertThat(arrival(20 * MS, slow, 250)).isEqualTo(27 * MS);
    }

    @Test
    void timesBeforeTheFirstFrameWorkToo() {
        assertThat(arrival(-30 * MS, state().setRateBps(3_000_000).build(), 1)).isEqualTo(-30 * MS + 2667);
    }

    @Test
    void aFullQueueDropsTheTailUntilItDrains() {
        LinkState slow = state().setRateBps(1_000_000).setQueueBytes(500).build();
        assertThat(arrival(0, slow, 250)).isEqualTo(2 * MS);
        assertThat(arrival(0, slow, 250)).isEqualTo(4 * MS);
        assertThat(link.send(0, slow, 0, new byte[1]).dropped()).isEqualTo(Fate.FATE_DROPPED_QUEUE);
        assertThat(link.send(2 * MS - 1, slow, 0, new byte[250]).dropped()).isEqualTo(Fate.FATE_DROPPED_QUEUE);
        assertThat(arrival(2 * MS, slow, 250)).isEqualTo(6 * MS);
        assertThat(arrival(10 * MS, slow, 1000))
                .as("an idle link takes any size")
                .isEqualTo(18 * MS);
    }

    @Test
    void aBacklogDrainsAtTheHealedRate() {
        assertThat(arrival(0, state().setRateBps(1000).build(), 250)).isEqualTo(2000 * MS);
        // After 1 s, 125 bytes are left: 1 ms at the new rate, and 2 ms for the message itself.
        assertThat(arrival(1000 * MS, state().setRateBps(1_000_000).build(), 250))
                .isEqualTo(1003 * MS);
    }

    @Test
    void chancesMatchTheirRates() {
        LinkState bad = state().setLoss(0.1).setDuplicate(0.2).setCorrupt(0.3).build();
        List<Link.SendResult> passages = passages(link, bad, 100_000);
        List<Link.Arrival> arrivals =
                passages.stream().flatMap(p -> p.arrivals().stream()).toList();
        // Each margin is about four standard deviations.
        assertThat(passages.stream()
                        .filter(p -> p.dropped() == Fate.FATE_DROPPED_LOSS)
                        .count())
                .isCloseTo(10_000, within(400L));
        assertThat(passages.stream().filter(p -> p.arrivals().size() == 2).count())
                .isCloseTo(18_000, within(500L));
        assertThat(arrivals.stream()
                                .filter(a -> !Arrays.equals(a.bytes(), new byte[8]))
                                .count()
                        / (double) arrivals.size())
                .isCloseTo(0.3, within(0.006));
    }

    @Test
    void jitterIsUniformAboveTheDelay() {
        LongSummaryStatistics times =
                passages(link, state().setDelayNs(5 * MS).setJitterNs(2 * MS).build(), 20_000).stream()
                        .mapToLong(p -> p.arrivals().get(0).atNs())
                        .summaryStatistics();
        assertThat(times.getMin()).isBetween(5 * MS, 5 * MS + 2000);
        assertThat(times.getMax()).isBetween(7 * MS - 2000, 7 * MS);
        assertThat(times.getAverage()).isCloseTo(6e6, within(2e4));
    }

    @Test
    void drawsBelongToOneLinkAndOneMessage() {
        LinkState lossy = state().setLoss(0.5).build();
        List<Fate> alone = fates(new Link(1, UP), lossy);
        passages(link, lossy, 17);
        assertThat(fates(link, lossy)).as("after other messages").isEqualTo(alone);
        assertThat(fates(new Link(1, UP.reversed()), lossy)).isNotEqualTo(alone);
        assertThat(fates(new Link(2, UP), lossy)).isNotEqualTo(alone);
    }

    private static List<Fate> fates(Link link, LinkState state) {
        return passages(link, state, 100).stream().map(Link.SendResult::dropped).toList();
    }

    private static List<Link.SendResult> passages(Link link, LinkState state, int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> link.send(0, state, n, new byte[8]))
                .toList();
    }

    private long arrival(long nowNs, LinkState state, int bytes) {
        return link.send(nowNs, state, 0, new byte[bytes]).arrivals().get(0).atNs();
    }

    private static LinkState.Builder state() {
        return LinkState.newBuilder().setQueueBytes(100_000);
    }
}
