package io.multicell.engine.sampling;

import java.util.Arrays;

/** What resampling needs of one scheme in one drop, in memory that does not grow with the frames. */
public final class DropTotals {
    static final double STEPS_PER_DB = 1000;

    private static final int MOST_POWERS = 32;

    final long errors;
    final long symbols;
    /** Frames that were not silent. */
    final long radiatingFrames;

    final double powerSumW;
    /** In steps from 0 dBm: those frames' powers, or evenly spaced quantiles that each stand for an equal share of them. */
    final int[] powers;

    /** @param powerDbm of each frame that was not silent */
    public DropTotals(long errors, long symbols, double powerSumW, Histogram powerDbm) {
        this.errors = errors;
        this.symbols = symbols;
        this.powerSumW = powerSumW;
        radiatingFrames = powerDbm.count();
        powers = Arrays.stream(powerDbm.evenlySpaced((int) Math.min(MOST_POWERS, radiatingFrames)))
                .mapToInt(dbm -> (int) Math.round(dbm * STEPS_PER_DB))
                .toArray();
    }
}
