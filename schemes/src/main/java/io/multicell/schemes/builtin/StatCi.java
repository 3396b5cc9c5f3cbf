package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;

/** Caps on the mean leakage, from long-term statistics, so nothing crosses the backhaul each frame. */
final class StatCi extends CappedCi {
    StatCi() {
        super(Problem.STAT_CI);
    }

    @Override
    public boolean plansFromStatistics() {
        return true;
    }
}
