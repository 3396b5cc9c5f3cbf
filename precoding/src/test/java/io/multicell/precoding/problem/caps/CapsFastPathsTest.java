package io.multicell.precoding.problem.caps;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import io.multicell.precoding.problem.FastSolveComparison;
import io.multicell.precoding.problem.FrameAudit;
import io.multicell.precoding.problem.ProblemSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ConstantCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fast paths of partial-ci and stat-ci prove what the general solver does, and seldom hand over. */
class CapsFastPathsTest extends FastSolveComparison {
    @ParameterizedTest
    @EnumSource(names = {"PARTIAL_CI_PROB", "PARTIAL_CI_DET", "STAT_CI"})
    void jointProblemsAgreeOnHardDrops(Problem problem) {
        for (int seed = 0; seed < DROPS; seed++) {
            Drop drop = Drops.hard(seed, problem);
            CapsInstance net = (CapsInstance) scaled(problem, drop);
            compare(
                    drop,
                    CapsFastPath.joint(net, drop.symbols, 1),
                    () -> PartialCiPrograms.joint(solver, net, drop.symbols, 1),
                    1e-3);
        }
        assertBothVerdictsAreCommon();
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
}
