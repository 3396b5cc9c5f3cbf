package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;

/** Caps from each frame's CSI. Each user's region holds with probability η. */
final class PartialCiProb extends CappedCi {
    PartialCiProb() {
        super(Problem.PARTIAL_CI_PROB);
    }

    @Override
    public boolean plansFromStatistics() {
        return false;
    }
}
