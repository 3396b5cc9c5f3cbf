package io.multicell.report;

import io.multicell.engine.results.Contest;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.Ranking;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sweep.SweepResult;
import io.multicell.engine.sweep.SweepResult.GridPoint;
import io.multicell.input.Quantity;
import io.multicell.report.page.Section;
import io.multicell.report.page.Table;
import io.multicell.report.table.CoordinationLoss;
import io.multicell.report.table.MetricText;
import io.multicell.report.table.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The winners and their ties, in a run or at each point of a sweep, or why none is named. */
final class LeadersSection {
    private static final int MOST_POINTS = 60;
    private static final String TOO_FEW = "Too few placements to rank.";
    private static final String TIES = "Schemes are tied if the 95% interval of their difference, over the same"
            + " resampled placements, holds 0; also if their median powers are within " + Metric.POWER_TIE_DB
            + " dB, or their"
            + " errors are too few to tell apart.";

    private static final String RATE_TIES = "Schemes are tied if the 95% interval of their difference, over the same"
            + " resampled placements, holds 0; also if their rates or throughputs are within "
            + Quantity.PERCENTAGE.format(Metric.TIE_SHARE) + ", or their errors are too few to tell apart.";

    /** The titles of the metrics that every winner is described by. */
    private static final Map<Metric, String> DESCRIBED =
            Map.of(Metric.SER, "Fewest errors", Metric.BLER, "Fewest block errors", Metric.MEDIAN_POWER, "Least power");

    private LeadersSection() {}

    static void fill(Section section, RunResult run, List<SummaryEntry> all) {
        Ranking ranking = Ranking.of(run.schemes());
        if (all.stream().allMatch(SummaryEntry::isAlwaysSilent)) {
            section.finding("No base station transmitted.", "There is no power to compare, and every user guessed.");
            return;
        }
        if (all.size() == 1) {
            section.finding("One scheme ran:", describe(all.get(0)));
        } else if (ranking.hasEnoughPlacements()) {
            for (Metric metric : ranking.contest().ranked()) {
                List<String> leaders = ranking.leadersIn(metric);
                String figure = leaders.isEmpty() || DESCRIBED.containsKey(metric)
                        ? ""
                        : ", at " + MetricText.cell(metric, winner(leaders, all)) + " "
                                + metric.label().unit();
                finding(section, title(metric) + figure + ":", leaders, all);
            }
            finding(section, "Least backhaul:", ranking.leastBackhaul(), all);
            section.note(ties(ranking.contest()));
        }
        if (!ranking.hasEnoughPlacements()) {
            section.finding(
                    TOO_FEW,
                    "This run has " + ranking.placements() + ", and others could give quite different figures. For"
                            + " winners and for intervals over placements, " + Ranking.remedy(run.scenario()) + ".");
        }
    }

    static void fill(Section section, SweepResult sweep) {
        List<GridPoint> ranked = sweep.points().stream()
                .filter(point -> point.ranking().hasEnoughPlacements())
                .toList();
        int unranked = sweep.points().size() - ranked.size();
        if (unranked > 0) {
            section.finding(
                    TOO_FEW,
                    "That holds at " + (ranked.isEmpty() ? "every point" : unranked + " of the points")
                            + ". For winners and for intervals over placements, " + Ranking.remedy(sweep.base()) + ".");
        }
        for (Contest contest : Contest.values()) {
            List<GridPoint> points = ranked.stream()
                    .filter(point -> point.ranking().contest() == contest)
                    .toList();
            if (!points.isEmpty()) {
                section.table(table(sweep, points.subList(0, Math.min(MOST_POINTS, points.size())), contest))
                        .note(ties(contest)
                                + (contest.isAtFullPower()
                                        ? ""
                                        : " Judge power together with "
                                                + contest.errors().label().heading()
                                                + ", since missing the target saves power.")
                                + (points.size() > MOST_POINTS
                                        ? " These are the first " + MOST_POINTS + " of " + points.size() + " points."
                                        : ""));
            }
        }
    }

    private static String ties(Contest contest) {
        return (contest.isAtFullPower() ? RATE_TIES : TIES)
                + (contest == Contest.RATE ? " Symbol-level schemes have no rate." : "");
    }

