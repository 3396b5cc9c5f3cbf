package io.multicell.precoding.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fast paths of partial-ci, stat-ci and cbf prove what the general solver does, and seldom hand over. */
class FastSolveTest {
    private static final int DROPS = 40;

    private final ConeSolver solver = new ConeSolver();
    private int optimal;
    private int infeasible;

    @ParameterizedTest
    @EnumSource(names = {"PARTIAL_CI_PROB", "PARTIAL_CI_DET", "STAT_CI", "CBF_PROB", "CBF_DET"})
    void jointProblemsAgreeOnHardDrops(Problem problem) {
        for (int seed = 0; seed < DROPS; seed++) {
            Drop drop = Drops.hard(seed, problem);
            if (problem.linear()) {
                CbfInstance net = (CbfInstance) scaled(problem, drop);
                compare(drop, CbfBeams.fast(net, 1), () -> new CbfBeams(solver, net, 1).solve(), 1e-3);
            } else {
                CapsInstance net = (CapsInstance) scaled(problem, drop);
                compare(
                        drop,
                        CapsFastPath.joint(net, drop.symbols, 1),
                        () -> PartialCiPrograms.joint(solver, net, drop.symbols, 1),
                        1e-3);
            }
        }
        assertThat(Math.min(optimal, infeasible)).isGreaterThan(DROPS / 5);
        assertThat(optimal + infeasible).isGreaterThan(DROPS * 3 / 4);
    }

    @ParameterizedTest
    @EnumSource(names = {"PARTIAL_CI_PROB", "STAT_CI"})
    void plansAndLocalSolvesAgreeAndNeverHandOverOnOrdinaryDrops(Problem problem) {
        for (int seed = 0; seed < 4; seed++) {
            Drop drop = Drops.standard(seed).lowered(10);
            CapsInstance net = (CapsInstance) scaled(problem, drop);
            List<List<PlannedCase>> cases = new ArrayList<>();
            for (int j = 0; j < net.stations; j++) {
                cases.add(PlannedCase.patterns(net, j, net.members(j), new Random(0)));
            }
            SolverResult<double[][]> plan = PartialCiPrograms.plan(solver, net, cases, 1);
            // The power is flat in the caps at its least, so they agree to the root of the gap.
            compare(drop, CapsFastPath.plan(net, cases, 1), () -> plan, 0.1);
            CapsInstance cell =
                    (CapsInstance) ProblemSolver.formulation(problem).scale(drop.seenFrom(0), new ConstantCache());
            double[] caps = CapPlans.capsOf(drop, plan.get(), 0);
            int[] symbols = {0, seed};
            for (double gammaScale : new double[] {0.9, 1000}) {
                compare(
                        drop,
                        new LocalFastPath(cell, drop.members(0), caps).solve(symbols, gammaScale),
                        () -> PartialCiPrograms.local(solver, cell, drop.members(0), caps, symbols, gammaScale),
                        1e-3);
            }
        }
        assertThat(List.of(optimal, infeasible)).containsExactly(8, 4);
    }

    @Test
    void bothOfCbfDetsMethodsAgreeAndNeverHandOverOnOrdinaryDrops() {
        for (int seed = 0; seed < 4; seed++) {
            Drop drop = Drops.standard(seed);
            CbfInstance net = (CbfInstance) scaled(Problem.CBF_DET, drop);
            SolverResult<double[][][]> general = new CbfBeams(solver, net, 1).solve();
            compare(drop, CbfFastPath.solve(net, 1), () -> general, 1e-3);
            compare(drop, CbfDetRelaxation.solve(net, 1), () -> general, 1e-3);
        }
        assertThat(optimal).isEqualTo(8);
    }

    /** In one of the last two seeds, a cap is so small that missing it by 10⁻⁸ would save over 10⁻⁵ of the power. */
    @ParameterizedTest
    @EnumSource(names = {"PARTIAL_CI_PROB", "STAT_CI"})
    void localSolvesPassTheAuditOnHardDrops(Problem problem) {
        List<Status> statuses = new ArrayList<>();
        for (int seed : IntStream.concat(IntStream.range(0, DROPS), IntStream.of(646, 1105))
                .toArray()) {
            FrameAudit.Finding finding = new FrameAudit(problem, Drops.hard(seed, problem)).local();
            assertThat(finding.fault()).as("seed %d", seed).isEmpty();
            statuses.add(finding.status());
        }
        assertThat(statuses).containsOnly(Status.OPTIMAL, Status.INFEASIBLE);
    }

    @Test
    void aSearchFinishesOnlyTheBackOffThatItChooses() {
        List<Double> finished = new ArrayList<>();
        SolverResult<String> answer = BackOff.search(
                0,
                30,
                scale -> new FastSolve<>(scale < 0.5 ? Status.OPTIMAL : Status.INFEASIBLE, () -> {
                    finished.add(scale);
                    return SolverResult.of("fast");
                }),
                scale -> SolverResult.of("general"));
        assertThat(answer).isEqualTo(SolverResult.of("fast", 7));
        assertThat(finished).containsExactly(BackOff.amplitude(-7));
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMAL", "FAILED"})
    void theGeneralSolverDecidesWhatAFastPathCannotFinish(Status claimed) {
        SolverResult<String> answer = BackOff.search(
                0,
                30,
                scale -> new FastSolve<>(claimed, () -> SolverResult.none(Status.FAILED)),
                scale -> scale < 0.5 ? SolverResult.of("general") : SolverResult.none(Status.INFEASIBLE));
        assertThat(answer).isEqualTo(SolverResult.of("general", 7));
    }

    private <T> void compare(Drop drop, FastSolve<T> fast, Supplier<SolverResult<T>> general, double percent) {
        if (fast.status() == Status.INFEASIBLE) {
            infeasible++;
            assertThat(general.get().status()).as(drop.id).isEqualTo(Status.INFEASIBLE);
            return;
        }
        SolverResult<T> answer = fast.finish().get();
        if (answer.found()) {
            optimal++;
            assertThat(squares(answer.get()))
                    .as(drop.id)
                    .isCloseTo(squares(general.get().get()), withinPercentage(percent));
        }
    }

    private static ScaledInstance scaled(Problem problem, Drop drop) {
        return ProblemSolver.formulation(problem).scale(drop.instance(), new ConstantCache());
    }

    private static double squares(Object arrays) {
        return arrays instanceof double[] vector
                ? Constraints.power(vector)
                : Arrays.stream((Object[]) arrays)
                        .mapToDouble(FastSolveTest::squares)
                        .sum();
    }
}
