package io.multicell.paper;

import io.multicell.paper.survey.Contender;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.Survey;
import io.multicell.paper.survey.Sweep;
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
            Sweep.USERS.get(0).steps().stream().map(Sweep.Step::label).toList());

    private static final Axis TARGET = Axis.linear("SINR target", "dB");
    /** A median over at least this share of the drops is near enough to one over all of them to join the line. */
    private static final long JOINED_PERCENT = 90;

    private final Survey survey;

    PowerFigures(Survey survey) {
        this.survey = survey;
    }

    void byTarget(Section section) {
        section.text("Nine users and a CSI error of 0.01.");
        power(section, Sweep.TARGETS, TARGET, " by target", Contender.EIGHT);
    }

    void byError(Section section) {
        section.text("Nine users, at the paper's 20 dB and at 5 dB. Imperfect-CSI comp takes its estimates as exact, so"
                + " it keeps its power and misses the target instead.");
        Axis error = Axis.linear("CSI error, relative to the link's amplitude", "");
        Sweep.ERRORS.forEach(
                sweep -> power(section, sweep, error, " by error" + at(sweep), List.of(Contender.values())));
    }

    void byUsers(Section section) {
        section.text("A CSI error of 0.01, at the paper's 20 dB and at 5 dB. Each step adds a user to every cell.");
        Sweep.USERS.forEach(sweep -> power(section, sweep, USERS, " by users" + at(sweep), Contender.EIGHT));
    }

    void feasibility(Section section) {
        Chart chart = new Chart(
                        "Feasible drops", TARGET, Axis.linear("Feasible", "%").covering(0, 100))
                .caption("Lines that coincide hide one another; the table has each count.");
        for (Contender contender : Contender.EIGHT) {
            Series line = Plots.line(contender);
            for (Sweep.Step step : Sweep.FEASIBILITY.steps()) {
                Trials trials = survey.at(step.point(), contender);
                Plots.add(line, step.x(), trials.feasiblePercent()).note(count(trials.count(Status.OPTIMAL)));
            }
            chart.add(line);
        }
        section.text("Nine users and a CSI error of 0.001. At 50 dB the paper reports 95% for full-ci, 90% for comp,"
                        + " 85% for partial-ci, 77% for stat-ci and 70% for cbf.")
                .charts(chart)
                .table(counts(Sweep.FEASIBILITY, Contender.EIGHT));
    }

    static String at(Sweep sweep) {
        return " at " + sweep.points().get(0).target();
    }

    private void power(Section section, Sweep sweep, Axis x, String which, List<Contender> contenders) {
        section.charts(
                        total(sweep, x, "Total power" + which, contenders),
                        over(sweep, x, "Power over full-ci-prob" + which))
                .table(counts(sweep, contenders));
    }

    private Chart total(Sweep sweep, Axis x, String title, List<Contender> contenders) {
        Chart chart = new Chart(title, x, Axis.linear("Median power", "dBm"));
        List<Contender> undrawn = new ArrayList<>(contenders);
        for (Contender contender : contenders) {
            Series line = Plots.line(contender);
            for (Sweep.Step step : sweep.steps()) {
                Trials trials = survey.at(step.point(), contender);
                if (trials.powerDbm().bounded()) {
                    Plots.add(line, place(x, sweep, step), trials.powerDbm()).note(count(trials.count(Status.OPTIMAL)));
                    undrawn.remove(contender);
                }
            }
            if (!undrawn.contains(contender)) {
                chart.add(line);
            }
        }
        return chart.caption("Over all drops, with the infeasible ones ranked highest. A line ends where too few are"
                + " feasible to bound the median." + absent(undrawn));
    }

    private Chart over(Sweep sweep, Axis x, String title) {
        Chart chart = new Chart(title, x, Axis.linear("Median difference", "dB"));
        List<Contender> undrawn = new ArrayList<>();
        for (Contender contender : Contender.EIGHT) {
            List<Series> parts = new ArrayList<>();
            Series joined = Plots.line(contender);
            Series apart =
                    Series.points(contender.label()).like(contender.scheme()).hollow(true);
            for (Sweep.Step step : sweep.steps()) {
                Estimate gap =
                        survey.at(step.point(), contender).powerAboveDb(survey.at(step.point(), Contender.FULL_PROB));
                if (gap.bounded() && Plots.drawn(gap.samples(), survey.drops())) {
                    Series part = 100 * gap.samples() >= JOINED_PERCENT * survey.drops() ? joined : apart;
                    parts.add(Plots.add(part, place(x, sweep, step), gap).note(count(gap.samples())));
                }
            }
            parts.stream().distinct().forEach(chart::add);
            if (parts.isEmpty()) {
                undrawn.add(contender);
            }
        }
        return chart.caption("Drop by drop, on drops feasible for both. A hollow marker rests on only 50 to "
                + JOINED_PERCENT + "% of the drops, the easier ones, so it flatters its scheme. Fewer are not drawn."
                + absent(undrawn));
    }

    private static double place(Axis x, Sweep sweep, Sweep.Step step) {
        return x.equals(USERS) ? sweep.steps().indexOf(step) : step.x();
    }

    private static String absent(List<Contender> undrawn) {
        return undrawn.isEmpty()
                ? ""
                : undrawn.stream()
                        .map(Contender::label)
                        .collect(Collectors.joining(", ", " Too few feasible drops anywhere: ", "."));
    }

    private String count(long feasible) {
        return "feasible in " + feasible + " of " + survey.drops() + " drops";
    }

    private Table counts(Sweep sweep, List<Contender> contenders) {
        Stream<String> places =
                sweep.steps().stream().map(step -> sweep.wording().replace("%s", step.label()));
        Table table = new Table(Stream.concat(Stream.of("Feasible drops of " + survey.drops()), places)
                .toArray(String[]::new));
        for (Contender contender : contenders) {
            Stream<String> counts = sweep.points().stream().map(point -> Plots.feasible(survey.at(point, contender)));
            table.row(Stream.concat(Stream.of(Plots.cell(contender)), counts).toArray());
        }
        return table;
    }
}
