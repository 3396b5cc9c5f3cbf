package io.multicell.report;

import io.multicell.engine.results.Metric;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sampling.Sample;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Page;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.table.MetricText;
import java.util.List;

/** The distribution of users' throughputs, if there is a code, and of their rates, unless all schemes are symbol-level. */
final class UserRatesSection {
    private UserRatesSection() {}

    static void addTo(Page page, RunResult run) {
        if (run.scenario().radio().hasCode()) {
            page.section("Users' throughputs")
                    .text(
                            "The bits of each user's decoded blocks in each drop, over all symbol periods, as in users.csv. Further right is better.")
                    .charts(distribution("throughputs", "Throughput", Metric.THROUGHPUT_EDGE, run.schemes())
                            .caption("The edge throughput is where a curve crosses 5%."));
        }
        List<SchemeResult> rated = run.schemes().stream()
                .filter(result -> result.firstEpisode().hasRate())
                .toList();
        if (rated.isEmpty()) {
            return;
        }
        Section section = page.section("Users' rates");
        section.text(
                "Each user's mean of log₂(1 + SINR) in each drop, as in users.csv. Further right is better. Symbol-level schemes have no rate.");
        MetricText.marginWarning(rated.stream().map(SummaryEntry::of).toList()).ifPresent(section::text);
        section.charts(distribution("rates", "Rate", Metric.RATE_EDGE, rated)
                .caption("The edge rate is where a curve crosses 5%."));
    }

    /** @param edge the metric whose sample holds every user's figure */
    private static Chart distribution(String plural, String axis, Metric edge, List<SchemeResult> schemes) {
        Chart chart = new Chart(
                "Distribution of users' " + plural, Axis.linear(axis, "bit/s/Hz"), Axis.linear("Users below", "%"));
        for (SchemeResult result : schemes) {
            Sample rates = result.sample(edge);
            Series line = Series.line(result.scheme());
            for (int percent = 0; percent <= 100; percent++) {
                line.add(rates.quantile(percent / 100.0).orElse(Double.NaN), percent);
            }
            chart.add(line);
        }
        return chart;
    }
}
