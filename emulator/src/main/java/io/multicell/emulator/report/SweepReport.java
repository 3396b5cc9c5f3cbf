package io.multicell.emulator.report;

import static java.util.stream.Collectors.joining;

import io.multicell.emulator.input.Names;
import io.multicell.emulator.page.Axis;
import io.multicell.emulator.page.Chart;
import io.multicell.emulator.page.Figure;
import io.multicell.emulator.page.Page;
import io.multicell.emulator.page.Section;
import io.multicell.emulator.page.Series;
import io.multicell.emulator.page.Table;
import io.multicell.emulator.results.Display;
import io.multicell.emulator.results.SummaryEntry;
import io.multicell.emulator.results.SweepResult;
import io.multicell.emulator.results.SweepResult.Point;
import io.multicell.emulator.scenario.ScenarioWriter;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A sweep's report. One key runs along the x axis, and each setting of the others has charts of its own. */
public final class SweepReport {
    /** With more settings than these, the reader picks one at a time. */
    private static final int MOST_MULTIPLES = 6;

    private static final int MOST_ROWS = 60;

    private record Measure(String title, Axis axis, String note, ToDoubleFunction<SummaryEntry> value) {}

    private static final Measure SER = new Measure(
            "Symbol errors", Axis.log("SER", "errors a symbol"), AnswerSection.INTERVALS, entry -> entry.number("ser"));

    private static final List<Measure> MEASURES = List.of(
            SER,
            new Measure(
                    "Power",
                    Axis.linear("Median power", "dBm"),
                    "All base stations together, over frames that were not silent. A gap is silence throughout.",
                    entry -> entry.powerDbm().orElse(Double.NaN)),
            new Measure(
                    "Backhaul",
                    Axis.log("Payload", "bits a frame"),
                    "Reports and decisions. One-off statistics are left out.",
                    SummaryEntry::bitsPerFrame),
            share("Target met", "Symbols", "target_met", "Scored on the true channel, against the original target."),
            share("Backed off", "Base-station frames", "backed_off", "The target was lowered until it could be met."),
            share(
                    "Fell back",
                    "Base-station frames",
                    "fallback",
                    "The decision was late or lost, or the problem had no solution."));

    private final SweepResult sweep;
    private final int along;
    private final SweptAxis x;

    private SweepReport(SweepResult sweep) {
        this.sweep = sweep;
        List<SweptAxis> axes = sweep.axes().stream().map(SweptAxis::of).toList();
        x = Collections.max(
                axes,
                Comparator.comparing((SweptAxis axis) ->
                                axis.numeric() && axis.values().size() > 1)
                        .thenComparing(axis -> axis.values().size()));
        along = axes.indexOf(x);
    }

    public static void write(Path file, SweepResult sweep) throws IOException {
        new SweepReport(sweep).page().write(file);
    }

    private Page page() {
        Page page = new Page("multicell sweep: "
                + Names.list(sweep.axes().stream().map(SweepResult.Axis::key).toList()));
        leaders(page.section("Which scheme leads"));
        Map<String, List<Point>> settings = settings();
        if (settings.size() == 1) {
            page.section("Charts").charts(charts("", sweep.points()).toArray(Figure[]::new));
        } else if (settings.size() <= MOST_MULTIPLES) {
            for (Measure measure : MEASURES) {
                List<Chart> charts = new ArrayList<>();
                settings.forEach((name, points) -> charts.add(chart(measure, name, points)));
                page.section(measure.title()).note(measure.note()).multiples(charts);
            }
        } else {
            Map<String, List<Figure>> groups = new LinkedHashMap<>();
            settings.forEach((name, points) -> groups.put(name, charts(name, points)));
            page.section("Charts").choice("With", groups);
        }
        page.section("Scenario")
                .text("Each point is this scenario with the varied keys set. sweep.csv has all of the results.")
                .code(ScenarioWriter.yaml(sweep.base()));
        return page;
    }

    private void leaders(Section section) {
        List<String> header = new ArrayList<>();
        sweep.axes().forEach(axis -> header.add(axis.key()));
        List<String> figures = List.of("SER", "Power (dBm)", "Bits a frame", "Fell back");
        header.add("Fewest errors");
        header.addAll(figures);
        header.addAll(List.of("Ties", "Least power"));
        header.addAll(figures);
        Table table = new Table(header.toArray(String[]::new));
        for (Point point :
                sweep.points().subList(0, Math.min(MOST_ROWS, sweep.points().size()))) {
            List<Standing> all = point.schemes().stream()
                    .map(SummaryEntry::new)
                    .map(Standing::of)
                    .toList();
            List<Object> row = new ArrayList<>(point.values());
            row.addAll(cells(Standing.fewestErrors(all)));
            row.add(Standing.fewestErrors(all).tiedWith(all).size());
            row.addAll(cells(Standing.leastPower(all)));
            table.row(row.toArray());
        }
        section.table(table)
                .note("Ties counts the other schemes whose SER is within sampling error of the lowest. Judge power"
                        + " together with SER, since missing the target saves power."
                        + (sweep.points().size() > MOST_ROWS
                                ? " These are the first " + MOST_ROWS + " of "
                                        + sweep.points().size() + " points."
                                : ""));
    }

    private static List<Object> cells(Standing leader) {
        return List.of(
                leader.powerDbm().isEmpty() ? "silent" : leader.scheme(),
                Display.ser(leader.ser()),
                Display.power(leader.powerDbm()),
                Display.whole(leader.bits()),
                Display.percent(leader.fallback()));
    }

    /** The points under each setting of the keys that are not on the x axis. */
    private Map<String, List<Point>> settings() {
        Map<String, List<Point>> settings = new LinkedHashMap<>();
        for (Point point : sweep.points()) {
            String name = IntStream.range(0, sweep.axes().size())
                    .filter(axis -> axis != along)
                    .mapToObj(axis -> sweep.axes().get(axis).key() + " = "
                            + point.values().get(axis))
                    .collect(joining(", "));
            settings.computeIfAbsent(name, key -> new ArrayList<>()).add(point);
        }
        return settings;
    }

    private List<Figure> charts(String setting, List<Point> points) {
        return MEASURES.stream()
                .<Figure>map(measure -> chart(measure, setting, points).caption(measure.note()))
                .toList();
    }

    private Chart chart(Measure measure, String setting, List<Point> points) {
        Map<Scheme, Series> schemes = new TreeMap<>(SchemeRegistry.BUILT_IN.order());
        for (Point point :
                points.stream().sorted(Comparator.comparingDouble(this::place)).toList()) {
            for (SummaryEntry entry :
                    point.schemes().stream().map(SummaryEntry::new).toList()) {
                Series series = schemes.computeIfAbsent(
                        entry.scheme(), scheme -> x.numeric() ? Series.line(scheme) : Series.points(scheme));
                double value = measure.value().applyAsDouble(entry);
                if (measure.equals(SER)) {
                    series.add(place(point), value, entry.number("ser_low"), entry.number("ser_high"));
                } else {
                    series.add(place(point), value);
                }
            }
        }
        Chart chart = new Chart(measure.title() + (setting.isEmpty() ? "" : ": " + setting), x.axis(), measure.axis());
        schemes.values().forEach(chart::add);
        return chart;
    }

    private double place(Point point) {
        return x.place(point.values().get(along));
    }

    private static Measure share(String title, String of, String field, String note) {
        return new Measure(title, Axis.linear(of, "%").covering(0, 100), note, entry -> 100 * entry.number(field));
    }
}
