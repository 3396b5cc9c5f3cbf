package io.multicell.report.table;

import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChoiceResult;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.report.table.ChoiceColumns.Column;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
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
        String text = wrap(answer(result)) + "\n";
        if (result.points().size() == 1) {
            ChosenPoint point = result.points().get(0);
            text += wrap(ComparisonTable.heading(
                            point.chosen().map(point::scenarioOf).orElse(point.scenario())))
                    + ranked(point, result.criteria());
        } else {
            text += winners(result);
        }
        return text + "\n" + notes(result).stream().map(ChoiceTable::wrap).collect(Collectors.joining());
    }

    /** The paragraph above the table. */
    public static String answer(ChoiceResult result) {
        return result.points().size() == 1
                ? String.join(" ", ChoiceAnswer.sentences(result.points().get(0), result.criteria()))
                : overview(result);
    }

    /** The lines under the table. */
    public static List<String> notes(ChoiceResult result) {
        List<String> notes = new ArrayList<>();
        if (result.points().size() == 1) {
            notes.addAll(ChoiceNotes.of(result.points().get(0), result.criteria()));
        } else {
            notes.add("report.html has each point's whole answer, and it and choice.json rank all schemes there");
            notes.addAll(ChoiceNotes.ofGrid(result.points(), result.criteria()));
        }
        notes.addAll(result.warnings());
        return notes;
    }

    /** How often each scheme of a grid is the one to run. */
    public static String overview(ChoiceResult result) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        result.points()
                .forEach(point -> point.chosen().ifPresent(entry -> counts.merge(entry.name(), 1, Integer::sum)));
        int points = result.points().size();
        int unmet =
                points - counts.values().stream().mapToInt(Integer::intValue).sum();
        String aim = ChoiceAnswer.aim(result.criteria());
        boolean maximises = result.criteria().maximises();
        if (counts.isEmpty()) {
            return "No scheme " + (maximises ? "fits the backhaul" : "meets " + aim) + " at any of the " + points
                    + " points.";
        }
        String ofAll = " of " + points + (points == 1 ? " point" : " points");
        return "For " + aim + ", run "
                + counts.entrySet().stream()
                        .map(count -> count.getKey() + " (" + count.getValue() + ofAll + ")")
                        .collect(Collectors.joining(" or "))
                + "."
                + (unmet == 0
                        ? ""
                        : " No scheme " + (maximises ? "fits the backhaul" : "meets it") + " at " + unmet + ofAll
                                + ".");
    }

    private static String ranked(ChosenPoint point, Criteria criteria) {
        List<Column<ChoiceEntry>> columns = new ArrayList<>();
        columns.add(column("scheme", "", ChoiceEntry::name));
        columns.add(column("", "", entry -> ChoiceAnswer.status(entry, point, criteria)));
        columns.addAll(ChoiceColumns.ranking(point.entries(), criteria, false));
        return fitted(columns, point.entries());
    }

    private static String winners(ChoiceResult result) {
        Criteria criteria = result.criteria();
        List<ChosenPoint> points = result.points();
        List<Integer> rows =
                IntStream.range(0, Math.min(MAX_ROWS, points.size())).boxed().toList();
        List<ChoiceEntry> shown = rows.stream()
                .map(points::get)
                .map(point -> point.chosen().orElse(point.entries().get(0)))
                .toList();
        List<Column<Integer>> columns = new ArrayList<>(List.of(column("point", "", String::valueOf)));
        for (int i = 0; i < result.axes().size(); i++) {
            int axis = i;
            columns.add(ChoiceColumns.ofKey(
                    result.axes().get(axis).key(),
                    row -> points.get(row).values().get(axis)));
        }
        columns.add(column(
                "run",
                points.stream().anyMatch(point -> point.best().isEmpty()) ? "(nearest)" : "",
                row -> points.get(row).best().isEmpty()
                        ? "(" + shown.get(row).name() + ")"
                        : shown.get(row).name()));
        columns.add(column(
                "ties",
                "",
                row -> String.valueOf(Math.max(0, points.get(row).best().size() - 1))));
        ChoiceColumns.figures(criteria).forEach(column -> columns.add(column.of(shown::get)));
        columns.add(column(
                criteria.maximises() ? "gain" : "saves",
                "",
                row -> ChoiceAnswer.shortGain(points.get(row), criteria, shown.get(row))
                        .orElse("-")));
        columns.add(column(
                "on sending",
                "nothing",
                row -> points.get(row)
                        .bestThatSendsNothing()
                        .map(ChoiceEntry::name)
                        .orElse("-")));
        columns.add(ChoiceColumns.busiestLink().of(shown::get));
        columns.add(ChoiceColumns.onSite().of(shown::get));
        ChoiceColumns.target(criteria).forEach(column -> columns.add(column.of(shown::get)));
        ChoiceColumns.tuned(shown).forEach(column -> columns.add(column.of(shown::get)));
        columns.removeIf(column -> column.isEmptyIn(rows));
        return fitted(columns, rows)
                + (points.size() > MAX_ROWS
                        ? "... and " + (points.size() - MAX_ROWS) + " more points in choice.json\n"
                        : "");
    }

    private static <T> Column<T> column(String name, String unit, Function<T, String> cell) {
        return new Column<>(name, unit, name, cell);
    }

    /** Columns that do not fit go on in a further table, which repeats the first. */
    private static <T> String fitted(List<Column<T>> columns, List<T> rows) {
        for (int count = columns.size(); ; count--) {
            TextTable<T> table = new TextTable<>();
            columns.subList(0, count)
                    .forEach(column -> table.column(column.name(), column.unit(), column.cell()::apply));
            String text = table.render(rows);
            if (count <= 2 || text.lines().allMatch(line -> line.length() <= MAX_COLUMNS)) {
                List<Column<T>> rest = new ArrayList<>(columns);
                rest.subList(1, count).clear();
                return rest.size() == 1 ? text : text + "\n" + fitted(rest, rows);
            }
        }
    }

    /** Breaks between words, and ends the last line. */
    private static String wrap(String text) {
        return text.replaceAll(" +", " ").replaceAll("(.{1," + MAX_COLUMNS + "}|\\S+)(?: |$)", "$1\n");
    }
}
