package io.multicell.backhaul.link;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Where a drop stands in the link traces.
 *
 * @param spreadDrops the drops that share a spread trace, in the order of play. Empty means all of the scenario's.
 * @param halfway whether those start halfway between the usual places
 * @param earlierNs how long the drops before this one lasted, since a trace that is not spread carries on from them
 * @param place of this drop in a spread trace, which is cut into {@code places} equal parts
 */
public record TracePosition(List<Integer> spreadDrops, boolean halfway, BigInteger earlierNs, long place, long places) {
    public static final TracePosition FIRST = new TracePosition(List.of(), false, BigInteger.ZERO, 0, 1);

    /** How far from the golden section a stride is looked for. */
    private static final int STRIDES = 20;

    static TracePosition among(List<Integer> drops, boolean halfway) {
        return new TracePosition(drops, halfway, BigInteger.ZERO, 0, 1);
    }

    TracePosition inDrop(int drop, int drops, long dropNs) {
        long count = spreadDrops.isEmpty() ? drops : spreadDrops.size();
        long turn = spreadDrops.isEmpty() ? drop : spreadDrops.indexOf(drop);
        return new TracePosition(
                spreadDrops,
                halfway,
                BigInteger.valueOf(drop).multiply(BigInteger.valueOf(dropNs)),
                2 * Math.floorMod(turn * stride(count), count) + (halfway ? 1 : 0),
                2 * count);
    }

    long startNs(LinkTrace trace) {
        if (trace.periodNs() == 1) {
            return 0;
        } else if (trace.settings().spread()) {
            return trace.partNs(place, places);
        }
        return earlierNs
                .add(BigInteger.valueOf(trace.settings().startNs().orElse(0)))
                .mod(BigInteger.valueOf(trace.periodNs()))
                .longValue();
    }

    /** Steps of this size visit each of so many places once, and any first few of them are spread over the whole. */
    private static long stride(long count) {
        long golden = Math.round(0.618 * count);
        return LongStream.rangeClosed(Math.max(1, golden - STRIDES), Math.min(count, golden + STRIDES))
                .boxed()
                .min(Comparator.comparingLong(stride -> unevenness(stride, count)))
                .orElseThrow();
    }

    /** The sum of the terms of the continued fraction of stride / count, which bounds the steps' discrepancy. */
    private static long unevenness(long stride, long count) {
        if (stride == 0) {
            // With a common divisor, some places are never visited.
            return count == 1 ? 0 : Integer.MAX_VALUE;
        }
        return count / stride + unevenness(count % stride, stride);
    }
}
