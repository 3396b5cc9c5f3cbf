package io.multicell.paper.claims;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.paper.survey.Estimate;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Each claim here is that A needs less power than B. */
class ClaimTest {
    private static final Estimate LESS = new Estimate(-1, -1.5, -0.5, 100);
    private static final Estimate MORE = new Estimate(2, 1, 3, 100);
    private static final Estimate CLOSE = new Estimate(-0.2, -0.5, 0.1, 100);

    @Test
    void holdsWhenEveryIntervalIsInTheBand() {
        PaperClaim claim = claim(at(0, LESS), at(5, LESS), at(10, LESS));
        assertThat(claim.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(claim.where()).isEqualTo("holds at 0 to 10 dB");
    }

    @Test
    void holdsOnlyInARangeThatItNames() {
        PaperClaim claim = claim(at(0, MORE), at(5, CLOSE), at(10, LESS), at(15, LESS), at(20, MORE), at(25, LESS));
        assertThat(claim.verdict()).isEqualTo(Verdict.IN_A_RANGE);
        assertThat(claim.where()).isEqualTo("holds at 10 and 15 dB, 25 dB; fails at 0 dB, 20 dB; undecided at 5 dB");
        assertThat(claim.measured()).isEqualTo("power gap -1.00 to +2.00 dB");
    }

    @Test
    void doesNotHoldWhenEveryIntervalIsOutsideIt() {
        assertThat(claim(at(0, MORE), at(5, MORE)).verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
        assertThat(claim(at(0, MORE)).measured()).isEqualTo("power gap +2.00 dB (+1.00 to +3.00)");
    }

    @Test
    void aVerdictThatMoreDropsCouldChangeIsNotGiven() {
        Estimate fewButClear = Estimate.median(DoubleStream.of(-9, -9, -9, -9, -9));
        assertThat(List.of(
                        claim(at(0, CLOSE)),
                        claim(at(0, fewButClear)),
                        claim(at(0, Estimate.median(DoubleStream.empty()))),
                        claim(at(0, LESS), at(5, CLOSE)),
                        claim(at(0, MORE), at(5, CLOSE))))
                .extracting(PaperClaim::verdict)
                .containsOnly(Verdict.TOO_FEW_DROPS);
    }

    @Test
    void oneFailingComparisonFailsItsPlace() {
        assertThat(claim(at(0, LESS), at(0, MORE), at(0, CLOSE)).verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
        assertThat(claim(at(0, LESS), at(0, CLOSE)).verdict()).isEqualTo(Verdict.TOO_FEW_DROPS);
    }

    @Test
    void aFewFeasibleDropsCountNeitherWay() {
        Check rare = new Check(new AxisPosition("%s dB", "20"), "A against B", MORE, true);
        PaperClaim claim = claim(at(0, LESS), rare);
        assertThat(claim.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(claim.where()).isEqualTo("holds at 0 dB; mostly infeasible at 20 dB");
        assertThat(claim.values().getMax()).isEqualTo(-1);
        assertThat(claim(rare).verdict()).isEqualTo(Verdict.TOO_FEW_DROPS);
    }

    @Test
    void aRangeNeverSpansTwoAxes() {
        Check other = new Check(new AxisPosition("%s users", "3"), "A against B", LESS);
        assertThat(claim(at(0, LESS), other).where()).isEqualTo("holds at 0 dB, 3 users");
    }

    @Test
    void aTieMeetsOnlyABandThatIncludesIt() {
        Estimate tie = Estimate.exact(1);
        assertThat(List.of(AcceptedRange.above(1), AcceptedRange.below(1)))
                .allMatch(band -> band.judge(tie) == Finding.FAILS);
        assertThat(List.of(
                        AcceptedRange.atLeast(1),
                        AcceptedRange.atMost(1),
                        AcceptedRange.exactly(1),
                        AcceptedRange.between(0, 1)))
                .allMatch(band -> band.judge(tie) == Finding.HOLDS);
    }

    private static Check at(int db, Estimate estimate) {
        return new Check(new AxisPosition("%s dB", Integer.toString(db)), "A against B", estimate);
    }

    private static PaperClaim claim(Check... checks) {
        return new PaperClaim(
                "P1", "A needs less power than B", ClaimMetric.POWER_GAP, AcceptedRange.below(0), List.of(checks));
    }
}
