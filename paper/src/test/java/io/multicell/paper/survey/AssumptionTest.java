package io.multicell.paper.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.precoding.Status;
import io.multicell.scenario.ScenarioWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class AssumptionTest {
    @Test
    void theAssumedValueIsThePresetsAndEveryOtherChangesIt() {
        String preset = yaml(OperatingPoint.PAPER);
        for (Assumption assumption : Assumption.RADIO) {
            assertThat(yaml(OperatingPoint.PAPER.with(assumption.assumed()))).isEqualTo(preset);
            assertThat(assumption.directions().stream().flatMap(List::stream))
                    .isNotEmpty()
                    .allSatisfy(other ->
                            assertThat(yaml(OperatingPoint.PAPER.with(other))).isNotEqualTo(preset));
        }
    }

    @Test
    void aWorseLinkBudgetCostsTheSameDropsThatMuchMorePower() {
        OperatingPoint point = OperatingPoint.PAPER.withTarget(0);
        Trials assumed = new Survey(List.of(point), 3, 1, () -> {}).at(point, ComparedScheme.COMP);
        AssumptionSurvey resurvey = new AssumptionSurvey();
        Trials worse =
                resurvey.at(point.with(new Alternative(Assumption.LINK_BUDGET, 10)), ComparedScheme.COMP, 3, false);
        assertThat(resurvey.count(Status.OPTIMAL)).isZero();
        for (int drop = 0; drop < 3; drop++) {
            assertThat(worse.byDrop().get(drop).powerDbm())
                    .isCloseTo(assumed.byDrop().get(drop).powerDbm() + 10, within(1e-3));
        }
        assertThat(resurvey.count(Status.OPTIMAL)).isEqualTo(3);
    }

    @Test
    void tableOneAsPrintedDiffersInTheStatCiRowAlone() {
        Complexity printed = Complexity.at(OperatingPoint.PAPER, new Alternative(Assumption.STAT_ROW, 1));
        double byHand = Math.log(1e7) * Math.sqrt(243) * (48 * 14529 + 3 * 3 * 1803 + 48 * 48 * 48);
        assertThat(printed.operations(ComparedScheme.STAT)).isCloseTo(byHand, within(1e-9 * byHand));
        assertThat(printed.operations(ComparedScheme.FULL_DET))
                .isEqualTo(Complexity.at(OperatingPoint.PAPER).operations(ComparedScheme.FULL_DET));
    }

    private static String yaml(OperatingPoint point) {
        return ScenarioWriter.yaml(point.scenario());
    }
}
