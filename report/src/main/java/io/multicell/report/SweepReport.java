package io.multicell.report;

import static java.util.stream.Collectors.joining;

import io.multicell.engine.results.Contest;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sweep.SweepResult;
import io.multicell.engine.sweep.SweepResult.GridPoint;
import io.multicell.input.Names;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Figure;
import io.multicell.report.page.Page;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import io.multicell.report.table.MetricText;
import io.multicell.report.table.NumberText;
import io.multicell.report.table.RunWarnings;
import io.multicell.report.table.SweepTable;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scheme.Scheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sweep's report. One key runs along the x axis, and each setting of the others has charts of its own. */
public final class SweepReport {
    /** With more settings than these, the reader picks one at a time. */
    private static final int MOST_MULTIPLES = 6;

    private static final int MOST_ROWS = 120;

    private static final List<String> TARGETS = List.of("radio.sinr", "radio.sinr_offset");

    private static final Map<Metric, String> NOTES = Map.of(
            Metric.MEDIAN_POWER,
            "All base stations together, over frames that were not silent. A gap is silence throughout.",
            Metric.MEAN_POWER,
            "The mean of watts over the same frames. A few costly frames can lift it far above the median.",
            Metric.RATE_FAIR,
            "The geometric mean over users. Symbol-level schemes have no rate.",
            Metric.RATE_MEAN,
            "The mean over users. Symbol-level schemes have no rate.",
            Metric.RATE_EDGE,
            "The 5th percentile of users. Symbol-level schemes have no rate.",
            Metric.BLER,
            "The share of transport blocks that were not decoded to what was sent.",
            Metric.THROUGHPUT_FAIR,
            "The geometric mean over users of the bits in decoded blocks.",
            Metric.THROUGHPUT_MEAN,
            "The mean over users of the bits in decoded blocks.",
            Metric.THROUGHPUT_EDGE,
            "The 5th percentile of users.");

    /** Adds one scheme's point to its series. */
    private interface Plotter {
        void add(Series series, double x, SummaryEntry entry);
    }

    /** @param across the x axis, where it is not the varied key's */
    private record Plotted(String title, Optional<Axis> across, Axis axis, String note, Plotter plotter) {
        Plotted(String title, Axis axis, String note, Plotter plotter) {
            this(title, Optional.empty(), axis, note, plotter);
        }

        Plotted(String title, Axis axis, String note, ToDoubleFunction<SummaryEntry> value) {
            this(title, axis, note, (series, x, entry) -> series.add(x, value.applyAsDouble(entry)));
        }
    }

    private final SweepResult sweep;
    private final List<MetricText.ScoreColumn> scores;
    private final List<Plotted> measures;
    private final boolean onSite;
    private final int along;
    private final SweptAxis x;

    private SweepReport(SweepResult sweep) {
        this.sweep = sweep;
        List<SummaryEntry> all = sweep.points().stream()
                .flatMap(point -> point.entries().stream())
                .toList();
        scores = MetricText.columns(all, sweep.metrics(Contest::columns), true);
        onSite = all.stream().anyMatch(SummaryEntry::sendsOnSite);
        List<SweptAxis> axes = sweep.axes().stream().map(SweptAxis::of).toList();
        x = Collections.max(
                axes,
                Comparator.comparing((SweptAxis axis) ->
                                axis.numeric() && axis.values().size() > 1)
                        .thenComparing(axis -> axis.values().size()));
        along = axes.indexOf(x);
        measures = Stream.of(
                        againstPower(all), metrics(all, sweep.metrics(Contest::sweepCharts)), traffic(onSite), others())
                .flatMap(some -> some)
                .toList();
    }

    public static void write(Path file, SweepResult sweep) throws IOException {
        new SweepReport(sweep).page().write(file);
    }

    private Page page() {
        Page page = new Page(
                "multicell sweep: "
                        + Names.list(sweep.axes().stream()
                                .map(SweepResult.VariedKey::key)
                                .toList()),
                sweep.base().registry());
        page.notes("", SweepTable.notes(sweep));
        Section leaders = page.section("Which scheme leads");
        RunWarnings.of(sweep).forEach(line -> leaders.text(line + "."));
        LeadersSection.fill(leaders, sweep);
        Map<String, List<GridPoint>> settings = settings();
        if (settings.size() == 1) {
            page.section("Charts").charts(charts("", sweep.points()).toArray(Figure[]::new));
        } else if (settings.size() <= MOST_MULTIPLES) {
            for (Plotted measure : measures) {
                List<Chart> charts = new ArrayList<>();
                settings.forEach((name, points) -> charts.add(chart(measure, name, points)));
                page.section(measure.title()).note(measure.note()).multiples(charts);
            }
        } else {
            Map<String, List<Figure>> groups = new LinkedHashMap<>();
            settings.forEach((name, points) -> groups.put(name, charts(name, points)));
            page.section("Charts").choice("With", groups);
        }
        scores(page.section("Scores"));
        page.section("Scenario")
                .text("Each point is this scenario with the varied keys set. sweep.csv has all of the results.")
                .code(ScenarioWriter.yaml(sweep.base()));
        return page;
    }

