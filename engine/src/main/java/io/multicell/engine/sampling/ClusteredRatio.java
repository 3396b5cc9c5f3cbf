package io.multicell.engine.sampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * Errors as a share of trials, where placements are independent and the trials within one are not. The statistics take
 * how many times each placement counts.
 */
final class ClusteredRatio {
    /**
     * A small sample of skewed placements tends to lack the extreme ones, and then understates both the ratio and its
     * spread. So each end of the interval counts the most extreme placement on its side this many more times.
     */
    private static final int EXTRA_COPIES = 2;

    private static final double TAIL = 0.025;

    private final double[] errors;
    private final double[] trials;

    /** Both are by placement. */
    ClusteredRatio(double[] errors, double[] trials) {
        this.errors = errors;
        this.trials = trials;
    }

    /** r = Σe / Σs, for a placement's e errors in s trials. */
    double value(int[] times) {
        return PlacementSample.total(errors, times) / PlacementSample.total(trials, times);
    }

    /** √(n/(n − 1) Σ(e − rs)²) / Σs for n placements. It is exactly 0 if all of them have the same ratio. */
    double standardError(int[] times) {
        double allErrors = PlacementSample.total(errors, times);
        double allTrials = PlacementSample.total(trials, times);
        double squares = 0;
        int placements = 0;
        for (int p = 0; p < times.length; p++) {
            // This is multiplied by Σs, so that equal shares cancel with no rounding left over.
            double residual = errors[p] * allTrials - allErrors * trials[p];
            squares += times[p] * residual * residual;
            placements += times[p];
        }
        return Math.sqrt(squares * placements / (placements - 1)) / (allTrials * allTrials);
    }

    /**
     * The 95% interval over placements. It starts above 0 if any trial failed, and ends below 1 if any did not.
     *
     * @param ofTrials the interval for independent trials, which this one is widened to hold
     */
    Interval interval(Interval ofTrials) {
        int[] once = once();
        if (!(standardError(once) > 0)) {
            return ofTrials;
        }
        double ratio = value(once);
        Comparator<Integer> byExcess = Comparator.comparingDouble(p -> errors[p] - ratio * trials[p]);
        int best = IntStream.range(0, once.length).boxed().min(byExcess).orElseThrow();
        int worst = IntStream.range(0, once.length).boxed().max(byExcess).orElseThrow();
        return new Interval(Math.min(ofTrials.low(), end(best, TAIL)), Math.max(ofTrials.high(), end(worst, 1 - TAIL)));
    }

    /** A quantile of Beta(kr, k(1 − r)), where k = r(1 − r) / se² independent trials would have the same spread. */
    private double end(int extreme, double probability) {
        int[] times = once();
        times[extreme] += EXTRA_COPIES;
        double ratio = value(times);
        double spread = standardError(times);
        double effectiveTrials =
                Math.min(PlacementSample.total(trials, times), ratio * (1 - ratio) / (spread * spread));
        double quantile = BetaDistribution.of(effectiveTrials * ratio, effectiveTrials * (1 - ratio))
                .inverseCumulativeProbability(probability);
        // The library's last bits depend on the platform's exp and log, so they are rounded away.
        return (float) quantile;
    }

    private int[] once() {
        int[] times = new int[errors.length];
        Arrays.fill(times, 1);
        return times;
    }
}
