package io.multicell.backhaul.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.proto.wire.Burst;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.LinkState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkTest {
    private static final long MS = 1_000_000;
    private static final LinkId UP = new LinkId(NodeId.station(0), NodeId.controller());

    private final Link link = new Link(1, UP);

    @ParameterizedTest
    @CsvSource({"0.2, 20, 375000", "0.5, 5, 150000"})
    void badSpellsHaveTheStatedShareAndExponentialLengths(double share, long meanMs, int probes) {
        LinkState bursty = state().addBursts(Burst.newBuilder().setShare(share).setMeanNs(meanMs * MS))
                .build();
        int probesInSpell = 25;
        List<Integer> spells = new ArrayList<>();
        int length = 0;
        for (int n = 0; n < probes; n++) {
            if (link.send((n - 1000L) * meanMs * MS / probesInSpell, bursty, n, new byte[1])
                    .arrivals()
                    .isEmpty()) {
                length++;
            } else if (length > 0) {
                spells.add(length);
                length = 0;
            }
        }
        double lost = spells.stream().mapToInt(Integer::intValue).sum();
        // 3,000 spells give a standard deviation of 2%, and probes that miss a short spell add up to 4% to the length.
        assertThat(lost / probes).isCloseTo(share, withinPercentage(10));
        assertThat(lost / spells.size()).isCloseTo(probesInSpell, withinPercentage(10));
        assertThat(spells.stream().filter(spell -> spell > 2 * probesInSpell).count() / (double) spells.size())
                .isCloseTo(Math.exp(-2), within(0.035));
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

    private static LinkState.Builder state() {
        return LinkState.newBuilder().setQueueBytes(100_000);
    }
}
