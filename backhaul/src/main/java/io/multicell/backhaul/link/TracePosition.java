package io.multicell.backhaul.link;

import io.multicell.random.Draws;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Where a drop stands in the link traces. A spread trace is cut into one equal part for each drop, which starts at a
 * random place in it. Evenly spaced starts could keep step with a pattern in the trace, and all meet one phase of it.
 *
 * @param spreadDrops the drops that share a spread trace, in the order of play. Empty means all of the scenario's.
 * @param sample which of the independent draws of their places they take. That of a run is 0.
 * @param earlierNs how long the drops before this one lasted, since a trace that is not spread carries on from them
 * @param spreadShare how much of a spread trace lies before this drop. It is the same for all traces, so those that
 *     were recorded together stay together.
 */
public record TracePosition(List<Integer> spreadDrops, int sample, BigInteger earlierNs, double spreadShare) {
    public static final TracePosition FIRST = among(List.of(), 0);

    /** How far from the golden section a stride is looked for. */
    private static final int STRIDES = 20;

    static TracePosition among(List<Integer> drops, int sample) {
        return new TracePosition(drops, sample, BigInteger.ZERO, 0);
    }

    TracePosition inDrop(int drop, int drops, long dropNs, long seed) {
        long count = spreadDrops.isEmpty() ? drops : spreadDrops.size();
        long turn = spreadDrops.isEmpty() ? drop : spreadDrops.indexOf(drop);
        long part = Math.floorMod(turn * stride(count), count);
        double within = Draws.of(seed).at("trace start").at(sample).at(part).uniform();
        return new TracePosition(
                spreadDrops,
                sample,
                BigInteger.valueOf(drop).multiply(BigInteger.valueOf(dropNs)),
                (part + within) / count);
    }

    long startNs(LinkTrace trace) {
        if (trace.periodNs() == 1) {
            return 0;
        } else if (trace.settings().spread()) {
            return (long) (spreadShare * trace.periodNs()) % trace.periodNs();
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
