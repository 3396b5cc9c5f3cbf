package io.multicell.paper;

import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.OperatingPoint;
import io.multicell.paper.survey.Survey;
import io.multicell.paper.survey.Trials;
import io.multicell.precoding.Status;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import io.multicell.report.table.NumberText;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Who sends the power, and what SINR users get from it. */
final class SignalFigures {
    private static final List<ComparedScheme> SCORED = Stream.concat(
                    ComparedScheme.PROPOSED.stream(), Stream.of(ComparedScheme.COMP_IMPERFECT))
            .toList();
    private static final double BIN_DB = 0.25;
    /** Edges of the bins that are drawn, in bins above the target. */
    private static final int FIRST_EDGE = -20;

    private static final int LAST_EDGE = 40;

    private final Survey survey;

    SignalFigures(Survey survey) {
        this.survey = survey;
    }

    void stations(Section section) {
        section.text("Cells 0 and 1 each have three users, 250 m from the site and facing the corner that all three"
                        + " cells share. Cell 2 has none. The paper gives no positions, and bs-2's share depends on"
                        + " them.")
                .charts(OperatingPoint.BOTH_TARGETS.stream()
                        .map(point -> shares(point.atEdge()))
                        .toArray(Chart[]::new));
        Table table = new Table(
                "Scheme", "Target", "Feasible drops of " + survey.drops(), "bs-0 (µW)", "bs-1 (µW)", "bs-2 (µW)");
        for (OperatingPoint base : OperatingPoint.BOTH_TARGETS) {
            for (ComparedScheme compared : ComparedScheme.EIGHT) {
                Trials trials = survey.at(base.atEdge(), compared);
                Stream<String> powers = IntStream.range(0, OperatingPoint.CELLS)
                        .mapToObj(bs -> trials.median(trial -> 1e6 * trial.stationPowerW()[bs]))
                        .map(power -> drawn(trials) ? NumberText.tenths(power.value()) : "");
                table.row(Stream.concat(Stream.of(compared.scheme(), base.target(), Plots.feasible(trials)), powers)
                        .toArray());
            }
        }
        section.table(table).note("Each power is a median over that scheme's own feasible drops.");
    }

    void sinr(Section section) {
        section.text("Each user's SINR on the true channel, over the feasible drops, with nine users and a CSI error of"
                + " 0.01. The prob schemes promise the target to 80% of users. A scheme is drawn where at least half of"
                + " the drops are feasible. Target met is strict here, without the 0.05 dB that a run allows.");
        for (OperatingPoint point : OperatingPoint.BOTH_TARGETS) {
            section.multiples(
                    SCORED.stream().map(compared -> density(point, compared)).toList());
        }
        section.charts(
                OperatingPoint.BOTH_TARGETS.stream().map(this::cumulative).toArray(Chart[]::new));
    }

    private Chart shares(OperatingPoint point) {
        Axis schemes = Axis.categories(
                "", ComparedScheme.EIGHT.stream().map(ComparedScheme::label).toList());
        Chart chart = new Chart(
                        "Each base station's part at " + point.target(),
                        Axis.linear("Median share of the total power", "%").covering(0, 100),
                        schemes)
                .caption("A scheme has no bars if it is infeasible in more than half of the drops.");
        for (int bs = 0; bs < OperatingPoint.CELLS; bs++) {
            int station = bs;
            Series bars = Series.bars("bs-" + bs);
            for (ComparedScheme compared : ComparedScheme.EIGHT) {
                Trials trials = survey.at(point, compared);
                Estimate share = trials.median(trial -> trial.percentFrom(station));
                if (drawn(trials)) {
                    bars.add(share.value(), ComparedScheme.EIGHT.indexOf(compared), share.low(), share.high());
                }
            }
            chart.add(bars);
        }
        return chart;
    }

    private Chart density(OperatingPoint point, ComparedScheme compared) {
        Trials trials = survey.at(point, compared);
        Series outline = Plots.line(compared);
        String caption = "Feasible in " + Plots.feasible(trials) + " of " + survey.drops() + " drops.";
        if (drawn(trials)) {
            for (int edge = FIRST_EDGE; edge < LAST_EDGE; edge++) {
                double percent = percentBelow(trials, edge + 1) - percentBelow(trials, edge);
                outline.add(edge * BIN_DB, percent).add((edge + 1) * BIN_DB, percent);
            }
            Estimate met = trials.reachingPercent(0);
            caption += String.format(
                    Locale.ROOT,
                    " Target met: %.1f%% (%.1f to %.1f). Off the chart: %.1f%%.",
                    met.value(),
                    met.low(),
                    met.high(),
                    percentBelow(trials, FIRST_EDGE) + 100 - percentBelow(trials, LAST_EDGE));
        } else {
            caption += " That is too few to stand for the rest.";
        }
        return sinrChart(compared.label() + " at " + point.target(), Axis.linear("Users in each 0.25 dB", "%"))
                .add(outline)
                .caption(caption);
    }

    private Chart cumulative(OperatingPoint point) {
        Axis share = Axis.linear("Users below that SINR", "%").covering(0, 100);
        Chart chart = sinrChart("Cumulative distributions at " + point.target(), share);
        for (ComparedScheme compared : SCORED) {
            Trials trials = survey.at(point, compared);
            if (drawn(trials)) {
                Series line = Plots.line(compared);
                IntStream.rangeClosed(FIRST_EDGE, LAST_EDGE)
                        .forEach(edge -> line.add(edge * BIN_DB, percentBelow(trials, edge)));
                chart.add(line);
            }
        }
        return chart;
    }

    private static Chart sinrChart(String title, Axis y) {
        Axis x = Axis.linear("SINR above the target", "dB").covering(FIRST_EDGE * BIN_DB, LAST_EDGE * BIN_DB);
        return new Chart(title, x, y).band(2 * FIRST_EDGE * BIN_DB, 0, "missed");
    }

    private static double percentBelow(Trials trials, int edge) {
        return 100 - trials.reachingPercent(edge * BIN_DB).value();
    }

    private boolean drawn(Trials trials) {
        return Plots.drawn(trials.count(Status.OPTIMAL), survey.drops());
    }
}
