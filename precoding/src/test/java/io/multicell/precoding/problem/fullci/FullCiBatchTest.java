package io.multicell.precoding.problem.fullci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.problem.ProblemSolver;
import io.multicell.precoding.problem.formulation.ConstantCache;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A period of a batch either hands over, or spends what it would if solved alone. */
class FullCiBatchTest {
    @ParameterizedTest
    @EnumSource(names = {"FULL_CI_PROB", "FULL_CI_DET"})
    void itAgreesWithSingleSolvesOnHardDrops(Problem problem) {
        int answered = 0;
        for (int seed = 0; seed < 120; seed++) {
            answered += checkedAnswers(problem, Drops.hard(seed, problem), 16);
        }
        assertThat(answered).isGreaterThan(200);
    }

    @Test
    void itAnswersNearlyEveryPeriodOfAnOrdinaryDropInSeveralBatches() {
        for (int seed = 0; seed < 3; seed++) {
            assertThat(checkedAnswers(Problem.FULL_CI_PROB, Drops.standard(seed), 301))
                    .isGreaterThan(285);
        }
    }

    private static int checkedAnswers(Problem problem, Drop drop, int periods) {
        Random random = new Random(0);
        List<int[]> symbols = Stream.generate(
                        () -> random.ints(drop.users(), 0, drop.pskOrder).toArray())
                .limit(periods)
                .toList();
        double[][][] x = FullCiBatch.solve(
                ProblemSolver.formulation(problem).scale(drop.instance(), new ConstantCache()), symbols);
        Precoder alone = new Precoder();
        int answered = 0;
        for (int p = 0; p < periods; p++) {
            if (x[p] != null) {
                answered++;
                drop.symbols = symbols.get(p);
                assertThat(Constraints.vectors(problem, drop, x[p])).as(drop.id).isLessThan(Constraints.TOLERANCE);
                assertThat(Arrays.stream(x[p]).mapToDouble(Constraints::power).sum())
                        .as(drop.id)
                        .isCloseTo(
                                alone.solve(problem, drop.instance(), drop.symbols)
                                        .powerW(),
                                withinPercentage(1e-4));
            }
        }
        return answered;
    }
}
