package io.multicell.backhaul.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TracePositionTest {
    private static final long SECOND = 1_000_000_000;
    private static final long PERIOD = 600 * SECOND;

    @Test
    void eachEqualPartHasOneDrop() {
        for (int drops = 1; drops <= 200; drops++) {
            long count = drops;
            assertThat(Arrays.stream(starts(drops, 1))
                            .map(ns -> ns * count / PERIOD)
                            .sorted()
                            .toArray())
                    .isEqualTo(LongStream.range(0, drops).toArray());
        }
    }

    /** A choice decides from its first 8 drops, and then from ever more. */
    @ParameterizedTest
    @ValueSource(ints = {20, 25, 40, 54, 100, 300, 1000})
    void anyFirstFewDropsLeaveNoLongGap(int drops) {
        long[] all = starts(drops, 1);
        for (int first = 8; first <= drops; first++) {
            long[] some = Arrays.stream(all).limit(first).sorted().toArray();
            for (int i = 0; i < first; i++) {
                assertThat(Math.floorMod(some[(i + 1) % first] - some[i], PERIOD))
                        .isLessThan(3 * PERIOD / first);
            }
        }
    }

    /** Evenly spaced starts would meet the first 3 s of every 15 s in all drops, or in none. */
    @ParameterizedTest
    @ValueSource(ints = {20, 40})
    void dropsDoNotKeepStepWithAPattern(int drops) {
        double[] shares = LongStream.range(0, 200)
                .mapToDouble(seed -> Arrays.stream(starts(drops, seed))
                                .filter(ns -> ns % (15 * SECOND) < 3 * SECOND)
                                .count()
                        / (double) drops)
                .toArray();
        assertThat(Arrays.stream(shares).average().orElseThrow()).isBetween(0.18, 0.22);
        assertThat(Arrays.stream(shares).max().orElseThrow()).isLessThan(0.6);
    }

    @Test
    void aGivenStartMovesDropsThatFollowOneAnother() {
        LinkTrace trace = trace(OptionalLong.of(599 * SECOND));
        assertThat(IntStream.range(0, 3)
                        .mapToLong(drop ->
                                TracePosition.FIRST.inDrop(drop, 3, SECOND, 1).startNs(trace))
                        .toArray())
                .containsExactly(599 * SECOND, 0, SECOND);
    }

    private static long[] starts(int drops, long seed) {
        LinkTrace trace = trace(OptionalLong.empty());
        return IntStream.range(0, drops)
                .mapToLong(drop ->
                        TracePosition.FIRST.inDrop(drop, drops, SECOND, seed).startNs(trace))
                .toArray();
    }

    private static LinkTrace trace(OptionalLong startNs) {
        return new RowTrace(RowTrace.NONE.source(), new long[] {0}, PERIOD, new long[] {1}, new long[0], new double[0])
                .with(new TraceSettings(List.of(), OptionalLong.empty(), startNs, startNs.isEmpty()));
    }
}
