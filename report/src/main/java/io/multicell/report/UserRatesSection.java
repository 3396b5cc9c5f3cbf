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

/** The distribution of users' rates. A run of symbol-level schemes alone has no such section. */
final class UserRatesSection {
    private UserRatesSection() {}

    static void addTo(Page page, RunResult run) {
        List<SchemeResult> rated = run.schemes().stream()
                .filter(result -> result.firstEpisode().hasRate())
                .toList();
        if (rated.isEmpty()) {
            return;
        }
        Chart chart = new Chart(
                "Distribution of users' rates", Axis.linear("Rate", "bit/s/Hz"), Axis.linear("Users below", "%"));
        for (SchemeResult result : rated) {
            Sample rates = result.sample(Metric.RATE_EDGE);
            Series line = Series.line(result.scheme());
            for (int percent = 0; percent <= 100; percent++) {
                line.add(rates.quantile(percent / 100.0).orElse(Double.NaN), percent);
            }
            chart.add(line);
        }
        Section section = page.section("Users' rates");
        section.text(
                "Each user's mean of log₂(1 + SINR) in each drop, as in users.csv. Further right is better. Symbol-level schemes have no rate.");
        MetricText.marginWarning(rated.stream().map(SummaryEntry::of).toList()).ifPresent(section::text);
        section.charts(chart.caption("The edge rate is where a curve crosses 5%."));
    }
}
