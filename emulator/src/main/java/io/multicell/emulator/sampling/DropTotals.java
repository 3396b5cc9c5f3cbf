package io.multicell.emulator.sampling;

/** What resampling needs of one scheme in one drop, in memory that does not grow with the frames. */
public final class DropTotals {
    private static final int MOST_POWERS = 32;

    final long errors;
    final long symbols;
    /** Frames that were not silent. */
    final long radiatingFrames;

    final double powerSumW;
    /** Those frames' powers, or evenly spaced quantiles that each stand for an equal share of them. */
    final float[] powersDbm;

    /** @param powerDbm of each frame that was not silent */
    public DropTotals(long errors, long symbols, double powerSumW, Histogram powerDbm) {
        this.errors = errors;
        this.symbols = symbols;
        this.powerSumW = powerSumW;
        radiatingFrames = powerDbm.count();
        double[] kept = powerDbm.evenlySpaced((int) Math.min(MOST_POWERS, radiatingFrames));
        powersDbm = new float[kept.length];
        for (int i = 0; i < kept.length; i++) {
            powersDbm[i] = (float) kept[i];
        }
    }
}
