package io.multicell.paper.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.precoding.Precoder;
import io.multicell.precoding.Status;
import io.multicell.scenario.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyTest {
    private static final int DROPS = 100;
    private static final Map<Point, List<Snapshot>> SNAPSHOTS = new HashMap<>();

    /**
     * The expected values come from CVXOPT, on 100 other drops that NumPy drew. Both sides have sampling error, so they
     * may differ by three standard errors of the difference.
     */
    @ParameterizedTest
    @CsvSource({
        "0, 0.01, FULL_DET, 100, 0.6",
        "0, 0.01, COMP, 100, -1.7",
        "0, 0.01, PARTIAL_PROB, 100, 1.9",
        "0, 0.01, STAT, 98, 2.7",
        "10, 0.01, COMP, 100, 0.8",
        "10, 0.01, PARTIAL_PROB, 81, 6.2",
        "10, 0.01, PARTIAL_DET, 78, 7.0",
        "10, 0.01, STAT, 16,",
        "10, 0.01, CBF_PROB, 52, 5.9",
        "20, 0.01, COMP, 100, 1.4",
        "20, 0.01, PARTIAL_PROB, 7,",
        "50, 0.001, FULL_DET, 100, 0.1",
        "50, 0.001, COMP, 100, 1.6",
        "50, 0.001, PARTIAL_PROB, 0,"
    })
    void agreesWithAnIndependentComputation(
            double targetDb, double error, Contender contender, int feasible, Double overFullCiDb) {
        Point point = Point.PAPER.withTarget(targetDb).withError(error);
        Trials trials = trials(point, contender, false);
        assertThat(trials.count(Status.FAILED)).isZero();
        double pooled = (trials.count(Status.OPTIMAL) + feasible) / (2.0 * DROPS);
        assertThat((double) trials.count(Status.OPTIMAL))
                .isCloseTo(feasible, within(3 * Math.sqrt(2 * DROPS * pooled * (1 - pooled))));
        if (overFullCiDb != null) {
            Estimate over = trials.powerAboveDb(trials(point, Contender.FULL_PROB, false));
            double standardError = (over.high() - over.low()) / (2 * 1.96);
            double rounding = 0.05;
            assertThat(over.value()).isCloseTo(overFullCiDb, within(3 * Math.sqrt(2) * standardError + rounding));
        }
    }

    @Test
    void sinrIsScoredOnTheTrueChannel() {
        Point point = Point.PAPER.withTarget(10);
        assertThat(trials(point, Contender.COMP, true).excessDb())
                .hasSize(9 * DROPS)
                .allSatisfy(db -> assertThat(db).isCloseTo(0, within(1e-3)));
        assertThat(trials(point, Contender.COMP_IMPERFECT, true)
                        .reachingPercent(0)
                        .value())
                .isBetween(25.0, 55.0);
        assertThat(trials(point, Contender.FULL_PROB, true).reachingPercent(0).value())
                .isBetween(80.0, 95.0);
        assertThat(trials(point, Contender.PARTIAL_DET, true).reachingPercent(0).value())
                .isGreaterThan(99);
    }

    @Test
    void anEmptyCellTransmitsOnlyUnderJointTransmission() {
        Point edge = Point.PAPER.atEdge().withTarget(0);
        Survey survey = new Survey(List.of(Point.PAPER.withUsers(3), edge), 4, 2, () -> {});
        for (Contender contender : Contender.EIGHT) {
            boolean joint = List.of(Contender.FULL_PROB, Contender.FULL_DET, Contender.COMP)
                    .contains(contender);
            Estimate share = survey.at(edge, contender).median(trial -> trial.percentFrom(2));
            assertThat(share.samples()).as(contender.label()).isPositive();
            assertThat(share.value()).as(contender.label()).isBetween(joint ? 1 : 0.0, joint ? 50 : 1e-6);
        }
    }

    /** Table I's rows, worked by hand for N = 3, K = 3, M = 4 and so n = 48. */
    @ParameterizedTest
    @CsvSource({
        "FULL_PROB, 174, 7302, 1110",
        "FULL_DET, 96, 7320, 1128",
        "PARTIAL_PROB, 597, 337773, 11577",
        "PARTIAL_DET, 288, 15654, 2028",
        "STAT, 243, 14529, 1803"
    })
    void tableOneIsEvaluatedAsPrinted(Contender contender, double betaSquared, double cubes, double squares) {
        double expected = Math.log(1e7) * Math.sqrt(betaSquared) * (48 * cubes + 48 * 48 * squares + 48 * 48 * 48);
        assertThat(Complexity.at(Point.PAPER).operations(contender)).isCloseTo(expected, within(1e-9 * expected));
    }

    private static Trials trials(Point point, Contender contender, boolean scored) {
        Precoder precoder = new Precoder();
        return new Trials(SNAPSHOTS.computeIfAbsent(point, SurveyTest::snapshots).stream()
                .map(snapshot -> snapshot.trial(contender, precoder, scored))
                .toList());
    }

    private static List<Snapshot> snapshots(Point point) {
        Scenario scenario = point.scenario();
        return IntStream.range(0, DROPS)
                .mapToObj(drop -> new Snapshot(scenario, drop))
                .toList();
    }
}
