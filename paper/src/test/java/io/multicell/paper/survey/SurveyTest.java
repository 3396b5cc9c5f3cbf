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
    private static final Map<OperatingPoint, List<SinglePeriod>> SNAPSHOTS = new HashMap<>();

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
            double targetDb, double error, ComparedScheme compared, int feasible, Double overFullCiDb) {
        OperatingPoint point = OperatingPoint.PAPER.withTarget(targetDb).withError(error);
        Trials trials = trials(point, compared, false);
        assertThat(trials.count(Status.FAILED)).isZero();
        double pooled = (trials.count(Status.OPTIMAL) + feasible) / (2.0 * DROPS);
        assertThat((double) trials.count(Status.OPTIMAL))
                .isCloseTo(feasible, within(3 * Math.sqrt(2 * DROPS * pooled * (1 - pooled))));
        if (overFullCiDb != null) {
            Estimate over = trials.powerAboveDb(trials(point, ComparedScheme.FULL_PROB, false));
            double standardError = (over.high() - over.low()) / (2 * 1.96);
            double rounding = 0.05;
            assertThat(over.value()).isCloseTo(overFullCiDb, within(3 * Math.sqrt(2) * standardError + rounding));
        }
    }

    @Test
    void sinrIsScoredOnTheTrueChannel() {
        OperatingPoint point = OperatingPoint.PAPER.withTarget(10);
        assertThat(trials(point, ComparedScheme.COMP, true).excessDb())
                .hasSize(9 * DROPS)
                .allSatisfy(db -> assertThat(db).isCloseTo(0, within(1e-3)));
        assertThat(trials(point, ComparedScheme.COMP_IMPERFECT, true)
                        .reachingPercent(0)
                        .value())
                .isBetween(25.0, 55.0);
        assertThat(trials(point, ComparedScheme.FULL_PROB, true)
                        .reachingPercent(0)
                        .value())
                .isBetween(80.0, 95.0);
        assertThat(trials(point, ComparedScheme.PARTIAL_DET, true)
                        .reachingPercent(0)
                        .value())
                .isGreaterThan(99);
    }

    @Test
    void anEmptyCellTransmitsOnlyUnderJointTransmission() {
        OperatingPoint edge = OperatingPoint.PAPER.atEdge().withTarget(0);
        Survey survey = new Survey(List.of(OperatingPoint.PAPER.withUsers(3), edge), 4, 2, () -> {});
        for (ComparedScheme compared : ComparedScheme.EIGHT) {
            boolean joint = List.of(ComparedScheme.FULL_PROB, ComparedScheme.FULL_DET, ComparedScheme.COMP)
                    .contains(compared);
            Estimate share = survey.at(edge, compared).median(trial -> trial.percentFrom(2));
            assertThat(share.samples()).as(compared.label()).isPositive();
            assertThat(share.value()).as(compared.label()).isBetween(joint ? 1 : 0.0, joint ? 50 : 1e-6);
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
    void tableOneIsEvaluatedAsPrinted(ComparedScheme compared, double betaSquared, double cubes, double squares) {
        double expected = Math.log(1e7) * Math.sqrt(betaSquared) * (48 * cubes + 48 * 48 * squares + 48 * 48 * 48);
        assertThat(Complexity.at(OperatingPoint.PAPER).operations(compared))
                .isCloseTo(expected, within(1e-9 * expected));
    }

    private static Trials trials(OperatingPoint point, ComparedScheme compared, boolean scored) {
        Precoder precoder = new Precoder();
        return new Trials(SNAPSHOTS.computeIfAbsent(point, SurveyTest::snapshots).stream()
                .map(snapshot -> snapshot.trial(compared, precoder, scored))
                .toList());
    }

    private static List<SinglePeriod> snapshots(OperatingPoint point) {
        Scenario scenario = point.scenario();
        return IntStream.range(0, DROPS)
                .mapToObj(drop -> new SinglePeriod(scenario, drop))
                .toList();
    }
}
