package io.multicell.paper;

import static io.multicell.paper.survey.ComparedScheme.CBF_PROB;
import static io.multicell.paper.survey.ComparedScheme.COMP;
import static io.multicell.paper.survey.ComparedScheme.FULL_PROB;
import static io.multicell.paper.survey.ComparedScheme.PARTIAL_PROB;
import static io.multicell.paper.survey.ComparedScheme.STAT;

import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.Complexity;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.Measurements;
import io.multicell.paper.survey.OperatingPoint;
import io.multicell.paper.survey.Overhead;
import io.multicell.paper.survey.Overhead.Cost;
import io.multicell.paper.survey.SolveTimes;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;

/** The work of solving, and the bits on the backhaul. */
final class CostFigures {
    /** A det form sends what its prob form does. */
    private static final List<ComparedScheme> FAMILIES = List.of(FULL_PROB, COMP, PARTIAL_PROB, CBF_PROB, STAT);

    private CostFigures() {}

    static void solveTimes(Section section, Measurements measured) {
        section.text("Building and solving one joint problem, warm and on one thread. A drop that is"
                        + " infeasible counts the time to prove it. Drops timed: "
                        + measured.times().drops() + ".")
                .note(
                        "Every scheme is on our one cone solver here. A run is quicker for full-ci and comp, which have fast"
                                + " paths; solve-time.csv has both. cbf is a semidefinite program and the rest are second-order cone"
                                + " programs, while the paper times its own semidefinite forms. The verdicts compare only drops that"
                                + " are feasible for both schemes.")
                .charts(FigureAxis.USERS.stream()
                        .map(sweep -> times(measured, sweep))
                        .toArray(Chart[]::new));
    }

    static void tableOne(Section section, SolveTimes times) {
        OperatingPoint point = OperatingPoint.BOTH_TARGETS.get(1);
        Complexity complexity = Complexity.at(point);
        Table table = new Table(
                "Scheme",
                "Table I (10⁹ operations)",
                "Over full-ci-prob",
                "Measured (ms)",
                "Over full-ci-prob",
                "β²",
                "c(p)");
        for (ComparedScheme compared : ComparedScheme.PROPOSED) {
            table.row(
                    compared.scheme(),
                    Plots.number(complexity.operations(compared) / 1e9),
                    Plots.number(complexity.operations(compared) / complexity.operations(FULL_PROB)),
                    Plots.number(times.milliseconds(point, compared).value()),
                    Plots.number(times.ratio(point, compared, FULL_PROB).value()),
                    Complexity.barrierText(compared),
                    Complexity.sizesText(compared));
        }
        section.text("The paper bounds the work by ln(1/ε) β (n c(3) + n² c(2) + n³). Here that is evaluated for N = 3"
                        + " cells, K = 3 users a cell and M = 4 antennas, beside our cone solver's time at "
                        + point.target()
                        + ".")
                .table(table)
                .note("The paper fixes neither n nor ε; we take n = NM² and ε = 10⁻⁷, and read the N² in its stat-ci"
                        + " row as n². The bounds are for its own forms of the problems, so only the order compares.");
    }

    static void overhead(Section section, Overhead overhead) {
        double mostKbit = overhead.costs().stream()
                        .mapToLong(cost -> Math.max(cost.mesh(), cost.starUp() + cost.starDown()))
                        .max()
                        .orElseThrow()
                / 1e3;
        // Wide enough that the ticks are whole numbers.
        Axis x = Axis.linear("Base stations", "").covering(1, 8);
        Axis y = Axis.linear("Payload a frame", "kbit").covering(0, mostKbit);
        Chart mesh = new Chart("Mesh: metered, over the paper's formula", x, y)
                .caption(
                        "Markers are metered and lines are the formulas. comp lies on full-ci, and cbf on partial-ci.");
        Chart star = new Chart("Star: reports and decisions, metered", x, y)
                .caption("The paper has no formula for a star. partial-ci and cbf nearly coincide.");
        for (ComparedScheme compared : FAMILIES) {
            mesh.add(kbit(Series.guide("formula"), overhead, compared, Cost::formula));
            Series markers = Series.points(compared.label())
                    .like(compared.scheme())
                    .hollow(ComparedScheme.BENCHMARKS.contains(compared));
            mesh.add(kbit(markers, overhead, compared, Cost::mesh));
            star.add(kbit(Plots.line(compared), overhead, compared, cost -> cost.starUp() + cost.starDown()));
        }
        Table table = new Table(
                "Bits with " + Overhead.QUOTED_CELLS + " cells",
                "Formula",
                "Mesh",
                "Star, up",
                "Star, down",
                "Mesh statistics, once a second");
        for (ComparedScheme compared : ComparedScheme.EIGHT) {
            Cost cost = overhead.of(Overhead.QUOTED_CELLS, compared);
            table.row(
                    compared.scheme(),
                    cost.formula(),
                    cost.mesh(),
                    cost.starUp(),
                    cost.starDown(),
                    cost.meshStatistics());
        }
        section.text("Bits counted on a running cluster's links in one 10 ms frame, with three users a cell, a 10-bit"
                        + " codebook and 70 QPSK symbols a user. A det form sends what its prob form does. The charts"
                        + " leave out statistics, which every scheme sends once a second.")
                .charts(mesh, star)
                .table(table)
                .note("partial-ci and stat-ci plan caps here, and share no symbols. Their joint problems, which the"
                        + " other figures solve, would cost what full-ci does. The star's decisions are metered in a"
                        + " frame with exact CSI and a low target, so that there is an answer to send; neither changes"
                        + " a decision's size.");
    }

    private static Chart times(Measurements measured, FigureAxis sweep) {
        SolveTimes times = measured.times();
        Chart chart =
                new Chart("Solve time" + PowerFigures.at(sweep), PowerFigures.USERS, Axis.log("Median time", "ms"));
        List<OperatingPoint> points = sweep.points();
        StringJoiner proofs = new StringJoiner(", ", "Mostly proofs of infeasibility: ", ".").setEmptyValue("");
        for (ComparedScheme compared : ComparedScheme.EIGHT) {
            Series line = Plots.line(compared);
            points.forEach(point -> Plots.add(line, points.indexOf(point), times.milliseconds(point, compared)));
            chart.add(line);
            points.stream()
                    .filter(point -> !Plots.drawn(measured.feasibleTimed(point, compared), times.drops()))
                    .findFirst()
                    .ifPresent(point -> proofs.add(compared.label() + " from " + point.users() + " users"));
        }
        return chart.caption(proofs.toString());
    }

    private static Series kbit(Series series, Overhead overhead, ComparedScheme compared, ToLongFunction<Cost> bits) {
        Overhead.CELLS.forEach(cells -> series.add(cells, bits.applyAsLong(overhead.of(cells, compared)) / 1e3));
        return series;
    }
}
