package io.multicell.report;

import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.proto.wire.Kind;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How long messages took, against the lead that they had to fit in. */
final class TransitSection {
    private TransitSection() {}

    static void fill(Section section, RunResult run, Map<Scheme, TransitCounts> counts) {
        List<Chart> charts = new ArrayList<>();
        boolean tookTime = false;
        for (SchemeResult result : run.schemes()) {
            TransitCounts own = counts.getOrDefault(result.scheme(), new TransitCounts());
            List<Kind> kinds = own.kinds().stream()
                    .filter(kind -> kind != Kind.KIND_CONTROL
                            && (kind != Kind.KIND_STATISTICS || !own.kinds().contains(Kind.KIND_CSI)))
                    .toList();
            if (!kinds.isEmpty()) {
                charts.add(chart(result, own, kinds));
                tookTime |= result.leadNs() > 0
                        || kinds.stream()
                                .flatMap(kind -> own.steps(kind).stream())
                                .anyMatch(step -> step.ms() > 0);
            }
        }
        if (tookTime) {
            section.text(
                            "The share of messages that had arrived within each time of being sent. A report, the solve and its"
                                    + " answer must all fit in the lead. A curve that ends below 100% has messages that were lost, or still on their way at the end.")
                    .multiples(charts);
        } else {
            section.text(
                    "No message took any time to arrive. Set links.delay, links.rate or links.trace to see that change.");
        }
    }

    private static Chart chart(SchemeResult result, TransitCounts counts, List<Kind> kinds) {
        Chart chart = new Chart(
                "Transit times: " + result.scheme().name(),
                Axis.linear("Transit time", "ms").covering(0),
                Axis.linear("Messages arrived", "%").covering(0, 100));
        double leadMs = result.leadNs() / 1e6;
        double endMs = kinds.stream()
                .flatMap(kind -> counts.steps(kind).stream())
                .mapToDouble(TransitCounts.Arrived::ms)
                .reduce(leadMs, Math::max);
        for (Kind kind : kinds) {
            Series line = Series.line(kind == Kind.KIND_CSI ? "report" : Traffic.label(kind))
                    .like(result.scheme())
                    .hollow(kind != kinds.get(0));
            double share = 0;
            for (TransitCounts.Arrived step : counts.steps(kind)) {
                // A jump is drawn upright, since no message took a time between two steps.
                if (share == 0 || step.share() - share > 0.01) {
                    line.add(step.ms(), 100 * share);
                }
                share = step.share();
                line.add(step.ms(), 100 * share);
            }
            chart.add(line.add(endMs, 100 * share));
        }
        return counts.kinds().contains(Kind.KIND_CSI) || leadMs > 0
                ? chart.add(Series.guide("lead").add(leadMs, 0).add(leadMs, 100))
                : chart;
    }
}
