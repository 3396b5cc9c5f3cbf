package io.multicell.report.table;

import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.input.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Any metric as tables and sentences show it. */
public final class MetricText {
    /** One column of scores: its two lines of heading in a terminal, and its title on a page. */
    public record ScoreColumn(String name, String unit, String title, Function<SummaryEntry, String> cell) {}

    /** The first of these that a table has is its chief metric. */
    private static final List<Metric> CHIEF =
            List.of(Metric.THROUGHPUT_FAIR, Metric.BLER, Metric.RATE_FAIR, Metric.SER);

    private MetricText() {}

    /** A sentence on the schemes whose rates rest partly on a symbol-level fallback, if there are any. */
    public static Optional<String> marginWarning(List<SummaryEntry> entries) {
        List<String> names = entries.stream()
                .filter(entry -> entry.rateFromMargin() > 0)
                .map(entry -> entry.scheme().name())
                .distinct()
                .toList();
        double most =
                entries.stream().mapToDouble(SummaryEntry::rateFromMargin).max().orElse(0);
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "The rates of " + Names.list(names) + " are held down: up to " + NumberText.percent(most)
                                + " of users' frames had a symbol-level fallback, which counts for at most a symbol's bits. Set fallback to slnr.");
    }

    /** Of these, those that some scheme has, and always the powers, whose absence tells of silence. */
    public static List<Metric> shown(List<Metric> metrics, List<SummaryEntry> entries) {
        return metrics.stream()
                .filter(metric -> metric.isPower()
                        || entries.stream()
                                .anyMatch(entry -> entry.value(metric).isPresent()))
                .toList();
    }

    /** @param intervals whether the chief metric is followed by its interval. The others' are left to the charts. */
    public static List<ScoreColumn> columns(List<SummaryEntry> entries, List<Metric> wanted, boolean intervals) {
        List<Metric> metrics = shown(wanted, entries);
        Metric chief = CHIEF.stream().filter(metrics::contains).findFirst().orElse(Metric.SER);
        List<ScoreColumn> columns = new ArrayList<>();
        for (Metric metric : metrics) {
            String heading = metric.label().heading();
            columns.add(new ScoreColumn(
                    heading,
                    metric.isErrorRate() ? "" : metric.label().unit(),
                    title(metric),
                    entry -> cell(metric, entry)));
            if (intervals && metric == chief) {
                columns.add(new ScoreColumn(
                        "95% interval",
                        // The terminal has no room for the whole of a throughput's name.
                        "of " + heading.replace(" throughput", ""),
                        "95% interval of " + heading,
                        entry -> interval(metric, entry)));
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
}
