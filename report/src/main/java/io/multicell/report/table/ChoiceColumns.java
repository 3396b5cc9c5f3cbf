package io.multicell.report.table;

import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.results.Metric;
import io.multicell.input.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The columns of a choice's tables, in the terminal and on the page. A dash stands for no figure. */
public final class ChoiceColumns {
    /** Its two lines of heading in a terminal, and its title on a page. */
    public record Column<T>(String name, String unit, String title, Function<T, String> cell) {
        <R> Column<R> of(Function<R, T> part) {
            return new Column<>(name, unit, title, part.andThen(cell));
        }

        public boolean isEmptyIn(List<T> rows) {
            return rows.stream().map(cell).allMatch("-"::equals);
        }
    }

    private ChoiceColumns() {}

    /**
     * Of one point's schemes.
     *
     * @param all whether there is room for more than the chief ones
     */
    public static List<Column<ChoiceEntry>> ranking(List<ChoiceEntry> entries, Criteria criteria, boolean all) {
        List<Column<ChoiceEntry>> columns = new ArrayList<>(target(criteria));
        columns.addAll(figures(criteria));
        Metric ranked = criteria.ranked();
        if (!criteria.maximises()) {
            columns.add(new Column<>("gap", "dB", "Gap (dB)", entry -> NumberText.power(entry.gapDb())));
            columns.add(interval(
                    "gap", entry -> entry.gapInterval().map(NumberText::span).orElse("-")));
        } else {
            if (all || entries.stream().allMatch(entry -> entry.gain().isEmpty())) {
                columns.add(interval(ranked.label().heading(), entry -> MetricText.interval(ranked, entry.summary())));
            }
            columns.add(new Column<>("gain", "%", "Gain (%)", entry -> percent(entry.gain())));
            columns.add(interval(
                    "gain",
                    entry -> entry.gainInterval()
                            .map(ends -> NumberText.percentSpan(ends, 1))
                            .orElse("-")));
            if (all) {
                columns.add(new Column<>("behind", "%", "Behind the best (%)", entry -> percent(entry.shortfall())));
                columns.add(new Column<>("BLER", "", "BLER", entry -> MetricText.cell(Metric.BLER, entry.summary())));
            }
        }
        columns.add(new Column<>("backhaul", "kbit/s", "Backhaul (kbit/s)", entry -> kilobits(entry.backhaulBps())));
        if (all) {
            columns.add(busiestLink());
        }
        columns.add(onSite());
        columns.addAll(tuned(entries));
        return columns.stream().filter(column -> !column.isEmptyIn(entries)).toList();
    }

    /** What is ranked, and under a limit the errors too. */
    static List<Column<ChoiceEntry>> figures(Criteria criteria) {
        Metric ranked = criteria.ranked();
        Column<ChoiceEntry> figure = new Column<>(
                ranked.label().heading(),
                ranked.label().unit(),
                MetricText.title(ranked),
                entry -> MetricText.cell(ranked, entry.summary()));
        if (criteria.maximises()) {
            return List.of(figure);
        }
        String limited = criteria.limited().label().heading();
        return List.of(
                figure,
                new Column<>(limited, "", limited, entry -> ChoiceAnswer.errorRate(entry, criteria)),
                new Column<>(
                        limited,
                        "up to",
                        limited + " up to",
                        entry -> ChoiceAnswer.errorRateUpTo(entry, criteria).orElse("-")));
    }

    /** What is tuned to meet a limit. */
    static List<Column<ChoiceEntry>> target(Criteria criteria) {
        if (criteria.maximises()) {
            return List.of();
        }
        return List.of(
                new Column<>(
                        "target", "dB", "Target (dB)", entry -> String.format(Locale.ROOT, "%.2f", entry.sinrDb())),
                new Column<>(
                        "eta",
                        "",
                        "eta",
                        entry -> entry.eta().isPresent()
                                ? NumberText.plain(entry.eta().getAsDouble())
                                : "-"));
    }

    static Column<ChoiceEntry> busiestLink() {
        return new Column<>(
                "busiest link", "kbit/s", "Busiest link (kbit/s)", entry -> kilobits(ChoiceAnswer.busiestBps(entry)));
    }

    static Column<ChoiceEntry> onSite() {
        return new Column<>(
                "on site",
                "kbit/s",
                "On site (kbit/s)",
                entry ->
                        entry.summary().sendsOnSite() ? kilobits(entry.summary().onSiteBps()) : "-");
    }

    /** One for each key that was tuned for any of these. */
    static List<Column<ChoiceEntry>> tuned(List<ChoiceEntry> entries) {
        return entries.stream()
                .flatMap(entry -> entry.tuned().keySet().stream())
                .distinct()
                .map(key -> ofKey(key, (ChoiceEntry entry) -> entry.tuned().getOrDefault(key, "-")))
                .toList();
    }

    /** A terminal has the key's section above its last word. */
    static <T> Column<T> ofKey(String key, Function<T, String> value) {
        int word = key.lastIndexOf('.') + 1;
        return new Column<>(
                Names.shorten(word == 0 ? key : key.substring(0, word)),
                word == 0 ? "" : Names.shorten(key.substring(word)),
                key,
                value.andThen(Names::shorten));
    }

    private static Column<ChoiceEntry> interval(String of, Function<ChoiceEntry, String> cell) {
        return new Column<>("95% interval", "of " + of.replace(" throughput", ""), "95% interval of " + of, cell);
    }

    private static String percent(OptionalDouble share) {
        return share.isPresent() ? NumberText.tenths(100 * share.getAsDouble()) : "-";
    }

    /** Only no traffic at all shows as 0. */
    private static String kilobits(double bitsPerSecond) {
        return bitsPerSecond > 0 && bitsPerSecond < 500 ? "<1" : NumberText.whole(bitsPerSecond / 1000);
    }
}
