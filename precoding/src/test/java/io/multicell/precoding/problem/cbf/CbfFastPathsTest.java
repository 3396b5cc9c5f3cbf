package io.multicell.precoding.problem.cbf;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Problem;
import io.multicell.precoding.problem.FastSolveComparison;
import io.multicell.precoding.problem.backoff.SolverResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fast paths of cbf prove what the general solver does, and seldom hand over. */
class CbfFastPathsTest extends FastSolveComparison {
    @ParameterizedTest
    @EnumSource(names = {"CBF_PROB", "CBF_DET"})
    void jointProblemsAgreeOnHardDrops(Problem problem) {
        for (int seed = 0; seed < DROPS; seed++) {
            Drop drop = Drops.hard(seed, problem);
            CbfInstance net = (CbfInstance) scaled(problem, drop);
            compare(drop, CbfBeams.fast(net, 1), () -> new CbfBeams(solver, net, 1).solve(), 1e-3);
        }
        assertBothVerdictsAreCommon();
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
}
