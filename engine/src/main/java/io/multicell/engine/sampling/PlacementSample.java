package io.multicell.engine.sampling;

import java.util.Arrays;
import java.util.List;

/**
 * One scheme's drops, grouped by placement. Each statistic takes how many times each placement counts: once for the
 * sample itself, and as often as it was drawn for a resample.
 */
final class PlacementSample {
    final ClusteredRatio ser;

    private final double[] radiatingFrames;
    private final double[] powerSumW;
    /** By drop: the frames that each of its kept powers stands for. */
    private final double[] framesPerPower;
    /** Every kept power, ascending: its steps in the upper 32 bits, and its drop in the lower. */
    private final long[] powers;

    /** Drop d has placement d modulo their number. */
    PlacementSample(List<DropTotals> drops, int placements) {
        double[] errors = new double[placements];
        double[] symbols = new double[placements];
        radiatingFrames = new double[placements];
        powerSumW = new double[placements];
        framesPerPower = new double[drops.size()];
        powers = new long[drops.stream().mapToInt(drop -> drop.powers.length).sum()];
        int next = 0;
        for (int d = 0; d < drops.size(); d++) {
            DropTotals drop = drops.get(d);
            errors[d % placements] += (double) drop.errors;
            symbols[d % placements] += (double) drop.symbols;
            radiatingFrames[d % placements] += (double) drop.radiatingFrames;
            powerSumW[d % placements] += drop.powerSumW;
            framesPerPower[d] = (double) drop.radiatingFrames / Math.max(1, drop.powers.length);
            for (int steps : drop.powers) {
                powers[next++] = ((long) steps << 32) | d;
            }
        }
        Arrays.sort(powers);
        ser = new ClusteredRatio(errors, symbols);
    }

    long radiatingPlacements() {
        return Arrays.stream(radiatingFrames).filter(frames -> frames > 0).count();
    }

    /** Over frames that were not silent; NaN if there are none. */
    double meanPowerDbm(int[] times) {
        return 10 * StrictMath.log10(total(powerSumW, times) / total(radiatingFrames, times)) + 30;
    }

    /** Over frames that were not silent. Where the halves meet between two powers, it is midway. */
    double medianPowerDbm(int[] times) {
        double half = total(radiatingFrames, times) / 2;
        double below = 0;
        double lower = Double.NaN;
        for (long power : powers) {
            int drop = (int) power;
            below += times[drop % times.length] * framesPerPower[drop];
            if (below >= half) {
                int steps = (int) (power >> 32);
                lower = Double.isNaN(lower) ? steps : lower;
                if (below > half) {
                    return (lower + steps) / (2 * DropTotals.STEPS_PER_DB);
                }
            }
        }
        return Double.NaN;
    }

    static double total(double[] byPlacement, int[] times) {
        double sum = 0;
        for (int p = 0; p < times.length; p++) {
            sum += times[p] * byPlacement[p];
        }
        return sum;
    }
}
