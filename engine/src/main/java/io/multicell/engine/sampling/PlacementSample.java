package io.multicell.engine.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One metric of one scheme, with its drops grouped by placement. Drop d has placement d modulo their number. */
public final class PlacementSample {
    private final Statistic statistic;
    private final double[] sums;
    private final double[] counts;
    /** By drop: how many values each kept one stands for. */
    private final double[] weights;
    /** Every kept value, ascending: its steps in the upper 32 bits, and its drop in the lower. */
    private final long[] kept;

    private final double stepsPerUnit;
    private final double value;

    /** Of all drops. A quantile is that of all their values. */
    public static PlacementSample of(Statistic statistic, Sample sample, int placements) {
        return new PlacementSample(statistic, sample, sample.drops, placements, sample.values);
    }

    /** Of the first drops. A quantile is that of the values that they kept. */
    public static PlacementSample ofFirst(int drops, Statistic statistic, Sample sample, int placements) {
        return new PlacementSample(statistic, sample, sample.drops.subList(0, drops), placements, null);
    }

    private PlacementSample(
            Statistic statistic, Sample sample, List<DropTotals> drops, int placements, @Nullable Histogram all) {
        if (placements > drops.size()) {
            throw new IllegalArgumentException(drops.size() + " drops cannot hold " + placements + " placements");
        }
        this.statistic = statistic;
        sums = new double[placements];
        counts = new double[placements];
        weights = new double[drops.size()];
        kept = new long[drops.stream().mapToInt(drop -> drop.steps().length).sum()];
        stepsPerUnit = sample.values == null ? Double.NaN : sample.values.binsPerUnit;
        int next = 0;
        for (int d = 0; d < drops.size(); d++) {
            DropTotals drop = drops.get(d);
            sums[d % placements] += drop.sum();
            counts[d % placements] += (double) drop.count();
            weights[d] = (double) drop.count() / Math.max(1, drop.steps().length);
            for (int steps : drop.steps()) {
                kept[next++] = ((long) steps << 32) | d;
            }
        }
        Arrays.sort(kept);
        value = all != null && statistic instanceof Statistic.Quantile quantile
                ? all.quantile(quantile.share()).orElse(Double.NaN)
                : valueWith(once());
    }

    /** Empty if every drop lacks the metric. */
    public OptionalDouble value() {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** Of an error rate. */
    public Proportion errors() {
        return new Proportion((long) total(sums, once()), (long) total(counts, once()));
    }

    /** Of an error rate: over placements, and never under that of independent trials with at least one error. */
    public double standardError() {
        Proportion all = errors();
        double ofTrials = Math.sqrt(Math.max(1, all.count() * (1 - all.value()))) / all.trials();
        return placements() < 2 ? ofTrials : Math.max(ofTrials, new ClusteredRatio(sums, counts).standardError(once()));
    }

    /** Empty if under {@link Bootstrap#MIN_PLACEMENTS} placements have the metric. */
    public Optional<Bootstrap> bootstrap(long seed) {
        return Arrays.stream(counts).filter(count -> count > 0).count() < Bootstrap.MIN_PLACEMENTS
                ? Optional.empty()
                : Optional.of(new Bootstrap(this, seed));
    }

    /** Of however few placements. Its intervals are then too narrow to report, but can steer a search. */
    public Bootstrap roughBootstrap(long seed) {
        return new Bootstrap(this, seed);
    }

    /** An error rate's interval over placements, which needs no resamples. Empty for other statistics. */
    Optional<Interval> errorInterval() {
        return statistic instanceof Statistic.ErrorRate
                ? Optional.of(new ClusteredRatio(sums, counts).interval(errors().interval()))
                : Optional.empty();
    }

    int placements() {
        return counts.length;
    }

    int[] once() {
        int[] times = new int[placements()];
        Arrays.fill(times, 1);
        return times;
    }

    /**
     * NaN if none of the placements that count has the metric.
     *
     * @param times how often each placement counts: once for the sample itself, and as drawn for a resample
     */
    double valueWith(int[] times) {
        if (statistic instanceof Statistic.Quantile quantile) {
            return quantile(quantile.share(), times);
        }
        double ratio = total(sums, times) / total(counts, times);
        return statistic instanceof Statistic.Mean mean ? mean.scale().applyAsDouble(ratio) : ratio;
    }

    /** Where the share ends between two values, it is midway. */
    private double quantile(double share, int[] times) {
        double wanted = total(counts, times) * share;
        double below = 0;
        double lower = Double.NaN;
        for (long one : kept) {
            int drop = (int) one;
            below += times[drop % times.length] * weights[drop];
            if (below >= wanted) {
                int steps = (int) (one >> 32);
                lower = Double.isNaN(lower) ? steps : lower;
                if (below > wanted) {
                    return (lower + steps) / (2 * stepsPerUnit);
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
