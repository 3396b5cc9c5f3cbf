package io.multicell.report;

import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChoiceResult;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.StationEvent;
import io.multicell.input.Quantity;
import io.multicell.report.page.Badge;
import io.multicell.report.page.Figure;
import io.multicell.report.page.Page;
import io.multicell.report.page.Section;
import io.multicell.report.page.Table;
import io.multicell.report.table.ChoiceAnswer;
import io.multicell.report.table.ChoiceAssumptions;
import io.multicell.report.table.ChoiceColumns;
import io.multicell.report.table.ChoiceColumns.Column;
import io.multicell.report.table.ChoiceNotes;
import io.multicell.report.table.ChoiceTable;
import io.multicell.report.table.CoordinationLoss;
import io.multicell.scenario.ScenarioWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A choice's report: the answer, or a grid's map of them, and then each point's charts and ranking. */
public final class ChoiceReport {
    private static final int MOST_POINTS = 60;

    private ChoiceReport() {}

    public static void write(Path file, ChoiceResult result) throws IOException {
        Criteria criteria = result.criteria();
        ChosenPoint first = result.points().get(0);
        Page page = new Page("multicell choose", first.scenario().registry());
        Section answer = page.section("Which scheme to run");
        if (result.points().size() == 1) {
            answer(answer, first, criteria);
            result.warnings().forEach(line -> answer.text(line + "."));
            page.section("Charts")
                    .charts(new ChoiceCharts(first, criteria, "").all().toArray(Figure[]::new));
            ranking(page.section("Ranking"), first, criteria);
        } else {
            WinnersSection.fill(answer, result);
            ChoiceNotes.ofGrid(result.points(), result.criteria()).forEach(line -> answer.text(line + "."));
            result.warnings().forEach(line -> answer.text(line + "."));
            eachPoint(page, result);
        }
        page.section("Scenario")
                .text((result.axes().isEmpty() ? "Before" : "The first point's, before")
                        + " any key was tuned. Tuning and confirming each had these drops and frames.")
                .code(ScenarioWriter.yaml(first.scenario()));
        page.notes(ChoiceTable.answer(result), ChoiceTable.notes(result));
        page.write(file);
    }

    private static void eachPoint(Page page, ChoiceResult result) {
        Section charts = page.section("Charts");
        Section rankings = page.section("Ranking at each point");
        Map<String, List<Figure>> groups = new LinkedHashMap<>();
        for (ChosenPoint point :
                result.points().subList(0, Math.min(MOST_POINTS, result.points().size()))) {
            String name = IntStream.range(0, result.axes().size())
                    .mapToObj(axis -> result.axes().get(axis).key() + " = "
                            + point.values().get(axis))
                    .collect(Collectors.joining(", "));
            rankings.fold("Point " + groups.size() + ": " + name, inside -> {
                answer(inside, point, result.criteria());
                ranking(inside, point, result.criteria());
            });
            groups.put(name, new ChoiceCharts(point, result.criteria(), name).all());
        }
        charts.choice("With", groups);
        if (result.points().size() > MOST_POINTS) {
            rankings.note("These and the charts are of the first " + MOST_POINTS + " points. choice.json has all.");
        }
    }

    private static void answer(Section section, ChosenPoint point, Criteria criteria) {
        List<String> sentences = ChoiceAnswer.sentences(point, criteria);
        section.finding(sentences.get(0), String.join(" ", sentences.subList(1, sentences.size())));
    }

    private static void ranking(Section section, ChosenPoint point, Criteria criteria) {
        List<Column<ChoiceEntry>> columns = new ArrayList<>(ChoiceColumns.ranking(point.entries(), criteria, true));
        addShare(columns, "Fell back", StationEvent.FALLBACK, point);
        addShare(columns, "Cut off", StationEvent.CUT_OFF, point);
        addShare(columns, "Partial", StationEvent.PARTIAL, point);
        Table table = new Table(
                Stream.concat(Stream.of("Scheme", "Status"), columns.stream().map(Column::title))
                        .toArray(String[]::new));
        for (ChoiceEntry entry : point.entries()) {
            String status = ChoiceAnswer.status(entry, point, criteria);
            Badge badge = point.best().contains(entry.name())
                    ? Badge.good(status)
                    : entry.isRanked() ? Badge.mixed(status) : Badge.bad(status);
            table.row(Stream.concat(
                            Stream.of(entry.scheme(), badge),
                            columns.stream().map(column -> column.cell().apply(entry)))
                    .toArray());
        }
        section.table(table).note("All figures are of drops that tuning never saw. " + ties(point, criteria));
        ChoiceNotes.of(point, criteria).forEach(line -> section.note(line + "."));
        point.chosen().ifPresent(chosen -> section.note(ChoiceAssumptions.all(point.scenarioOf(chosen))));
    }

    private static void addShare(
            List<Column<ChoiceEntry>> columns, String title, StationEvent event, ChosenPoint point) {
        if (point.entries().stream().anyMatch(entry -> entry.summary().share(event) > 0)) {
            columns.add(new Column<>(title, "", title, entry -> CoordinationLoss.cell(entry.summary(), event)));
        }
    }

    private static String ties(ChosenPoint point, Criteria criteria) {
        if (!criteria.maximises()) {
            return "The gap is from the least power. Schemes are tied if its interval holds 0, or it is under "
                    + Metric.POWER_TIE_DB + " dB.";
        }
        return point.bestThatSendsNothing()
                        .map(base -> "The gain is on " + base.name() + ", the best scheme that sends nothing. ")
                        .orElse("")
                + "A scheme is tied with the best within " + Quantity.PERCENTAGE.format(Metric.TIE_SHARE)
                + ", or if the interval of their difference holds 0.";
    }
}