    private void scores(Section section) {
        List<String> header = new ArrayList<>();
        sweep.axes().forEach(axis -> header.add(axis.key()));
        header.add("Scheme");
        scores.forEach(score -> header.add(score.title()));
        header.addAll(onSite ? List.of("Backhaul bits a frame", "On site") : List.of("Bits a frame"));
        Table table = new Table(header.toArray(String[]::new));
        int rows = 0;
        for (GridPoint point : sweep.points()) {
            for (SummaryEntry entry : point.entries()) {
                if (rows++ < MOST_ROWS) {
                    List<Object> row = new ArrayList<>(point.values());
                    row.add(entry.scheme());
                    scores.forEach(score -> row.add(score.cell().apply(entry)));
                    row.add(NumberText.whole(entry.bitsPerFrame()));
                    if (onSite) {
                        row.add(NumberText.whole(entry.onSiteBitsPerFrame()));
                    }
                    table.row(row.toArray());
                }
            }
        }
        section.table(table)
                .note("The interval is over placements."
                        + (rows > MOST_ROWS ? " These are the first " + MOST_ROWS + " of " + rows + " rows." : ""));
    }

    /** The points under each setting of the keys that are not on the x axis. */
    private Map<String, List<GridPoint>> settings() {
        Map<String, List<GridPoint>> settings = new LinkedHashMap<>();
        for (GridPoint point : sweep.points()) {
            String name = IntStream.range(0, sweep.axes().size())
                    .filter(axis -> axis != along)
                    .mapToObj(axis -> sweep.axes().get(axis).key() + " = "
                            + point.values().get(axis))
                    .collect(joining(", "));
            settings.computeIfAbsent(name, key -> new ArrayList<>()).add(point);
        }
        return settings;
    }

    private List<Figure> charts(String setting, List<GridPoint> points) {
        return measures.stream()
                .<Figure>map(measure -> chart(measure, setting, points).caption(measure.note()))
                .toList();
    }

    private Chart chart(Plotted measure, String setting, List<GridPoint> points) {
        Map<Scheme, Series> schemes = new TreeMap<>(sweep.base().registry().order());
        for (GridPoint point :
                points.stream().sorted(Comparator.comparingDouble(this::place)).toList()) {
            for (SummaryEntry entry : point.entries()) {
                Series series = schemes.computeIfAbsent(
                        entry.scheme(), scheme -> x.numeric() ? Series.line(scheme) : Series.points(scheme));
                measure.plotter().add(series, place(point), entry);
            }
        }
        Chart chart = new Chart(
                measure.title() + (setting.isEmpty() ? "" : ": " + setting),
                measure.across().orElse(x.axis()),
                measure.axis());
        schemes.values().forEach(chart::add);
        return chart;
    }

    private double place(GridPoint point) {
        return x.place(point.values().get(along));
    }

    /** At one target schemes differ in both power and errors, so a sweep of the target draws one against the other. */
    private Stream<Plotted> againstPower(List<SummaryEntry> all) {
        if (!TARGETS.contains(sweep.axes().get(along).key())
                || !x.numeric()
                || !sweep.points().stream().allMatch(point -> point.ranking().contest() == Contest.CODED_POWER)) {
            return Stream.empty();
        }
        return Stream.of(new Plotted(
                MetricCharts.title(Metric.BLER) + " against power",
                Optional.of(MetricCharts.axis(Metric.MEDIAN_POWER)),
                MetricCharts.axis(Metric.BLER),
                MetricCharts.caption("Each marker is one target. Lower and further left is better.", Metric.BLER, all),
                (series, target, entry) -> entry.value(Metric.MEDIAN_POWER)
                        .ifPresent(power -> MetricCharts.add(Metric.BLER, series, power, entry))));
    }

    /** What the schemes compete in comes first. */
    private static Stream<Plotted> metrics(List<SummaryEntry> all, List<Metric> order) {
        return MetricText.shown(order, all).stream()
                .map(metric -> new Plotted(
                        MetricCharts.title(metric),
                        MetricCharts.axis(metric),
                        MetricCharts.caption(NOTES.getOrDefault(metric, ""), metric, all),
                        (series, x, entry) -> MetricCharts.add(metric, series, x, entry)));
    }

    private static Stream<Plotted> traffic(boolean onSite) {
        Axis bits = Axis.log("Payload", "bits a frame");
        Plotted backhaul = new Plotted(
                "Backhaul",
                bits,
                "Reports, decisions and agents' messages. One-off statistics are left out.",
                SummaryEntry::bitsPerFrame);
        Plotted withinSites = new Plotted(
                "On site", bits, "The same within sites, which is no backhaul.", SummaryEntry::onSiteBitsPerFrame);
        return onSite ? Stream.of(backhaul, withinSites) : Stream.of(backhaul);
    }

    private static Stream<Plotted> others() {
        return Stream.of(
                new Plotted(
                        "Target met",
                        Axis.linear("Symbols", "%").covering(0, 100),
                        "Scored on the true channel, against the original target.",
                        entry -> 100 * entry.targetMet()),
                share("Backed off", StationEvent.BACKED_OFF, "The target was lowered until it could be met."),
                share(
                        "Fell back",
                        StationEvent.FALLBACK,
                        "The decision was late or lost, or the problem had no solution."),
                share("Cut off", StationEvent.CUT_OFF, "The decision was for the base station's own cell alone."),
                share(
                        "Partial decisions",
                        StationEvent.PARTIAL,
                        "The decision was for several cells, but not for all."));
    }

    private static Plotted share(String title, StationEvent event, String note) {
        return new Plotted(
                title,
                Axis.linear("Base-station frames", "%").covering(0, 100),
                note,
                entry -> 100 * entry.share(event));
    }
}
