package io.multicell.paper;

import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.Survey;
import io.multicell.paper.survey.Trials;
import io.multicell.precoding.Status;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Power and feasibility along a sweep. */
final class PowerFigures {
    static final Axis USERS = Axis.categories(
            "Users in all",
            FigureAxis.USERS.get(0).steps().stream()
                    .map(FigureAxis.AxisValue::label)
                    .toList());

    private static final Axis TARGET = Axis.linear("SINR target", "dB");
    /** A median over at least this share of the drops is near enough to one over all of them to join the line. */
    private static final long JOINED_PERCENT = 90;

    private final Survey survey;

    PowerFigures(Survey survey) {
        this.survey = survey;
    }

    void byTarget(Section section) {
        section.text("Nine users and a CSI error of 0.01.");
        power(section, FigureAxis.TARGETS, TARGET, " by target", ComparedScheme.EIGHT);
    }

    void byError(Section section) {
        section.text("Nine users, at the paper's 20 dB and at 5 dB. Imperfect-CSI comp takes its estimates as exact, so"
                + " it keeps its power and misses the target instead.");
        Axis error = Axis.linear("CSI error, relative to the link's amplitude", "");
        FigureAxis.ERRORS.forEach(
                sweep -> power(section, sweep, error, " by error" + at(sweep), List.of(ComparedScheme.values())));
    }

    void byUsers(Section section) {
        section.text("A CSI error of 0.01, at the paper's 20 dB and at 5 dB. Each step adds a user to every cell.");
        FigureAxis.USERS.forEach(sweep -> power(section, sweep, USERS, " by users" + at(sweep), ComparedScheme.EIGHT));
    }

    void feasibility(Section section) {
        Chart chart = new Chart(
                        "Feasible drops", TARGET, Axis.linear("Feasible", "%").covering(0, 100))
                .caption("Lines that coincide hide one another; the table has each count.");
        for (ComparedScheme compared : ComparedScheme.EIGHT) {
            Series line = Plots.line(compared);
            for (FigureAxis.AxisValue step : FigureAxis.FEASIBILITY.steps()) {
                Trials trials = survey.at(step.point(), compared);
                Plots.add(line, step.x(), trials.feasiblePercent()).note(count(trials.count(Status.OPTIMAL)));
            }
            chart.add(line);
        }
        section.text("Nine users and a CSI error of 0.001. At 50 dB the paper reports 95% for full-ci, 90% for comp,"
                        + " 85% for partial-ci, 77% for stat-ci and 70% for cbf.")
                .charts(chart)
                .table(counts(FigureAxis.FEASIBILITY, ComparedScheme.EIGHT));
    }

    static String at(FigureAxis sweep) {
        return " at " + sweep.points().get(0).target();
    }

    private void power(Section section, FigureAxis sweep, Axis x, String which, List<ComparedScheme> comparedSchemes) {
        section.charts(
                        total(sweep, x, "Total power" + which, comparedSchemes),
                        over(sweep, x, "Power over full-ci-prob" + which))
                .table(counts(sweep, comparedSchemes));
    }

    private Chart total(FigureAxis sweep, Axis x, String title, List<ComparedScheme> comparedSchemes) {
        Chart chart = new Chart(title, x, Axis.linear("Median power", "dBm"));
        List<ComparedScheme> undrawn = new ArrayList<>(comparedSchemes);
        for (ComparedScheme compared : comparedSchemes) {
            Series line = Plots.line(compared);
            for (FigureAxis.AxisValue step : sweep.steps()) {
                Trials trials = survey.at(step.point(), compared);
                if (trials.powerDbm().bounded()) {
                    Plots.add(line, place(x, sweep, step), trials.powerDbm()).note(count(trials.count(Status.OPTIMAL)));
                    undrawn.remove(compared);
                }
            }
            if (!undrawn.contains(compared)) {
                chart.add(line);
            }
        }
        return chart.caption("Over all drops, with the infeasible ones ranked highest. A line ends where too few are"
                + " feasible to bound the median." + absent(undrawn));
    }

    private Chart over(FigureAxis sweep, Axis x, String title) {
        Chart chart = new Chart(title, x, Axis.linear("Median difference", "dB"));
        List<ComparedScheme> undrawn = new ArrayList<>();
        for (ComparedScheme compared : ComparedScheme.EIGHT) {
            List<Series> parts = new ArrayList<>();
            Series joined = Plots.line(compared);
            Series apart =
                    Series.points(compared.label()).like(compared.scheme()).hollow(true);
            for (FigureAxis.AxisValue step : sweep.steps()) {
                Estimate gap = survey.at(step.point(), compared)
                        .powerAboveDb(survey.at(step.point(), ComparedScheme.FULL_PROB));
                if (gap.bounded() && Plots.drawn(gap.samples(), survey.drops())) {
                    Series part = 100 * gap.samples() >= JOINED_PERCENT * survey.drops() ? joined : apart;
                    parts.add(Plots.add(part, place(x, sweep, step), gap).note(count(gap.samples())));
                }
            }
            parts.stream().distinct().forEach(chart::add);
            if (parts.isEmpty()) {
                undrawn.add(compared);
            }
        }
        return chart.caption("Drop by drop, on drops feasible for both. A hollow marker rests on only 50 to "
                + JOINED_PERCENT + "% of the drops, the easier ones, so it flatters its scheme. Fewer are not drawn."
                + absent(undrawn));
    }

    private static double place(Axis x, FigureAxis sweep, FigureAxis.AxisValue step) {
        return x.equals(USERS) ? sweep.steps().indexOf(step) : step.x();
    }

    private static String absent(List<ComparedScheme> undrawn) {
        return undrawn.isEmpty()
                ? ""
                : undrawn.stream()
                        .map(ComparedScheme::label)
                        .collect(Collectors.joining(", ", " Too few feasible drops anywhere: ", "."));
    }

    private String count(long feasible) {
        return "feasible in " + feasible + " of " + survey.drops() + " drops";
    }

    private Table counts(FigureAxis sweep, List<ComparedScheme> comparedSchemes) {
        Stream<String> places =
                sweep.steps().stream().map(step -> sweep.wording().replace("%s", step.label()));
        Table table = new Table(Stream.concat(Stream.of("Feasible drops of " + survey.drops()), places)
                .toArray(String[]::new));
        for (ComparedScheme compared : comparedSchemes) {
            Stream<String> counts = sweep.points().stream().map(point -> Plots.feasible(survey.at(point, compared)));
            table.row(Stream.concat(Stream.of(Plots.cell(compared)), counts).toArray());
        }
        return table;
    }
}
