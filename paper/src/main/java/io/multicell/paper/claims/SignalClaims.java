package io.multicell.paper.claims;

import static io.multicell.paper.survey.ComparedScheme.COMP_IMPERFECT;
import static io.multicell.paper.survey.ComparedScheme.FULL_DET;
import static io.multicell.paper.survey.ComparedScheme.FULL_PROB;
import static io.multicell.paper.survey.ComparedScheme.PARTIAL_DET;
import static io.multicell.paper.survey.ComparedScheme.PARTIAL_PROB;
import static io.multicell.paper.survey.ComparedScheme.STAT;

import io.multicell.paper.claims.Checks.Pair;
import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.OperatingPoint;
import io.multicell.paper.survey.Trial;
import io.multicell.scenario.Scenario;
import java.util.List;

/** What the paper says of each base station's part (B), and of the SINR that users get (S). */
final class SignalClaims {
    private static final int IDLE = 2;
    /** Of the total. A solver leaves far less than this where the optimum is zero. */
    private static final double SILENT_PERCENT = 0.01;
    /** How far above the target the tail that the paper points to begins. */
    private static final double TAIL_DB = 5;

    private SignalClaims() {}

    static List<Statement> stations() {
        return List.of(
                idle(
                        "B1",
                        "Under full-ci a base station with no users still transmits",
                        AcceptedRange.above(SILENT_PERCENT),
                        Claims.FULL),
                new Statement(
                        "B2",
                        "It then sends almost as much power as the other two each do",
                        ClaimMetric.IDLE_GAP,
                        AcceptedRange.between(-3, 3),
                        Checks.each(FigureAxis.EDGE, Claims.FULL, trials -> trials.median(SignalClaims::idleGapDb))),
                idle(
                        "B3",
                        "Under partial-ci and stat-ci it is silent",
                        AcceptedRange.atMost(SILENT_PERCENT),
                        Claims.CELL_WISE_CI));
    }

    static List<Statement> sinr() {
        Scenario.Radio radio = OperatingPoint.PAPER.scenario().radio();
        AcceptedRange delta = AcceptedRange.atLeast(100 * radio.delta());
        AcceptedRange eta = AcceptedRange.atLeast(100 * radio.eta().get(0));
        List<Pair> partialAndFull = List.of(new Pair(PARTIAL_PROB, FULL_PROB), new Pair(PARTIAL_DET, FULL_DET));
        return List.of(
                met("S1", "full-ci-det and partial-ci-det guarantee the target", delta, List.of(FULL_DET, PARTIAL_DET)),
                met(
                        "S2",
                        "The prob forms miss it no more often than eta allows",
                        eta,
                        List.of(FULL_PROB, PARTIAL_PROB)),
                new Statement(
                        "S3",
                        "partial-ci's SINR has a longer upper tail than full-ci's",
                        ClaimMetric.TAIL_GAP,
                        AcceptedRange.above(0),
                        Checks.paired(
                                List.of(FigureAxis.SCORED),
                                partialAndFull,
                                (a, b) -> a.reachingPercent(TAIL_DB).minus(b.reachingPercent(TAIL_DB)))),
                metGap(
                        "S4",
                        "stat-ci meets the target less often than partial-ci-det",
                        AcceptedRange.below(0),
                        PARTIAL_DET),
                metGap(
                        "S5",
                        "stat-ci meets it more often than imperfect-CSI comp",
                        AcceptedRange.above(0),
                        COMP_IMPERFECT));
    }

    private static Statement idle(String id, String text, AcceptedRange band, List<ComparedScheme> comparedSchemes) {
        List<Comparison> shares = Checks.each(
                FigureAxis.EDGE, comparedSchemes, trials -> trials.median(trial -> trial.percentFrom(IDLE)));
        return new Statement(id, text, ClaimMetric.IDLE_SHARE, band, shares);
    }

    private static Statement met(String id, String text, AcceptedRange band, List<ComparedScheme> comparedSchemes) {
        return new Statement(
                id,
                text,
                ClaimMetric.TARGET_MET,
                band,
                Checks.each(FigureAxis.SCORED, comparedSchemes, trials -> trials.reachingPercent(0)));
    }

    private static Statement metGap(String id, String text, AcceptedRange band, ComparedScheme other) {
        List<Comparison> gaps = Checks.paired(
                List.of(FigureAxis.SCORED),
                List.of(new Pair(STAT, other)),
                (a, b) -> a.reachingPercent(0).minus(b.reachingPercent(0)));
        return new Statement(id, text, ClaimMetric.TARGET_MET_GAP, band, gaps);
    }

    private static double idleGapDb(Trial trial) {
        double percent = trial.percentFrom(IDLE);
        return 10 * StrictMath.log10(2 * percent / (100 - percent));
    }
}
