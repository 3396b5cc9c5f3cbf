package io.multicell.engine.sampling;

import java.util.Arrays;
import java.util.List;

/**
 * The figures of some drops themselves, with no resampling.
 *
 * @param serStandardError over placements, and never under that of independent symbols with at least one error
 * @param medianPowerDbm like the mean, over frames that were not silent, and NaN if there are none
 */
public record SampleFigures(
        long errors, long symbols, double serStandardError, double medianPowerDbm, double meanPowerDbm) {
    /** Drop d has placement d modulo their number. */
    public static SampleFigures of(List<DropTotals> drops, int placements) {
        PlacementSample sample = new PlacementSample(drops, placements);
        int[] once = new int[placements];
        Arrays.fill(once, 1);
        long errors = drops.stream().mapToLong(drop -> drop.errors).sum();
        long symbols = drops.stream().mapToLong(drop -> drop.symbols).sum();
        double ofSymbols = Math.sqrt(Math.max(1, errors * (1 - (double) errors / symbols))) / symbols;
        return new SampleFigures(
                errors,
                symbols,
                placements < 2 ? ofSymbols : Math.max(ofSymbols, sample.ser.standardError(once)),
                sample.medianPowerDbm(once),
                sample.meanPowerDbm(once));
    }

    public double ser() {
        return (double) errors / symbols;
    }
}
