package io.multicell.paper.claims;

import static io.multicell.paper.survey.ComparedScheme.COMP;
import static io.multicell.paper.survey.ComparedScheme.STAT;

import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.OperatingPoint;
import java.util.List;

/** What the paper says of how often each problem has an answer (F). */
final class FeasibilityClaims {
    /** How near a share must be to a quoted one, and the least gap that the paper's own figures show between schemes. */
    private static final double POINTS = 5;

    private static final FigureAxis QUOTED = FigureAxis.of("%s dB", OperatingPoint.HARDEST::withTarget, 50);
    private static final FigureAxis USUAL = FigureAxis.of("%s dB", OperatingPoint.PAPER::withTarget, 20);

    private FeasibilityClaims() {}

    static List<Statement> all() {
        AcceptedRange more = AcceptedRange.atLeast(POINTS);
        List<ComparedScheme> joint = List.of(ComparedScheme.FULL_PROB, ComparedScheme.FULL_DET, COMP);
        return List.of(
                gap(
                        "F1",
                        "No scheme is feasible more often than full-ci",
                        AcceptedRange.atLeast(-POINTS),
                        Claims.FULL,
                        ComparedScheme.EIGHT),
                gap("F2", "full-ci and comp are feasible more often than partial-ci", more, joint, Claims.PARTIAL),
                gap("F3", "partial-ci is feasible more often than cbf", more, Claims.PARTIAL, Claims.CBF),
                gap("F4", "stat-ci is feasible more often than cbf", more, List.of(STAT), Claims.CBF),
                share(
                        "F5",
                        "full-ci is still feasible in 95% of drops at 50 dB",
                        AcceptedRange.atLeast(95 - POINTS),
                        QUOTED,
                        Claims.FULL),
                share("F6", "comp falls to 90% of drops at 50 dB", near(90), QUOTED, List.of(COMP)),
                share("F7", "partial-ci is feasible in about 85% of drops at 50 dB", near(85), QUOTED, Claims.PARTIAL),
                share("F8", "stat-ci is feasible in 77% of drops at 50 dB", near(77), QUOTED, List.of(STAT)),
                share("F9", "cbf is feasible in 70% of drops at 50 dB", near(70), QUOTED, Claims.CBF),
                share(
                        "F10",
                        "partial-ci, stat-ci and cbf mostly work at the figures' 20 dB",
                        AcceptedRange.above(50),
                        USUAL,
                        Claims.CELL_WISE),
                new Statement(
                        "F11",
                        "The power limit is what makes a problem infeasible",
                        ClaimMetric.CURED,
                        AcceptedRange.above(50),
                        cured()));
    }

    private static AcceptedRange near(double percent) {
        return AcceptedRange.between(percent - POINTS, percent + POINTS);
    }

    private static Statement gap(
            String id, String text, AcceptedRange band, List<ComparedScheme> first, List<ComparedScheme> second) {
        List<Comparison> checks = Checks.along(
                List.of(FigureAxis.FEASIBILITY),
                Checks.pairs(first, second),
                (setup, place, point, pair) -> new Check(
                        place,
                        pair.label(),
                        setup.at(point, pair.a())
                                .feasiblePercent()
                                .minus(setup.at(point, pair.b()).feasiblePercent())));
        return new Statement(id, text, ClaimMetric.FEASIBLE_GAP, band, checks);
    }

    private static Statement share(
            String id, String text, AcceptedRange band, FigureAxis sweep, List<ComparedScheme> comparedSchemes) {
        List<Comparison> checks = Checks.along(
                List.of(sweep),
                comparedSchemes,
                (setup, place, point, compared) -> new Check(
                        place, compared.label(), setup.at(point, compared).feasiblePercent()));
        return new Statement(id, text, ClaimMetric.FEASIBLE, band, checks);
    }

    private static List<Comparison> cured() {
        return Checks.along(
                List.of(QUOTED),
                Claims.CELL_WISE,
                (setup, place, point, compared) -> new Check(
                        place,
                        compared.label(),
                        setup.at(point, compared).curedPercent(setup.at(point.withAmplePower(), compared))));
    }
}
