package io.multicell.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.phy.Psk;
import io.multicell.phy.Vectors;
import io.multicell.precoding.Instance;
import io.multicell.precoding.Status;
import io.multicell.precoding.frame.Outcome;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.ProblemScheme;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.CapPlanner;
import io.multicell.schemes.solver.LocalSolver;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.SolverInput;
import io.multicell.schemes.solver.VectorSolver;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What nodes rely on in every scheme. */
class SchemeContractTest {
    private static final double AMPLE_W = 10;

    static List<Scheme> schemes() {
        // Agents need a cluster, and are tested in one.
        return SchemeRegistry.BUILT_IN.with(new MaximumRatio()).all().stream()
                .filter(scheme -> !(scheme instanceof AgentScheme))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aRegistryWouldAcceptItsNameAndForm(Scheme scheme) {
        assertThat(Solver.of(scheme).name()).isEqualTo(scheme.name()).matches("[a-z]+(-[a-z]+)*");
        assertThat(schemes()).map(Scheme::name).containsOnlyOnce(scheme.name());
        assertThat(Solver.of(scheme).tooLarge(false, 4, new int[] {2, 2, 2}, 4)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void everyUserReceivesItsOwnSymbols(Scheme scheme) {
        Solver solver = Solver.of(scheme);
        SolverInput input = input(solver, 1, AMPLE_W);
        Instance instance = input.instance();
        Outcome<double[][][]> outcome = solve(solver, input);
        assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
        assertThat(outcome.backOffDb()).isZero();
        double[][][] answer = outcome.value();
        boolean linear = solver instanceof BeamSolver;
        assertThat(answer.length).isEqualTo(linear ? instance.users() : Frames.PERIODS);
        for (int row = 0; row < answer.length; row++) {
            assertThat(answer[row]).hasDimensions(instance.baseStations(), 2 * Frames.ANTENNAS);
            if (linear) {
                // Receivers do not correct phase.
                double[] gain = received(instance, row, answer[row]);
                assertThat(gain[0]).isPositive();
                assertThat(gain[1] / gain[0]).isCloseTo(0, within(1e-9));
            } else {
                for (int user = 0; user < instance.users(); user++) {
                    double[] y = received(instance, user, answer[row]);
                    assertThat(new Psk(4).detect(y[0], y[1])).isEqualTo(input.symbols()[row][user]);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void anAnswerDoesNotDependOnWhatWasSolvedBefore(Scheme scheme) {
        Solver solver = Solver.of(scheme);
        SolverInput input = input(solver, 1, AMPLE_W);
        Outcome<double[][][]> first = solve(solver, input);
        SolverInput other = input(solver, 2, 1e-4);
        solve(solver, new SolverInput(other.instance(), other.symbols(), other.seed(), input.workspace()));
        assertThat(solve(solver, input)).usingRecursiveComparison().isEqualTo(first);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void aCellMayBeEmpty(Scheme scheme) {
        Solver solver = Solver.of(scheme);
        int stations = solver instanceof LocalSolver ? 1 : 2;
        SolverInput input = Frames.input(1, stations, AMPLE_W, !(solver instanceof BeamSolver), stations - 1);
        assertThat(solve(solver, input).status()).isEqualTo(Status.OPTIMAL);
    }

    static Stream<Scheme> problemSchemes() {
        return schemes().stream().filter(ProblemScheme.class::isInstance);
    }

    @ParameterizedTest
    @MethodSource("problemSchemes")
    void tooLittlePowerMeansBackingOffAndThenGivingUp(Solver solver) {
        assertThat(solve(solver, input(solver, 1, 1e-4)).backOffDb()).isBetween(5, 30);
        assertThat(solve(solver, input(solver, 1, 1e-9))).isEqualTo(new Outcome<>(Status.INFEASIBLE, null, 0, false));
    }

    static Stream<Scheme> capPlanners() {
        return schemes().stream().filter(CapPlanner.class::isInstance);
    }

    @ParameterizedTest
    @MethodSource("capPlanners")
    void aPlanBoundsLeakageToForeignUsersOnly(CapPlanner planner) {
        double[][] t =
                planner.planCaps(Frames.input(1, 2, AMPLE_W, false, 0, 1)).value();
        assertThat(new double[] {t[0][0], t[1][1]}).containsOnly(0);
        assertThat(Math.min(t[0][1], t[1][0])).isPositive().isFinite();
    }

    private static SolverInput input(Solver solver, long seed, double maxPowerW) {
        return solver instanceof LocalSolver
                ? Frames.input(seed, 1, maxPowerW, true, 0, 0)
                : Frames.input(seed, 2, maxPowerW, solver instanceof VectorSolver, 0, 1, 0);
    }

    private static Outcome<double[][][]> solve(Solver solver, SolverInput input) {
        if (solver instanceof BeamSolver linear) {
            return linear.beams(input);
        }
        return solver instanceof LocalSolver local ? local.vectors(input) : ((VectorSolver) solver).vectors(input);
    }

    private static double[] received(Instance instance, int user, double[][] byStation) {
        double[] sum = new double[2];
        for (int bs = 0; bs < byStation.length; bs++) {
            Vectors.add(sum, 1, 0, Vectors.product(instance.channel(bs, user), byStation[bs]));
        }
        return sum;
    }
}
