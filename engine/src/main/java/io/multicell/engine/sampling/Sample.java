package io.multicell.engine.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What some drops of one scheme contribute to one metric, in order. */
public final class Sample {
    final List<DropTotals> drops = new ArrayList<>();
    /** All values of all drops, if the sample is of values. */
    @Nullable
    Histogram values;

    /** With no drops yet. */
    public Sample() {}

    /** One drop, for an error rate or a mean. A count of 0 says that it lacks the metric. */
    public static Sample ofTotal(double sum, long count) {
        Sample sample = new Sample();
        sample.drops.add(new DropTotals(sum, count, new int[0]));
        return sample;
    }

    /**
     * One drop, for a quantile. An empty histogram says that it lacks the metric.
     *
     * @param mostKept how many of the values resampling may keep
     */
    public static Sample ofValues(Histogram values, int mostKept) {
        Sample sample = new Sample();
        sample.drops.add(
                new DropTotals(0, values.count(), values.evenlySpacedBins((int) Math.min(mostKept, values.count()))));
        sample.addValues(values);
        return sample;
    }

    /** One drop, for a mean of these values. */
    public static Sample ofMean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return ofTotal(sum, values.length);
    }

    /** Over all drops. Empty unless the sample is of values, and has some. */
    public OptionalDouble quantile(double share) {
        return values == null ? OptionalDouble.empty() : values.quantile(share);
    }

    /** Takes in later drops. */
    public void add(Sample later) {
        drops.addAll(later.drops);
        if (later.values != null) {
            addValues(later.values);
        }
    }

    private void addValues(Histogram more) {
        if (values == null) {
            values = new Histogram(more.binsPerUnit);
        }
        values.add(more);
    }
}
