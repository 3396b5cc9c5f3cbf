package io.multicell.report;

import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Interval;
import io.multicell.engine.sampling.Proportion;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Series;
import io.multicell.report.table.MetricText;
import java.util.List;

/** Any metric in a chart: its axis, its points with their intervals, and the caption that says which those are. */
final class MetricCharts {
    private static final String OVER_PLACEMENTS = "Bars are 95% intervals from resampling whole placements.";

    private MetricCharts() {}

    /** Of a chart, in which the median speaks for power. */
    static String title(Metric metric) {
        return metric == Metric.MEDIAN_POWER ? "Power" : metric.label().title();
    }

    static Axis axis(Metric metric) {
        Metric.Label label = metric.label();
        return metric.isErrorRate()
                ? Axis.log(label.heading(), "errors a " + label.unit())
                : Axis.linear(label.title(), label.unit());
    }

    /** Where placements are too few, an error rate has the interval for independent trials. */
    static Interval bar(Metric metric, SummaryEntry entry) {
        return entry.interval(metric)
                .orElseGet(() -> hasCounts(metric, entry)
                        ? entry.errors(metric).interval()
                        : new Interval(Double.NaN, Double.NaN));
    }

    static void add(Metric metric, Series series, double x, SummaryEntry entry) {
        Interval bar = bar(metric, entry);
        series.add(x, entry.value(metric).orElse(Double.NaN), bar.low(), bar.high());
        if (hasCounts(metric, entry)) {
            Proportion errors = entry.errors(metric);
            series.note(errors.count() + " of " + errors.trials() + " " + trials(metric) + "; interval over "
                    + (entry.interval(metric).isPresent() ? "placements" : trials(metric) + " only"));
        }
    }

    /** @param opening sentences that go first, or none */
    static String caption(String opening, Metric metric, List<SummaryEntry> entries) {
        boolean overPlacements =
                entries.stream().anyMatch(entry -> entry.interval(metric).isPresent());
        String bars = overPlacements ? OVER_PLACEMENTS : "";
        if (entries.stream()
                .anyMatch(entry ->
                        hasCounts(metric, entry) && entry.interval(metric).isEmpty())) {
            bars += (overPlacements ? " At points with under " + Bootstrap.MIN_PLACEMENTS + " placements they" : "Bars")
                    + " are 95% intervals that take " + trials(metric) + " as independent. They leave out"
                    + " the variation between placements, which can be much larger.";
        }
        String warning = metric.isRate() ? MetricText.marginWarning(entries).orElse("") : "";
        return ((opening + " " + bars).strip() + " " + warning).strip();
    }

    private static boolean hasCounts(Metric metric, SummaryEntry entry) {
        return metric.isErrorRate() && entry.value(metric).isPresent();
    }

    private static String trials(Metric metric) {
        return metric.label().unit() + "s";
    }
}