    private static String title(Metric metric) {
        return DESCRIBED.getOrDefault(
                metric,
                (metric.better() == Metric.Better.LOWER ? "Lowest " : "Highest ")
                        + metric.label().heading());
    }

    private static void finding(Section section, String opening, List<String> leaders, List<SummaryEntry> all) {
        if (!leaders.isEmpty()) {
            section.finding(
                    opening,
                    describe(winner(leaders, all)) + (leaders.size() == 1 ? "" : " Tied with " + ties(leaders) + "."));
        }
    }

    private static Table table(SweepResult sweep, List<GridPoint> points, Contest contest) {
        boolean byRate = contest.isAtFullPower();
        Metric errors = contest.errors();
        Metric beside = byRate ? contest.ranked().get(0) : Metric.MEDIAN_POWER;
        List<String> header = new ArrayList<>();
        sweep.axes().forEach(axis -> header.add(axis.key()));
        List<Metric> metrics = MetricText.shown(
                byRate ? List.of(beside, errors) : List.of(errors, beside),
                points.stream().flatMap(point -> point.entries().stream()).toList());
        for (Metric metric : metrics) {
            header.addAll(List.of(
                    title(metric),
                    errors.label().heading(),
                    byRate ? MetricText.title(beside) : "Median (dBm)",
                    "Fell back",
                    "Cut off",
                    "Partial",
                    "Tied with"));
        }
        Table table = new Table(header.toArray(String[]::new));
        for (GridPoint point : points) {
            List<Object> row = new ArrayList<>(point.values());
            metrics.forEach(metric ->
                    row.addAll(cells(metric, errors, beside, point.ranking().leadersIn(metric), point.entries())));
            table.row(row.toArray());
        }
        return table;
    }

    private static List<Object> cells(
            Metric metric, Metric errors, Metric beside, List<String> leaders, List<SummaryEntry> all) {
        if (leaders.isEmpty()) {
            return List.of(DESCRIBED.containsKey(metric) ? "silent" : "-", "-", "-", "-", "-", "-", "-");
        }
        SummaryEntry winner = winner(leaders, all);
        return List.of(
                winner.isAlwaysSilent() ? "silent" : winner.scheme(),
                MetricText.cell(errors, winner),
                MetricText.cell(beside, winner),
                CoordinationLoss.cell(winner, StationEvent.FALLBACK),
                CoordinationLoss.cell(winner, StationEvent.CUT_OFF),
                CoordinationLoss.cell(winner, StationEvent.PARTIAL),
                leaders.size() == 1 ? "-" : ties(leaders));
    }

    private static SummaryEntry winner(List<String> leaders, List<SummaryEntry> all) {
        return all.stream()
                .filter(entry -> entry.scheme().name().equals(leaders.get(0)))
                .findFirst()
                .orElseThrow();
    }

    private static String ties(List<String> leaders) {
        return String.join(", ", leaders.subList(1, leaders.size()));
    }

    private static String describe(SummaryEntry entry) {
        Metric rate = entry.value(Metric.BLER).isPresent() ? Metric.BLER : Metric.SER;
        String errors = entry.errors(rate).count() == 0
                ? "no error in " + NumberText.whole((double) entry.errors(rate).trials()) + " "
                        + rate.label().unit() + "s"
                : rate.label().heading() + " " + MetricText.cell(rate, entry)
                        + (entry.interval(rate).isEmpty() ? "" : " (" + MetricText.interval(rate, entry) + ")");
        String power = entry.isAlwaysSilent()
                ? " while always silent"
                : " at a median of " + MetricText.cell(Metric.MEDIAN_POWER, entry) + " dBm and a mean of "
                        + MetricText.cell(Metric.MEAN_POWER, entry) + " dBm";
        return entry.scheme().name() + ", with " + errors + power + ", for " + NumberText.whole(entry.bitsPerFrame())
                + " backhaul bits a frame"
                + (entry.sendsOnSite() ? " and " + NumberText.whole(entry.onSiteBitsPerFrame()) + " on site." : ".")
                + CoordinationLoss.sentence("It", entry);
    }
}
