package io.multicell.report;

import static io.multicell.report.table.NumberText.percent;
import static io.multicell.report.table.NumberText.whole;

import io.multicell.engine.results.Contest;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.input.Names;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Figure;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import io.multicell.report.table.ComparisonTable;
import io.multicell.report.table.CoordinationLoss;
import io.multicell.report.table.MetricText;
import io.multicell.report.table.RunWarnings;
import io.multicell.scenario.Scenario.TraceChannel;
import java.util.ArrayList;
import java.util.List;

/** Backhaul bits against each score. */
final class ComparisonSection {
    private ComparisonSection() {}

    static void fill(Section section, RunResult run) {
        List<SummaryEntry> all = run.schemes().stream().map(SummaryEntry::of).toList();
        String trace = run.scenario().channel() instanceof TraceChannel traced
                ? "; channels from " + traced.source().files()
                : "";
        section.note(ComparisonTable.heading(run.scenario()) + trace);
        RunWarnings.of(run).forEach(line -> section.text(line + "."));
        LeadersSection.fill(section, run, all);
        Contest contest = Contest.of(run.scenario());
        section.charts(MetricText.shown(contest.runCharts(), all).stream()
                        .map(metric -> chart(metric, all))
                        .toArray(Figure[]::new))
                .table(table(run, all))
                .note("The interval is over placements. A mean far above the median tells of a few costly frames."
                        + " Bits are the payload of reports (up) and decisions (down). One-off statistics are under Bits."
                        + " Target met is a share of symbols; backed off, fell back, cut off, partial and silent are shares of"
                        + " base-station frames. Cut off is a decision for the station's own cell alone, and partial one for"
                        + " several cells but not all."
                        + (contest.isAtFullPower()
                                ? ""
                                : " A scheme that backs off or is silent saves power by missing its target."));
    }

    private static Chart chart(Metric metric, List<SummaryEntry> all) {
        Chart chart = new Chart(
                MetricCharts.title(metric) + " against backhaul",
                Axis.log("Backhaul payload", "bits a frame"),
                MetricCharts.axis(metric));
        for (SummaryEntry one : all) {
            if (metric.isRate() && one.value(metric).isEmpty()) {
                continue;
            }
            Series series = Series.points(one.scheme());
            MetricCharts.add(metric, series, one.bitsPerFrame(), one);
            chart.add(series);
        }
        boolean power = metric == Metric.MEDIAN_POWER;
        String opening = power
                ? "All base stations together, over frames that were not silent. Bits leave out one-off statistics."
                : "";
        if (all.stream().anyMatch(SummaryEntry::sendsOnSite)) {
            opening = (opening + " Bits within a site are no backhaul.").trim();
        }
        List<String> lacking = all.stream()
                .filter(one -> one.value(metric).isEmpty())
                .map(one -> one.scheme().name())
                .toList();
        String why = power ? " Always silent" : " Without this score";
        return chart.caption(MetricCharts.caption(opening, metric, all)
                + (lacking.isEmpty() ? "" : why + ", so not drawn: " + Names.list(lacking) + "."));
    }

    private static Table table(RunResult run, List<SummaryEntry> all) {
        Contest contest = Contest.of(run.scenario());
        List<MetricText.ScoreColumn> scores = MetricText.columns(all, contest.columns(), true);
        List<String> header = new ArrayList<>(List.of("Scheme"));
        scores.forEach(score -> header.add(score.title()));
        header.addAll(List.of(
                "Up (bits a frame)",
                "Down (bits a frame)",
                "Target met",
                "Backed off",
                "Fell back",
                "Cut off",
                "Partial",
                "Silent",
                "Lead (ms)"));
        boolean onSite = all.stream().anyMatch(SummaryEntry::sendsOnSite);
        if (onSite) {
            header.add(header.indexOf("Target met"), "Of both, on site");
        }
        Table table = new Table(header.toArray(String[]::new));
        for (SummaryEntry entry : ComparisonTable.inOrder(contest, all)) {
            SchemeResult result = run.schemes().get(all.indexOf(entry));
            List<Object> row = new ArrayList<>(List.of(result.scheme()));
            scores.forEach(score -> row.add(score.cell().apply(entry)));
            row.addAll(List.of(
                    whole(result.linkUse().upBitsPerFrame()),
                    whole(result.linkUse().downBitsPerFrame())));
            if (onSite) {
                row.add(whole(entry.onSiteBitsPerFrame()));
            }
            row.addAll(List.of(
                    percent(result.targetMet()),
                    percent(result.share(StationEvent.BACKED_OFF)),
                    percent(result.share(StationEvent.FALLBACK)),
                    CoordinationLoss.cell(entry, StationEvent.CUT_OFF),
                    CoordinationLoss.cell(entry, StationEvent.PARTIAL),
                    percent(result.share(StationEvent.SILENT)),
                    Numbers.milliseconds(result.leadNs()).toPlainString()));
            table.row(row.toArray());
        }
        return table;
    }
}
