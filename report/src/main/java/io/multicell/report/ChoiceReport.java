package io.multicell.report;

import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChoiceResult;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.report.page.Badge;
import io.multicell.report.page.Figure;
import io.multicell.report.page.Page;
import io.multicell.report.page.Section;
import io.multicell.report.page.Table;
import io.multicell.report.table.ChoiceAnswer;
import io.multicell.report.table.CoordinationLoss;
import io.multicell.report.table.MetricText;
import io.multicell.report.table.NumberText;
import io.multicell.scenario.ScenarioWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
            result.warnings().forEach(line -> answer.text(line + "."));
            eachPoint(page, result);
        }
        page.section("Scenario")
                .text(
                        (result.axes().isEmpty() ? "Before" : "The first point's, before")
                                + " radio.sinr and radio.eta were tuned. Tuning and confirming each had these drops and frames.")
                .code(ScenarioWriter.yaml(first.scenario()));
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
        section.finding(ChoiceAnswer.verdict(point, criteria), ChoiceAnswer.standing(point))
                .text(ChoiceAnswer.assumptions(point.scenario()));
    }

    private static void ranking(Section section, ChosenPoint point, Criteria criteria) {
        boolean onSite =
                point.entries().stream().anyMatch(entry -> entry.summary().sendsOnSite());
        Table table = new Table(
                "Scheme",
                "Status",
                "Target (dB)",
                "eta",
                MetricText.title(criteria.ranked()),
                "Gap (dB)",
                "95% interval of gap",
                MetricText.title(criteria.limited()),
                MetricText.title(criteria.limited()) + " up to",
                onSite ? "Backhaul + on site (kbit/s)" : "Backhaul (kbit/s)",
                "Fell back",
                "Cut off",
                "Partial");
        for (ChoiceEntry entry : point.entries()) {
            String status = ChoiceAnswer.status(entry, point);
            SummaryEntry summary = entry.summary();
            table.row(
                    entry.scheme(),
                    point.best().contains(entry.name())
                            ? Badge.good(status)
                            : entry.meets() && entry.fitsBackhaul() ? Badge.mixed(status) : Badge.bad(status),
                    NumberText.plain(entry.sinrDb()),
                    entry.eta().isPresent() ? NumberText.plain(entry.eta().getAsDouble()) : "-",
                    MetricText.cell(criteria.ranked(), summary),
                    NumberText.power(entry.gapDb()),
                    entry.gapInterval().map(NumberText::span).orElse("-"),
                    ChoiceAnswer.errorRate(entry, criteria),
                    ChoiceAnswer.errorRateUpTo(entry, criteria).orElse("-"),
                    NumberText.whole(entry.backhaulBps() / 1000)
                            + (onSite ? " + " + NumberText.whole(summary.onSiteBps() / 1000) : ""),
                    CoordinationLoss.cell(summary, StationEvent.FALLBACK),
                    CoordinationLoss.cell(summary, StationEvent.CUT_OFF),
                    CoordinationLoss.cell(summary, StationEvent.PARTIAL));
        }
        section.table(table)
                .note(
                        "All figures are of drops that tuning never saw. The gap is from the least power. Schemes are tied if its"
                                + " interval holds 0, or it is under " + Metric.POWER_TIE_DB + " dB.");
        ChoiceAnswer.remarks(point).forEach(line -> section.note(line + "."));
    }
}
