package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;

/** Caps from each frame's CSI. Regions and caps hold for every error in a ball of probability δ. */
final class PartialCiDet extends CappedCi {
    PartialCiDet() {
        super(Problem.PARTIAL_CI_DET);
    }

    @Override
    public boolean plansFromStatistics() {
        return false;
    }
}
