package io.multicell.paper.claims;

import static io.multicell.paper.survey.ComparedScheme.COMP;
import static io.multicell.paper.survey.ComparedScheme.FULL_DET;
import static io.multicell.paper.survey.ComparedScheme.FULL_PROB;
import static io.multicell.paper.survey.ComparedScheme.PARTIAL_PROB;
import static io.multicell.paper.survey.ComparedScheme.STAT;

import io.multicell.paper.claims.Checks.Pair;
import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.Complexity;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.Overhead;
import io.multicell.paper.survey.Overhead.Cost;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** What the paper says of the work of solving (T), and of backhaul overhead (O). */
final class CostClaims {
    private static final double DOWNLINK_SUBFRAMES = 5;

    private CostClaims() {}

    static List<Statement> work() {
        List<Pair> partialAndRest = Checks.pairs(Claims.PARTIAL, List.of(FULL_PROB, FULL_DET, STAT));
        return List.of(
                timed(
                        "T1",
                        "full-ci solves faster than comp and cbf",
                        AcceptedRange.below(1),
                        Checks.pairs(Claims.FULL, ComparedScheme.BENCHMARKS)),
                timed(
                        "T2",
                        "partial-ci and stat-ci solve faster than cbf",
                        AcceptedRange.below(1),
                        Checks.pairs(Claims.CELL_WISE_CI, Claims.CBF)),
                timed(
                        "T3",
                        "partial-ci and stat-ci solve faster than comp",
                        AcceptedRange.below(1),
                        Checks.pairs(Claims.CELL_WISE_CI, List.of(COMP))),
                timed(
                        "T4",
                        "partial-ci is the slowest of the proposed schemes",
                        AcceptedRange.above(1),
                        partialAndRest),
                tabled(
                        "T5",
                        "Table I makes partial-ci the most complex of them",
                        AcceptedRange.above(1),
                        partialAndRest),
                tabled(
                        "T6",
                        "Table I makes stat-ci the least complex of them",
                        AcceptedRange.below(1),
                        Checks.pairs(List.of(STAT), ComparedScheme.PROPOSED)));
    }

    static List<Statement> overhead() {
        List<Comparison> formulas = metered(ComparedScheme.EIGHT, cost -> (double) (cost.mesh() - cost.formula()));
        List<Comparison> symbols = metered(Claims.FULL, cost -> 100.0 * cost.meshSymbols() / cost.mesh());
        List<Comparison> quoted = Overhead.QUOTED_BITS.stream()
                .<Comparison>map(bits -> setup -> new Check(
                        new AxisPosition("%s bits a channel", bits.toString()),
                        PARTIAL_PROB.label(),
                        Estimate.exact(setup.quotedBits(bits) / DOWNLINK_SUBFRAMES)))
                .toList();
        return List.of(
                new Statement(
                        "O1",
                        "Each scheme's overhead is as Table I's formula says",
                        ClaimMetric.FORMULA_GAP,
                        AcceptedRange.exactly(0),
                        formulas),
                ratio(
                        "O2",
                        "full-ci has the same overhead as comp",
                        AcceptedRange.exactly(1),
                        Checks.pairs(Claims.FULL, List.of(COMP))),
                new Statement(
                        "O3",
                        "Most of that overhead is symbols",
                        ClaimMetric.SYMBOL_SHARE,
                        AcceptedRange.above(50),
                        symbols),
                ratio(
                        "O4",
                        "partial-ci has under half of full-ci's overhead",
                        AcceptedRange.below(0.5),
                        Checks.pairs(Claims.PARTIAL, Claims.FULL)),
                ratio(
                        "O5",
                        "partial-ci has the same overhead as cbf",
                        AcceptedRange.exactly(1),
                        Checks.pairs(Claims.PARTIAL, Claims.CBF)),
                new Statement(
                        "O6",
                        "With 5 cells that is down to 0.5 kbit a subframe",
                        ClaimMetric.SUBFRAME_BITS,
                        AcceptedRange.atMost(500),
                        quoted),
                new Statement(
                        "O7",
                        "stat-ci sends nothing but statistics",
                        ClaimMetric.BITS,
                        AcceptedRange.exactly(0),
                        metered(List.of(STAT), Cost::mesh)));
    }

    private static Statement timed(String id, String text, AcceptedRange band, List<Pair> pairs) {
        List<Comparison> checks = Checks.along(FigureAxis.USERS, pairs, (setup, place, point, pair) -> {
            Estimate ratio = setup.timeRatio(point, pair.a(), pair.b());
            return new Check(place, pair.label(), ratio, Checks.tooRare(ratio.samples(), setup.timedDrops()));
        });
        return new Statement(id, text, ClaimMetric.TIME_RATIO, band, checks);
    }

    private static Statement tabled(String id, String text, AcceptedRange band, List<Pair> pairs) {
        FigureAxis users = new FigureAxis("%s users", FigureAxis.USERS.get(0).steps());
        List<Comparison> checks = Checks.along(List.of(users), pairs, (setup, place, point, pair) -> {
            Complexity table = setup.tableOne(point);
            return new Check(
                    place, pair.label(), Estimate.exact(table.operations(pair.a()) / table.operations(pair.b())));
        });
        return new Statement(id, text, ClaimMetric.OPERATIONS_RATIO, band, checks);
    }

    private static Statement ratio(String id, String text, AcceptedRange band, List<Pair> pairs) {
        List<Comparison> checks = byCells(pairs, (cells, pair) -> setup -> {
            double ratio = (double) setup.overhead().of(cells, pair.a()).mesh()
                    / setup.overhead().of(cells, pair.b()).mesh();
            return new Check(place(cells), pair.label(), Estimate.exact(ratio));
        });
        return new Statement(id, text, ClaimMetric.BITS_RATIO, band, checks);
    }

    private static List<Comparison> metered(List<ComparedScheme> comparedSchemes, ToDoubleFunction<Cost> value) {
        return byCells(
                comparedSchemes,
                (cells, compared) -> setup -> new Check(
                        place(cells),
                        compared.label(),
                        Estimate.exact(value.applyAsDouble(setup.overhead().of(cells, compared)))));
    }

    private static <T> List<Comparison> byCells(List<T> subjects, BiFunction<Integer, T, Comparison> check) {
        return Overhead.CELLS.stream()
                .flatMap(cells -> subjects.stream().map(subject -> check.apply(cells, subject)))
                .toList();
    }

    private static AxisPosition place(int cells) {
        return new AxisPosition("%s cells", Integer.toString(cells));
    }
}
