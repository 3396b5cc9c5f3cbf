package io.multicell.report;

import io.multicell.backhaul.fault.Fault;
import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.report.Timeline.Bucket;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Figure;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import io.multicell.scenario.FaultSection;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The frames of a drop in order, with faults shaded. */
final class TimelineSection {
    /** More than these are shaded as one, without numbers. */
    private static final int MOST_NUMBERED = 12;

    private static final int SHADING_STEPS = 1000;

    private final Scenario scenario;
    private final List<SchemeResult> results;
    private final Map<Scheme, Timeline> timelines;
    private final long endNs;
    private final List<Fault> faults;
    private final double unitNs;
    private final Axis time;

    private TimelineSection(RunResult run, Map<Scheme, Timeline> timelines) {
        scenario = run.scenario();
        results = run.schemes();
        this.timelines = timelines;
        endNs = scenario.frames() * scenario.frame().durationNs();
        faults = faultsMet(scenario);
        boolean seconds = endNs > 5_000_000_000L;
        unitNs = seconds ? 1e9 : 1e6;
        time = Axis.linear("Time in the drop", seconds ? "s" : "ms").covering(0, endNs / unitNs);
    }

    static void fill(Section section, RunResult run, Map<Scheme, Timeline> timelines) {
        new TimelineSection(run, timelines).fill(section);
    }

    private void fill(Section section) {
        int width = timelines.values().iterator().next().framesPerBucket();
        section.text((width == 1
                        ? "Each point is one frame"
                        : "The run is long, so each point is the mean of up to " + width + " frames")
                + (scenario.drops() == 1 ? ". " : ", averaged over the " + scenario.drops() + " drops. ")
                + "frames.csv has every frame. "
                + (faults.isEmpty() ? "There were no faults." : "Faults are shaded." + lagInWords()));
        if (faults.size() > MOST_NUMBERED) {
            section.note("The scenario below lists the " + faults.size() + " faults.");
        } else if (!faults.isEmpty()) {
            Table table = new Table("Number", "Fault");
            for (int i = 0; i < faults.size(); i++) {
                table.row(i + 1, ScenarioWriter.flow(FaultSection.describe(faults.get(i))));
            }
            section.table(table);
        }
        List<Chart> charts = new ArrayList<>(List.of(
                chart("Symbol errors over time", Axis.log("SER", "errors a symbol"), Bucket::ser),
                chart("Power over time", Axis.linear("Power", "dBm"), Bucket::powerDbm)
                        .caption("Means are of decibels, over frames that were not silent. A gap is silence."),
                chart(
                        "Fallback over time",
                        Axis.linear("Base stations in fallback", "%").covering(0, 100),
                        Bucket::fallbackPercent),
                chart(
                                "Cut off over time",
                                Axis.linear("Base stations cut off", "%").covering(0, 100),
                                Bucket::cutOffPercent)
                        .caption("They followed a decision for their own cell alone."),
                chart(
                                "Partial decisions over time",
                                Axis.linear("Base stations", "%").covering(0, 100),
                                Bucket::partialPercent)
                        .caption("They followed a decision for several cells, but not for all."),
                chart("Backhaul over time", Axis.log("Payload", "bits a frame"), Bucket::bitsPerFrame)
                        .caption("Every kind, so the first frame includes the warm-up's statistics.")));
        if (!scenario.links().onSite().isEmpty()) {
            charts.add(
                    chart("On-site traffic over time", Axis.log("Payload", "bits a frame"), Bucket::onSiteBitsPerFrame)
                            .caption("The same within sites, which is no backhaul."));
        }
        section.charts(charts.toArray(Figure[]::new));
    }

    private String lagInWords() {
        long leadNs = longestLeadNs(faults);
        return leadNs == 0
                ? ""
                : " A frame is decided one lead before it is sent, so a fault's effect starts and ends up to that much"
                        + " later. A dashed outline is the fault moved by the longest lead of the schemes that meet it,"
                        + " here up to " + Numbers.milliseconds(leadNs).toPlainString()
                        + " ms. A base station that crashes is silent at once.";
    }

    private long longestLeadNs(List<Fault> met) {
        return results.stream()
                .filter(result -> met.stream()
                        .anyMatch(fault ->
                                fault.scheme() == null || result.scheme().name().equals(fault.scheme())))
                .mapToLong(SchemeResult::leadNs)
                .max()
                .orElse(0);
    }

    /** In the order that numbers them. */
    static List<Fault> faultsMet(Scenario scenario) {
        return scenario.faults().stream()
                .filter(fault -> wasMet(scenario, fault))
                .sorted(Comparator.comparingLong(Fault::atNs))
                .toList();
    }

    private static boolean wasMet(Scenario scenario, Fault fault) {
        int drop = fault.drop() == null ? 0 : fault.drop();
        return fault.atNs() < scenario.frames() * scenario.frame().durationNs()
                && drop < scenario.drops()
                && scenario.schemes().stream().anyMatch(scheme -> fault.meets(scheme.name(), drop));
    }

    private Chart chart(String title, Axis y, ToDoubleFunction<Bucket> value) {
        Chart chart = new Chart(title, time, y);
        timelines.forEach((scheme, timeline) -> {
            Series series = Series.line(scheme);
            for (Bucket bucket : timeline.buckets()) {
                series.add(bucket.middleFrame() * scenario.frame().durationNs() / unitNs, value.applyAsDouble(bucket));
            }
            chart.add(series);
        });
        if (faults.size() > MOST_NUMBERED) {
            shadeTogether(chart);
            return chart;
        }
        for (int i = 0; i < faults.size(); i++) {
            Fault fault = faults.get(i);
            chart.band(
                    fault.atNs() / unitNs,
                    endOf(fault) / unitNs,
                    String.valueOf(i + 1),
                    longestLeadNs(List.of(fault)) / unitNs);
        }
        return chart;
    }

    private void shadeTogether(Chart chart) {
        double stepNs = (double) endNs / SHADING_STEPS;
        BitSet faulty = new BitSet();
        faults.forEach(fault -> faulty.set((int) (fault.atNs() / stepNs), (int) Math.ceil(endOf(fault) / stepNs)));
        double lag = longestLeadNs(faults) / unitNs;
        int from = faulty.nextSetBit(0);
        while (from >= 0) {
            int to = faulty.nextClearBit(from);
            chart.band(from * stepNs / unitNs, to * stepNs / unitNs, "", lag);
            from = faulty.nextSetBit(to);
        }
    }

    private long endOf(Fault fault) {
        return Math.min(endNs, fault.endNs());
    }
}
