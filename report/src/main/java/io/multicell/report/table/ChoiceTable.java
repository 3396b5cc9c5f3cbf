package io.multicell.report.table;

import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChoiceResult;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.results.Metric;
import io.multicell.input.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a choice prints: the answer and the ranked schemes, or for a grid a row for each point. */
public final class ChoiceTable {
    private static final int MAX_ROWS = 60;
    private static final int MAX_COLUMNS = 100;

    private ChoiceTable() {}

    public static String of(ChoiceResult result) {
        List<String> notes = new ArrayList<>();
        String text;
        if (result.points().size() == 1) {
            ChosenPoint point = result.points().get(0);
            text = wrap(String.join(
                            " ",
                            ChoiceAnswer.verdict(point, result.criteria()),
                            ChoiceAnswer.standing(point),
                            ChoiceAnswer.assumptions(point.scenario())))
                    + "\n" + ComparisonTable.heading(point.scenario()) + "\n" + ranked(point, result.criteria());
            notes.addAll(ChoiceAnswer.remarks(point));
        } else {
            text = wrap(overview(result)) + "\n" + winners(result);
            notes.add("report.html and choice.json rank all schemes at each point, and say which were stopped early");
        }
        notes.addAll(result.warnings());
        return text + "\n" + notes.stream().map(ChoiceTable::wrap).collect(Collectors.joining());
    }

    /** How often each scheme of a grid is the one to run. */
    public static String overview(ChoiceResult result) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        result.points()
                .forEach(point -> point.chosen().ifPresent(entry -> counts.merge(entry.name(), 1, Integer::sum)));
        int points = result.points().size();
        int unmet =
                points - counts.values().stream().mapToInt(Integer::intValue).sum();
        String limit = ChoiceAnswer.limit(result.criteria());
        if (counts.isEmpty()) {
            return "No scheme meets " + limit + " at any of the " + points + " points.";
        }
        String ofAll = " of " + points + (points == 1 ? " point" : " points");
        return "For " + limit + ", run "
                + counts.entrySet().stream()
                        .map(count -> count.getKey() + " (" + count.getValue() + ofAll + ")")
                        .collect(Collectors.joining(" or "))
                + "." + (unmet == 0 ? "" : " No scheme meets it at " + unmet + ofAll + ".");
    }

    private static String ranked(ChosenPoint point, Criteria criteria) {
        return withFigures(
                        new TextTable<ChoiceEntry>()
                                .column("scheme", "", ChoiceEntry::name)
                                .column("", "", entry -> ChoiceAnswer.status(entry, point)),
                        entry -> entry,
                        criteria)
                .column("gap", "dB", entry -> NumberText.power(entry.gapDb()))
                .column(
                        "95% interval",
                        "of gap",
                        entry -> entry.gapInterval().map(NumberText::span).orElse("-"))
                .render(point.entries());
    }

    private static String winners(ChoiceResult result) {
        List<ChosenPoint> points = result.points();
        Function<Integer, ChoiceEntry> shown = point ->
                points.get(point).chosen().orElse(points.get(point).entries().get(0));
        TextTable<Integer> table = new TextTable<Integer>().column("point", "", point -> point);
        for (int i = 0; i < result.axes().size(); i++) {
            int axis = i;
            table.column(
                    Names.shorten(result.axes().get(axis).key()),
                    "",
                    point -> Names.shorten(points.get(point).values().get(axis)));
        }
        table.column(
                "run",
                "(nearest)",
                point -> points.get(point).best().isEmpty()
                        ? "(" + shown.apply(point).name() + ")"
                        : shown.apply(point).name());
        return withFigures(table, shown, result.criteria())
                        .column(
                                "ties",
                                "",
                                point -> Math.max(0, points.get(point).best().size() - 1))
                        .render(IntStream.range(0, Math.min(MAX_ROWS, points.size()))
                                .boxed()
                                .toList())
                + (points.size() > MAX_ROWS
                        ? "... and " + (points.size() - MAX_ROWS) + " more points in choice.json\n"
                        : "");
    }

    private static <T> TextTable<T> withFigures(TextTable<T> table, Function<T, ChoiceEntry> entry, Criteria criteria) {
        Metric ranked = criteria.ranked();
        String limited = criteria.limited().label().heading();
        return table.column("target", "dB", entry.andThen(one -> String.format(Locale.ROOT, "%.2f", one.sinrDb())))
                .column(
                        "eta",
                        "",
                        entry.andThen(one -> one.eta().isPresent()
                                ? NumberText.plain(one.eta().getAsDouble())
                                : "-"))
                .column(
                        ranked.label().heading(),
                        ranked.label().unit(),
                        entry.andThen(one -> MetricText.cell(ranked, one.summary())))
                .column(limited, "", entry.andThen(one -> ChoiceAnswer.errorRate(one, criteria)))
                .column(
                        limited,
                        "up to",
                        entry.andThen(
                                one -> ChoiceAnswer.errorRateUpTo(one, criteria).orElse("-")))
                .column("backhaul", "kbit/s", entry.andThen(one -> NumberText.whole(one.backhaulBps() / 1000)));
    }

    /** Breaks between words, and ends the last line. */
    private static String wrap(String text) {
        return text.replaceAll(" +", " ").replaceAll("(.{1," + MAX_COLUMNS + "}|\\S+)(?: |$)", "$1\n");
    }
}
