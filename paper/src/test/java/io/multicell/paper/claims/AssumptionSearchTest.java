package io.multicell.paper.claims;

import static io.multicell.paper.survey.Assumption.LINK_BUDGET;
import static io.multicell.paper.survey.Assumption.RICE_FACTOR;
import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.paper.survey.Alternative;
import io.multicell.paper.survey.Assumption;
import io.multicell.paper.survey.Estimate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The measurements are made up: the claim is that a value is below 0, or near 90. */
class AssumptionSearchTest {
    private static final int DROPS = 300;
    private static final AcceptedRange LESS = AcceptedRange.below(0);

    @Test
    void aFlipNamesItsAssumptionAndTheFirstValueThatHolds() {
        // At 10 dB it is +1, at 20 dB −1 and at 30 dB −3.
        PaperClaim claim = tried(
                LESS,
                List.of(at(0, 5)),
                (check, with, drops) -> at(0, with.assumption() == RICE_FACTOR ? 3 - with.value() / 5 : 5));
        assertThat(claim.verdictAsAssumed()).isEqualTo(Verdict.DOES_NOT_HOLD);
        assertThat(claim.verdictText()).isEqualTo("depends on the Rice factor");
        assertThat(claim.otherwise()).containsExactly("with a Rice factor of 20 dB, holds at 0 dB");
    }

    @Test
    void aClaimThatNothingSavesKeepsItsVerdictAndCostsFewDrops() {
        PaperClaim claim = tried(LESS, List.of(at(0, 5)), (check, with, drops) -> at(0, 4));
        assertThat(claim.verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
        assertThat(claim.retests())
                .extracting(retest -> retest.alternative().assumption())
                .containsAll(Assumption.RADIO);
        assertThat(claim.retests()).extracting(Retest::drops).containsOnly(10);
    }

    @Test
    void luckInTheFirstDropsIsNoFlip() {
        PaperClaim claim = tried(LESS, List.of(at(0, 5)), (check, with, drops) -> at(0, drops < DROPS ? -5 : 5));
        assertThat(claim.verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
    }

    @Test
    void aValueWhoseIntervalCrossesTheLimitIsNoFlipButLeavesTheClaimOpen() {
        PaperClaim claim = tried(
                LESS,
                List.of(at(0, 5)),
                (check, with, drops) -> at(0, with.equals(new Alternative(RICE_FACTOR, 30)) ? -0.2 : 5));
        assertThat(claim.verdict()).isEqualTo(Verdict.TOO_FEW_DROPS);
        assertThat(claim.dependsOn()).isEmpty();
        assertThat(claim.otherwise()).containsExactly("with a Rice factor of 30 dB, may hold at 0 dB");
    }

    @Test
    void ofARangeOnlyTheFailingPlacesAreTried() {
        PaperClaim claim = tried(LESS, List.of(at(0, 5), at(5, -5), rare(10)), (check, with, drops) -> at(0, -5));
        assertThat(claim.retests()).extracting(retest -> retest.place().value()).containsOnly("0");
        assertThat(claim.verdictText()).isEqualTo("range depends on the path-loss slope and 7 more");
    }

    @Test
    void aClaimThatHoldsNowhereIsAlsoTriedWhereItWasMostlyInfeasible() {
        PaperClaim claim = tried(
                LESS,
                List.of(at(0, 5), rare(10)),
                (check, with, drops) ->
                        check == 0 ? at(0, 5) : with.assumption() == RICE_FACTOR ? at(10, -5) : rare(10));
        assertThat(claim.otherwise()).containsExactly("with a Rice factor of 10 dB, holds at 10 dB");
    }

    @Test
    void aFailingComparisonThatOnlyStopsCountingIsNoFlip() {
        PaperClaim claim =
                tried(LESS, List.of(at(0, -5), at(0, 5)), (check, with, drops) -> check == 0 ? at(0, -5) : rare(0));
        assertThat(claim.verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
    }

    @Test
    void aComparisonThatHeldMustStillHold() {
        PaperClaim claim =
                tried(LESS, List.of(at(0, -5), at(0, 5)), (check, with, drops) -> at(0, check == 0 ? 5 : -5));
        assertThat(claim.verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
    }

    @Test
    void aStepAcrossANarrowBandIsHalvedUntilItLandsInIt() {
        // 100 up to a loss of 10 dB, and 60 at 20 dB. The first drops alone are 10 lower.
        PaperClaim claim = tried(
                AcceptedRange.between(89, 91),
                List.of(at(50, 100)),
                (check, with, drops) -> at(
                        50,
                        with.assumption() == LINK_BUDGET
                                ? (drops < DROPS && with.value() > 10 ? 130 : 140) - 4 * with.value()
                                : 100));
        assertThat(claim.otherwise()).containsExactly("with a link budget 12.5 dB worse, holds at 50 dB");
    }

    private static PaperClaim tried(AcceptedRange band, List<Check> checks, AssumptionSearch.Measurer measure) {
        PaperClaim claim = new PaperClaim("P1", "A claim", ClaimMetric.POWER_GAP, band, checks);
        AssumptionSearch search = new AssumptionSearch(claim, DROPS, measure);
        return claim.after(Assumption.RADIO.stream()
                .flatMap(assumption -> search.along(assumption).stream())
                .toList());
    }

    private static Check at(int db, double value) {
        return new Check(
                new AxisPosition("%s dB", Integer.toString(db)),
                "A against B",
                new Estimate(value, value - 0.5, value + 0.5, DROPS));
    }

    private static Check rare(int db) {
        Check check = at(db, -5);
        return new Check(check.place(), check.subject(), check.estimate(), true);
    }
}
