package io.multicell.report;

import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.choice.PointChoice;
import io.multicell.engine.results.Metric;
import io.multicell.engine.sampling.Interval;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Figure;
import io.multicell.report.page.Series;
import io.multicell.report.table.ChoiceAnswer;
import io.multicell.report.table.NumberText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** One point of a choice: what is ranked against traffic, and under a limit against errors too, and what tuning saw. */
final class ChoiceCharts {
    private final ChosenPoint point;
    private final Criteria criteria;
    private final Axis ranked;
    private final String suffix;

    /** @param name of the point; empty if it is the only one */
    ChoiceCharts(ChosenPoint point, Criteria criteria, String name) {
        this.point = point;
        this.criteria = criteria;
        ranked = MetricCharts.axis(criteria.ranked());
        suffix = name.isEmpty() ? "" : ": " + name;
    }

    List<Figure> all() {
        List<Figure> charts = new ArrayList<>();
        if (!criteria.maximises()) {
            charts.add(againstErrors());
        } else {
            point.bestThatSendsNothing().map(this::gains).ifPresent(charts::add);
        }
        charts.add(againstBackhaul());
        if (point.entries().stream().anyMatch(entry -> entry.summary().sendsOnSite())) {
            charts.add(against(
                            "traffic on site",
                            "On site",
                            entry -> entry.summary().onSiteBps())
                    .caption("The sum over all links within a site, which are no backhaul."));
        }
        if (!criteria.maximises()) {
            charts.add(tuning());
        }
        return charts;
    }

    /** Of the schemes that meet any limit, those that no other beats on both the figure and backhaul, by backhaul. */
    List<ChoiceEntry> unbeaten() {
        List<ChoiceEntry> unbeaten = new ArrayList<>();
        point.entries().stream()
                .filter(ChoiceEntry::meets)
                .sorted(Comparator.comparingDouble(ChoiceEntry::backhaulBps).thenComparingDouble(this::cost))
                .forEachOrdered(entry -> {
                    if (unbeaten.isEmpty() || cost(entry) < cost(unbeaten.get(unbeaten.size() - 1))) {
                        unbeaten.add(entry);
                    }
                });
        return unbeaten;
    }

    private Chart againstErrors() {
        Chart chart = errorChart("Power against " + criteria.limited().label().heading());
        for (ChoiceEntry entry : point.entries()) {
            Interval bar = MetricCharts.bar(criteria.limited(), entry.summary());
            chart.add(marker(entry)
                    .add(
                            ranked(entry),
                            entry.summary().errors(criteria.limited()).value(),
                            bar.low(),
                            bar.high())
                    .note(ChoiceAnswer.settings(entry, criteria)));
        }
        return chart.add(limit(point.entries().stream().mapToDouble(this::ranked)))
                .caption(MetricCharts.caption(
                        "Each scheme at its tuned settings, on the confirming drops. Hollow markers miss the limit.",
                        criteria.limited(),
                        point.entries().stream().map(ChoiceEntry::summary).toList()));
    }

    private Chart gains(ChoiceEntry baseline) {
        Chart chart = new Chart(
                "Gain against the busiest link" + suffix,
                Axis.log("Busiest link", "kbit/s"),
                Axis.linear("Gain on " + baseline.name(), "%"));
        for (ChoiceEntry entry : point.entries()) {
            Interval bar = entry.gainInterval().orElse(new Interval(Double.NaN, Double.NaN));
            chart.add(marker(entry)
                    .add(
                            ChoiceAnswer.busiestBps(entry) / 1000,
                            100 * entry.gain().orElse(Double.NaN),
                            100 * bar.low(),
                            100 * bar.high())
                    .note(ChoiceAnswer.settings(entry, criteria)));
        }
        return chart.caption("The gain on the best scheme that sends nothing. Any bars are 95% intervals. They compare"
                + " schemes on the same placements.");
    }

    private Chart againstBackhaul() {
        Chart chart = against("backhaul", "Backhaul", ChoiceEntry::backhaulBps);
        List<ChoiceEntry> unbeaten = unbeaten();
        if (unbeaten.isEmpty()) {
            return chart.caption("No scheme meets the limit.");
        }
        Series line = Series.guide("unbeaten");
        unbeaten.forEach(
                entry -> line.add(entry.backhaulBps() / 1000, ranked(entry)).note(entry.name()));
        String names = unbeaten.stream().map(ChoiceEntry::name).collect(Collectors.joining(", "));
        String opening = criteria.maximises()
                ? "No other scheme beats these on both: " + names + "."
                : "Of those that meet the " + criteria.limited().label().heading()
                        + " limit, no other beats these on both: " + names + ". Hollow markers miss the limit.";
        return chart.add(line)
                .caption(MetricCharts.caption(
                        opening + " Backhaul is the sum over all links that leave a site.",
                        criteria.ranked(),
                        point.entries().stream().map(ChoiceEntry::summary).toList()));
    }

    private Chart against(String traffic, String axis, ToDoubleFunction<ChoiceEntry> bitsPerSecond) {
        Metric metric = criteria.ranked();
        String title = (metric.isPower() ? "Power" : metric.label().title()) + " against " + traffic + suffix;
        Chart chart = new Chart(title, Axis.log(axis, "kbit/s"), ranked);
        for (ChoiceEntry entry : point.entries()) {
            Interval bar = MetricCharts.bar(metric, entry.summary());
            chart.add(marker(entry)
                    .add(bitsPerSecond.applyAsDouble(entry) / 1000, ranked(entry), bar.low(), bar.high())
                    .note(ChoiceAnswer.settings(entry, criteria)));
        }
        return chart;
    }

    private Chart tuning() {
        Chart chart = errorChart("What tuning saw");
        DoubleStream.Builder powers = DoubleStream.builder();
        for (ChoiceEntry entry : point.entries()) {
            Series series = Series.line(entry.scheme());
            List<PointChoice.CurvePoint> curve = point.choice().curves().getOrDefault(entry.name(), List.of());
            for (PointChoice.CurvePoint tried : curve) {
                series.add(tried.ranked(), tried.errorRate())
                        .note(NumberText.plain(tried.sinrDb()) + " dB, on " + entry.tuningDrops() + " drops");
                powers.add(tried.ranked());
            }
            if (!curve.isEmpty()) {
                chart.add(series);
            }
        }
        return chart.add(limit(powers.build()))
                .caption(
                        "The targets that were played to the end of a scheme's last round, at its chosen eta. These are other"
                                + " drops, and fewer for a scheme that stopped early, so do not rank by them.");
    }

    private Chart errorChart(String title) {
        return new Chart(title + suffix, ranked, MetricCharts.axis(criteria.limited()));
    }

    private Series limit(DoubleStream powersDbm) {
        DoubleSummaryStatistics span = powersDbm.filter(Double::isFinite).summaryStatistics();
        return Series.guide("limit")
                .add(span.getMin() - 0.5, criteria.limit())
                .add(span.getMax() + 0.5, criteria.limit());
    }

    private Series marker(ChoiceEntry entry) {
        return Series.points(entry.scheme()).hollow(!entry.meets());
    }

    private double cost(ChoiceEntry entry) {
        return criteria.ranked().cost(entry.summary().value(criteria.ranked()));
    }

    private double ranked(ChoiceEntry entry) {
        return entry.summary().value(criteria.ranked()).orElse(Double.NaN);
    }
}
