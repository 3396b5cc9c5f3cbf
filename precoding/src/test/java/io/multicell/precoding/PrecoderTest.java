package io.multicell.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.Drops.Difficulty;
import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.problem.SolutionAudit;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PrecoderTest {
    private final Precoder precoder = new Precoder();

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WMMSE.*")
    void hardDropsGetCertifiedAnswers(Problem problem) {
        SolutionAudit audit = new SolutionAudit();
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (int seed = 0; seed < Seeds.upTo(96); seed++) {
            Drop drop = Drops.hard(seed, problem);
            Solution solution = solve(problem, drop);
            assertThat(audit.fault(problem, drop, solution)).as(drop.id).isEmpty();
            seen.add(solution.status());
        }
        assertThat(seen).containsExactlyInAnyOrder(Status.OPTIMAL, Status.INFEASIBLE);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WMMSE.*")
    void theAuditCatchesWeakAndWastefulAnswers(Problem problem) {
        Drop drop = Drops.standard(problem == Problem.RZF ? 2 : 1).lowered(5);
        assertThat(new SolutionAudit().fault(problem, drop, solve(problem, drop.lowered(0.001))))
                .hasValueSatisfying(fault -> assertThat(fault).startsWith("misses a constraint"));
        assertThat(new SolutionAudit().fault(problem, drop, solve(problem, drop.lowered(-0.001))))
                .hasValueSatisfying(fault -> assertThat(fault).startsWith("spends"));
    }

    @Test
    void fullCiWithExactCsiAgreesWithOjAlgo() {
        for (int seed = 0; seed < Seeds.upTo(30); seed++) {
            Drop drop = Drops.grid(seed, 3, 3, 4);
            drop.errorStd = new double[3][9];
            drop.pskOrder = 4 << (seed % 3);
            double expected = ExactCsiQp.powerW(drop);
            assertThat(solve(Problem.FULL_CI_PROB, drop).powerW()).isCloseTo(expected, withinPercentage(1e-4));
            assertThat(solve(Problem.FULL_CI_DET, drop).powerW()).isCloseTo(expected, withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WMMSE.*")
    void anAnswerDoesNotDependOnEarlierOnes(Problem problem) {
        for (int seed = 0; seed < Seeds.upTo(24); seed++) {
            solve(seed % 2 == 0 ? Problem.CBF_DET : Problem.PARTIAL_CI_PROB, Drops.varied(seed + 100, Difficulty.NONE));
            Drop drop = Drops.hard(seed, problem);
            assertThat(solve(problem, drop))
                    .usingRecursiveComparison()
                    .isEqualTo(new Precoder().solve(problem, drop.instance(), drop.symbols));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WMMSE.*")
    void unitsDoNotMatter(Problem problem) {
        Drop drop = Drops.standard(2).lowered(5);
        double watts = solve(problem, drop).powerW();
        assertThat(watts).isFinite();
        for (double factor : new double[] {1e-12, 1e12}) {
            Drop scaled = drop.lowered(0);
            scaled.noiseW *= factor;
            scaled.maxPowerW *= factor;
            assertThat(solve(problem, scaled).powerW()).isCloseTo(watts * factor, withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WMMSE.*")
    void aVastPowerLimitChangesNoAnswer(Problem problem) {
        Drop drop = Drops.standard(2).lowered(5);
        double watts = solve(problem, drop).powerW();
        assertThat(watts).isFinite();
        drop.maxPowerW = 1e40;
        assertThat(solve(problem, drop).powerW()).isCloseTo(watts, withinPercentage(1e-4));
        Drop crowded = Drops.grid(1, 2, 6, 1);
        crowded.maxPowerW = 1e40;
        assertThat(solve(problem, crowded).status()).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WMMSE.*")
    void anEmptyCellTransmitsOnlyUnderJointSchemes(Problem problem) {
        Drop drop = Drops.grid(3, 3, 1, 4).lowered(10);
        drop.serving = new int[] {0, 1, 1};
        boolean joint = problem == Problem.RZF
                || problem.label().startsWith("comp")
                || problem.label().startsWith("full-ci");
        assertThat(Constraints.loads(problem, solve(problem, drop))[2] > 0).isEqualTo(joint);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WMMSE.*")
    void noUsersNeedNoPower(Problem problem) {
        Solution solution = solve(problem, Drops.grid(0, 2, 0, 4));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.powerW()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"CBF_PROB", "CBF_DET"})
    void deepNullsAreSolved(Problem problem) {
        Drop drop = Drops.varied(38, Difficulty.EXACT_CSI).lowered(-50);
        Solution solution = solve(problem, drop);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(new SolutionAudit().fault(problem, drop, solution)).isEmpty();
    }

    @Test
    void beamsFromALooseRelaxationSaySoAndMeetTheConstraints() {
        Set<Recovery> seen = EnumSet.noneOf(Recovery.class);
        for (int seed = 0; seed < 150; seed++) {
            Drop drop = Drops.varied(seed, Difficulty.LARGE_ERROR);
            Arrays.fill(drop.eta, 0.9);
            Solution solution = solve(Problem.CBF_PROB, drop);
            if (solution.status() == Status.OPTIMAL) {
                assertThat(new SolutionAudit().fault(Problem.CBF_PROB, drop, solution))
                        .as(drop.id)
                        .isEmpty();
                seen.add(solution.recovery());
            }
        }
        assertThat(seen).containsExactlyInAnyOrder(Recovery.EIGENVECTOR, Recovery.RESCALED, Recovery.RANDOMISED);
    }

    @Test
    void cbfProbTakesEtaFromOneHalf() {
        Drop drop = Drops.standard(1);
        Arrays.fill(drop.eta, 0.5);
        assertThat(Constraints.shortfall(Problem.CBF_PROB, drop, solve(Problem.CBF_PROB, drop)))
                .isLessThan(Constraints.TOLERANCE);
        drop.eta[3] = 0.4;
        assertThat(solve(Problem.FULL_CI_PROB, drop).status()).isEqualTo(Status.OPTIMAL);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(Problem.CBF_PROB, drop))
                .withMessage("eta[3]: must be at least 0.5 for cbf-prob, got 0.4");
    }

    @Test
    void symbolsAreCheckedUnlessTheProblemIsLinear() {
        Instance instance = Drops.standard(1).instance();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> precoder.solve(Problem.STAT_CI, instance, new int[5]))
                .withMessage("symbols: needs 6 entries, got 5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> precoder.solve(Problem.FULL_CI_DET, instance, new int[] {0, 1, 4, 0, 0, 0}))
                .withMessage("symbols[2]: must be from 0 to 3, got 4");
        assertThat(precoder.solve(Problem.COMP, instance, new int[0]).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aSolutionOffersOnlyWhatItHas() {
        Drop drop = Drops.standard(1);
        assertThatIllegalStateException().isThrownBy(solve(Problem.COMP, drop)::x);
        assertThatIllegalStateException().isThrownBy(solve(Problem.FULL_CI_PROB, drop)::w);
        drop.maxPowerW = 1e-12;
        Solution none = solve(Problem.FULL_CI_PROB, drop);
        assertThat(none.powerW()).isNaN();
        assertThatIllegalStateException().isThrownBy(none::x).withMessage("no answer: INFEASIBLE");
    }

    private Solution solve(Problem problem, Drop drop) {
        return precoder.solve(problem, drop.instance(), drop.symbols);
    }
}
