package io.multicell.report.table;

import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SummaryEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Any metric as tables and sentences show it. */
public final class MetricText {
    /** One column of scores: its two lines of heading in a terminal, and its title on a page. */
    public record ScoreColumn(String name, String unit, String title, Function<SummaryEntry, String> cell) {}

    private MetricText() {}

    /** Those that some scheme has, and always the powers, whose absence tells of silence. */
    public static List<Metric> shown(List<SummaryEntry> entries) {
        return Arrays.stream(Metric.values())
                .filter(metric -> isPower(metric)
                        || entries.stream()
                                .anyMatch(entry -> entry.value(metric).isPresent()))
                .toList();
    }

    /** @param intervals whether each metric is followed by its interval. Those of power are left to the charts. */
    public static List<ScoreColumn> columns(List<SummaryEntry> entries, boolean intervals) {
        List<ScoreColumn> columns = new ArrayList<>();
        for (Metric metric : shown(entries)) {
            String heading = metric.label().heading();
            columns.add(new ScoreColumn(
                    heading,
                    metric.isErrorRate() ? "" : metric.label().unit(),
                    title(metric),
                    entry -> cell(metric, entry)));
            if (intervals && !isPower(metric)) {
                columns.add(new ScoreColumn(
                        "95% interval",
                        "of " + heading, "95% interval of " + heading, entry -> interval(metric, entry)));
            }
        }
        return columns;
    }

    /** Of a column on a page, with the unit. */
    public static String title(Metric metric) {
        Metric.Label label = metric.label();
        return metric.isErrorRate() ? label.heading() : label.title() + " (" + label.unit() + ")";
    }

    /** A dash if the scheme lacks the metric. */
    public static String cell(Metric metric, SummaryEntry entry) {
        OptionalDouble value = entry.value(metric);
        return value.isPresent() ? number(metric, value.getAsDouble()) : "-";
    }

    /** A dash for none. */
    public static String interval(Metric metric, SummaryEntry entry) {
        return entry.interval(metric)
                .map(ends -> number(metric, ends.low()) + " to " + number(metric, ends.high()))
                .orElse("-");
    }

    /** As in "a median power of 3.0 dBm", or "an SER of 1%". */
    public static String phrase(Metric metric, String figure) {
        Metric.Label label = metric.label();
        if (!metric.isErrorRate()) {
            String name = label.title().toLowerCase(Locale.ROOT);
            return (name.matches("[aeiou].*") ? "an " : "a ") + name + " of " + figure + " " + label.unit();
        }
        // An abbreviation is read letter by letter.
        return (label.heading().matches("[AEFHILMNORSX].*") ? "an " : "a ") + label.heading() + " of " + figure;
    }

    private static String number(Metric metric, double value) {
        if (metric.isErrorRate()) {
            return NumberText.errorRate(value);
        }
        return metric.label().unit().startsWith("dB")
                ? NumberText.tenths(value)
                : String.format(Locale.ROOT, "%.2f", value);
    }

    private static boolean isPower(Metric metric) {
        return metric == Metric.MEDIAN_POWER || metric == Metric.MEAN_POWER;
    }
}
