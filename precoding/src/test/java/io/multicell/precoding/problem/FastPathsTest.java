package io.multicell.precoding.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Drops.Difficulty;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Seeds;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.comp.CompAnswers;
import io.multicell.precoding.problem.formulation.ConstantCache;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.fullci.FullCiAnswers;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A fast path either hands over, or gives the general solver's answer. */
class FastPathsTest {
    private static final List<Problem> PROBLEMS =
            List.of(Problem.FULL_CI_PROB, Problem.FULL_CI_DET, Problem.COMP, Problem.COMP_ROBUST);

    private final ConeSolver solver = new ConeSolver();
    private final ConstantCache constants = new ConstantCache();

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BINDING_POWER")
    void theyAgreeWithTheGeneralSolver(Difficulty difficulty) {
        for (Problem problem : PROBLEMS) {
            int answered = 0;
            for (int seed = 0; seed < Seeds.upTo(100); seed++) {
                Drop drop = Drops.varied(seed, difficulty);
                double[][][] fast = fast(problem, drop);
                if (fast != null) {
                    answered++;
                    assertThat(power(fast)).as(drop.id).isCloseTo(generalPower(problem, drop), withinPercentage(1e-4));
                    assertThat(
                                    problem.linear()
                                            ? Constraints.beams(problem, drop, fast)
                                            : Constraints.vectors(problem, drop, fast[0]))
                            .as(drop.id)
                            .isLessThan(Constraints.TOLERANCE);
                }
            }
            assertThat(answered).as(problem.label()).isPositive();
        }
    }

    @Test
    void theyHandOverWhenPowerBinds() {
        for (Problem problem : PROBLEMS) {
            int feasible = 0;
            for (int seed = 0; seed < 30; seed++) {
                Drop drop = Drops.standard(seed);
                double free = power(fast(problem, drop));
                Drops.bindPower(drop, problem, 1.001);
                assertThat(power(fast(problem, drop))).isEqualTo(free);
                Drops.bindPower(drop, problem, 0.95);
                assertThat(fast(problem, drop)).isNull();
                double bound = generalPower(problem, drop);
                feasible += bound > free ? 1 : 0;
                assertThat(bound < free).isFalse();
            }
            assertThat(feasible).isGreaterThan(20);
        }
    }

    @Test
    void theyAnswerEveryOrdinaryDrop() {
        for (Problem problem : PROBLEMS) {
            for (int seed = 0; seed < Seeds.upTo(200); seed++) {
                assertThat(fast(problem, Drops.grid(seed, 3, 3, 4)))
                        .as("%s %d", problem, seed)
                        .isNotNull();
            }
        }
    }

    @Test
    void withoutThemTheAnswerIsTheGeneralSolvers() {
        Drop drop = Drops.standard(0);
        ProblemSolver general = ProblemSolver.withoutFastPaths();
        for (Problem problem : PROBLEMS) {
            SolverResult<double[][][]> answer = problem.linear()
                    ? general.beams(problem, drop.instance())
                    : general.transmit(problem, drop.instance(), new int[][] {drop.symbols});
            assertThat(power(answer.get()))
                    .isCloseTo(generalPower(problem, drop), withinPercentage(1e-10))
                    .isNotCloseTo(power(fast(problem, drop)), withinPercentage(1e-10));
        }
    }

    /** Beams, or the transmit vectors as the only entry. */
    private double[][][] fast(Problem problem, Drop drop) {
        ScaledInstance net = ProblemSolver.formulation(problem).scale(drop.instance(), constants);
        if (problem.linear()) {
            return CompAnswers.fast(net, problem == Problem.COMP_ROBUST);
        }
        double[][] x = FullCiAnswers.fast(net, drop.symbols);
        return x == null ? null : new double[][][] {x};
    }

    /** NaN if infeasible. */
    private double generalPower(Problem problem, Drop drop) {
        ScaledInstance net = ProblemSolver.formulation(problem).scale(drop.instance(), constants);
        SolverResult<?> answer = problem.linear()
                ? CompAnswers.general(solver, net, problem == Problem.COMP_ROBUST)
                : FullCiAnswers.general(solver, net, drop.symbols);
        assertThat(answer.status()).isNotEqualTo(Status.FAILED);
        return answer.found() ? power(answer.get()) : Double.NaN;
    }

    private static double power(Object vectors) {
        return vectors instanceof double[] vector
                ? Constraints.power(vector)
                : Arrays.stream((Object[]) vectors)
                        .mapToDouble(FastPathsTest::power)
                        .sum();
    }
}
