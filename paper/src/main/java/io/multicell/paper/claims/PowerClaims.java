package io.multicell.paper.claims;

import static io.multicell.paper.survey.ComparedScheme.CBF_DET;
import static io.multicell.paper.survey.ComparedScheme.CBF_PROB;
import static io.multicell.paper.survey.ComparedScheme.COMP;
import static io.multicell.paper.survey.ComparedScheme.COMP_IMPERFECT;
import static io.multicell.paper.survey.ComparedScheme.FULL_DET;
import static io.multicell.paper.survey.ComparedScheme.FULL_PROB;
import static io.multicell.paper.survey.ComparedScheme.PARTIAL_DET;
import static io.multicell.paper.survey.ComparedScheme.PARTIAL_PROB;
import static io.multicell.paper.survey.ComparedScheme.STAT;

import io.multicell.paper.claims.Checks.Pair;
import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.Trials;
import java.util.List;

/** What the paper says of total power against the target (P), the CSI error (E) and the number of users (U). */
final class PowerClaims {
    /** The paper puts no number to "much" or "slight". This is where we draw the line between them. */
    private static final double MUCH_DB = 1;

    private static final List<FigureAxis> TARGETS = List.of(FigureAxis.TARGETS);
    private static final List<Pair> FULL_AND_COMP = Checks.pairs(Claims.FULL, List.of(COMP));
    private static final List<Pair> PARTIAL_AND_CBF =
            List.of(new Pair(PARTIAL_PROB, CBF_PROB), new Pair(PARTIAL_DET, CBF_DET));
    private static final List<Pair> STAT_AND_CBF = Checks.pairs(List.of(STAT), Claims.CBF);

    private PowerClaims() {}

    static List<Statement> againstTarget() {
        AcceptedRange less = AcceptedRange.below(0);
        AcceptedRange muchLess = AcceptedRange.atMost(-MUCH_DB);
        List<Pair> fullAndRest = Checks.pairs(Claims.FULL, Claims.CELL_WISE);
        List<Pair> statAndPartial = Checks.pairs(List.of(STAT), Claims.PARTIAL);
        List<Pair> detAndProb = List.of(
                new Pair(FULL_DET, FULL_PROB), new Pair(PARTIAL_DET, PARTIAL_PROB), new Pair(CBF_DET, CBF_PROB));
        List<Pair> compAndCbf = Checks.pairs(List.of(COMP), Claims.CBF);
        return List.of(
                gap(
                        "P1",
                        "full-ci-prob needs less power than perfect-CSI comp",
                        less,
                        TARGETS,
                        FULL_AND_COMP.subList(0, 1)),
                gap(
                        "P2",
                        "full-ci-det needs less power than perfect-CSI comp",
                        less,
                        TARGETS,
                        FULL_AND_COMP.subList(1, 2)),
                gap("P3", "full-ci needs much less power than perfect-CSI comp", muchLess, TARGETS, FULL_AND_COMP),
                gap("P4", "full-ci needs less power than partial-ci, stat-ci and cbf", less, TARGETS, fullAndRest),
                gap("P5", "partial-ci needs less power than cbf", less, TARGETS, PARTIAL_AND_CBF),
                gap("P6", "partial-ci needs much less power than cbf", muchLess, TARGETS, PARTIAL_AND_CBF),
                gap(
                        "P7",
                        "stat-ci needs only slightly more power than partial-ci",
                        AcceptedRange.between(0, MUCH_DB),
                        TARGETS,
                        statAndPartial),
                gap("P8", "stat-ci needs much less power than cbf", muchLess, TARGETS, STAT_AND_CBF),
                gap(
                        "P9",
                        "A det scheme needs more power than its prob counterpart",
                        AcceptedRange.above(0),
                        TARGETS,
                        detAndProb),
                gap("P10", "Perfect-CSI comp needs the least power of the benchmarks", less, TARGETS, compAndCbf),
                steps(
                        "P11",
                        "Every scheme's power rises with the target",
                        AcceptedRange.above(0),
                        TARGETS,
                        ComparedScheme.EIGHT));
    }

    static List<Statement> againstError() {
        List<ComparedScheme> robust = ComparedScheme.EIGHT.stream()
                .filter(compared -> compared != COMP)
                .toList();
        AcceptedRange level = AcceptedRange.between(-0.1, 0.1);
        return List.of(
                steps(
                        "E1",
                        "Every robust scheme's power rises with the CSI error",
                        AcceptedRange.above(0),
                        FigureAxis.ERRORS,
                        robust),
                steps(
                        "E2",
                        "Imperfect-CSI comp's power does not depend on the error",
                        level,
                        FigureAxis.ERRORS,
                        List.of(COMP_IMPERFECT)));
    }

    static List<Statement> againstUsers() {
        AcceptedRange less = AcceptedRange.below(0);
        return List.of(
                gap(
                        "U1",
                        "full-ci needs less power than comp for any number of users",
                        less,
                        FigureAxis.USERS,
                        FULL_AND_COMP),
                gap(
                        "U2",
                        "partial-ci needs less power than cbf for any number of users",
                        less,
                        FigureAxis.USERS,
                        PARTIAL_AND_CBF),
                gap(
                        "U3",
                        "stat-ci needs less power than cbf for any number of users",
                        less,
                        FigureAxis.USERS,
                        STAT_AND_CBF),
                steps(
                        "U4",
                        "Every scheme's power rises with the number of users",
                        AcceptedRange.above(0),
                        FigureAxis.USERS,
                        ComparedScheme.EIGHT));
    }

    private static Statement gap(
            String id, String text, AcceptedRange band, List<FigureAxis> sweeps, List<Pair> pairs) {
        return new Statement(id, text, ClaimMetric.POWER_GAP, band, Checks.paired(sweeps, pairs, Trials::powerAboveDb));
    }

    private static Statement steps(
            String id, String text, AcceptedRange band, List<FigureAxis> sweeps, List<ComparedScheme> comparedSchemes) {
        return new Statement(id, text, ClaimMetric.POWER_STEP, band, Checks.powerSteps(sweeps, comparedSchemes));
    }
}
