package io.multicell.precoding.problem.qam;

import static io.multicell.precoding.Problem.FULL_CI_QAM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Drops.Difficulty;
import io.multicell.precoding.Instance;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Seeds;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.precoding.problem.ProblemSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FullCiQamTest {
    private static final double[] EQUAL_WEIGHTS = {1, 1, 1};

    private final Precoder precoder = new Precoder();
    private final Random random = new Random(1);

    @Test
    void theFastPathAndTheConeProgramAgreeWithOjAlgo() {
        for (int seed = 0; seed < Seeds.upTo(80); seed++) {
            QamDrop drop = QamDrop.mixed(Drops.grid(seed, 3, 2 + seed % 3, 4), random);
            drop.drop().maxPowerW = 1e6;
            int[][] symbols = drop.symbols(3, random);
            for (ProblemSolver solver :
                    new ProblemSolver[] {ProblemSolver.withFastPathsOnly(0), ProblemSolver.withoutFastPaths()}) {
                double[][][] x =
                        solver.transmit(FULL_CI_QAM, drop.instance(), symbols).get();
                for (int t = 0; t < symbols.length; t++) {
                    assertThat(drop.miss(symbols[t], x[t])).isLessThan(1e-6);
                    assertThat(power(x[t]))
                            .isCloseTo(drop.leastCost(symbols[t], EQUAL_WEIGHTS), withinPercentage(1e-4));
                }
            }
        }
    }

    @Test
    void underQpskWithExactCsiItIsFullCi() {
        for (int seed = 0; seed < Seeds.upTo(20); seed++) {
            Drop drop = Drops.grid(seed, 3, 2 + seed % 3, 4);
            QamDrop qpsk =
                    new QamDrop(drop, Arrays.stream(drop.serving).map(cell -> 4).toArray());
            int[][] symbols = qpsk.symbols(10, random);
            Instance withError = qpsk.instance();
            drop.errorStd = new double[3][drop.users()];
            Outcome<double[][][]> expected =
                    new FramePrecoder().transmit(Problem.FULL_CI_PROB, drop.instance(), symbols);
            assertThat(new FramePrecoder().transmit(FULL_CI_QAM, withError, symbols))
                    .usingRecursiveComparison()
                    .isEqualTo(expected);

            // The rows for QAM, which a frame of QPSK alone never reaches, give the same powers.
            SolverWorkspace work = new SolverWorkspace(0, true);
            QamRows rows = new QamRows(new QamFormulation().scale(withError, work.constants), withError);
            double[][][] x = new QamFrame(work, rows, symbols).solve().get();
            for (int t = 0; t < symbols.length; t++) {
                assertThat(power(x[t]))
                        .isCloseTo(power(Objects.requireNonNull(expected.value())[t]), withinPercentage(1e-4));
            }
        }
    }

    /** For any μ ≥ 0, the least Σ (1 + μ_j) ‖x_j‖² less P_max Σ μ_j is a lower bound, and the best μ attains it. */
    @Test
    void aBindingLimitCostsWhatItsDualBoundSays() {
        int bound = 0;
        for (int seed = 0; seed < 8; seed++) {
            QamDrop drop = QamDrop.mixed(Drops.grid(seed, 3, 2, 4), random);
            int[] symbols = drop.symbols(1, random)[0];
            double[] free = loads(solve(drop, symbols).x());
            double limitW = 0.95 * Arrays.stream(free).max().orElseThrow();
            drop.drop().maxPowerW = limitW;
            Solution limited = solve(drop, symbols);
            if (limited.status() != Status.OPTIMAL) {
                assertThat(limited.status()).isEqualTo(Status.INFEASIBLE);
                continue;
            }
            double[] loads = loads(limited.x());
            assertThat(Arrays.stream(loads).max().orElseThrow()).isBetween(limitW * (1 - 1e-4), limitW);
            assertThat(drop.miss(symbols, limited.x())).isLessThan(1e-6);
            if (Arrays.stream(loads).filter(load -> load > 0.999 * limitW).count() == 1) {
                assertThat(limited.powerW()).isCloseTo(dualBound(drop, symbols, loads), withinPercentage(1e-3));
                bound++;
            }
        }
        assertThat(bound).isGreaterThan(2);
    }

    private static double dualBound(QamDrop drop, int[] symbols, double[] loads) {
        double limitW = drop.drop().maxPowerW;
        double low = -8;
        double high = 8;
        double[] values = new double[2];
        for (int step = 0; step < 25; step++) {
            double[] logs = {(2 * low + high) / 3, (low + 2 * high) / 3};
            for (int k = 0; k < 2; k++) {
                double price = Math.exp(logs[k]);
                double[] weights = Arrays.stream(loads)
                        .map(load -> load > 0.999 * limitW ? 1 + price : 1)
                        .toArray();
                values[k] = drop.leastCost(symbols, weights) - price * limitW;
            }
            low = values[0] < values[1] ? logs[0] : low;
            high = values[0] < values[1] ? high : logs[1];
        }
        return Math.max(values[0], values[1]);
    }

    @Test
    void allPeriodsShareTheFewestDecibelsOfBackOffThatSuitThemAll() {
        for (int seed = 0; seed < Seeds.upTo(24); seed++) {
            QamDrop drop = QamDrop.mixed(Drops.grid(seed, 3, 3, 4), random);
            int[][] symbols = drop.symbols(12, random);
            drop.drop().maxPowerW = solve(drop, symbols[0]).powerW() / 10;
            Outcome<double[][][]> frame = new FramePrecoder().transmit(FULL_CI_QAM, drop.instance(), symbols);
            double[][][] x = Objects.requireNonNull(frame.value());
            QamDrop lowered = drop.lowered(frame.backOffDb());
            for (int t = 0; t < symbols.length; t++) {
                assertThat(lowered.miss(symbols[t], x[t])).isLessThan(1e-6);
                assertThat(Arrays.stream(loads(x[t]))).allMatch(load -> load <= drop.drop().maxPowerW);
                assertThat(power(x[t])).isCloseTo(solve(lowered, symbols[t]).powerW(), withinPercentage(1e-4));
            }
            assertThat(Arrays.stream(symbols)
                            .map(period -> solve(lowered.lowered(-1), period).status()))
                    .contains(Status.INFEASIBLE);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"OVERLOADED", "IDENTICAL_CHANNELS", "ZERO_CHANNEL", "GAINS_80_DB_APART"})
    void aHardDropIsSolvedOrShownInfeasible(Difficulty difficulty) {
        Set<Status> seen = EnumSet.noneOf(Status.class);
        for (int seed = 0; seed < Seeds.upTo(400); seed++) {
            Drop plain = Drops.varied(seed, difficulty);
            plain.maxPowerW = 1e6;
            int[] orders =
                    random.ints(plain.users(), 0, 2).map(k -> 4 << (2 * k)).toArray();
            orders[0] = 16;
            orders[1] = 16;
            QamDrop drop = new QamDrop(plain, orders);
            int[] symbols = drop.symbols(1, random)[0];
            symbols[1] = seed % 2 == 0 ? symbols[0] : symbols[1];
            plain.sinrDb[1] = plain.sinrDb[0];
            Solution solution = solve(drop, symbols);
            seen.add(solution.status());
            double[] weights = new double[plain.h.length];
            Arrays.fill(weights, 1);
            double expected = drop.leastCost(symbols, weights);
            if (solution.status() == Status.OPTIMAL) {
                assertThat(drop.miss(symbols, solution.x())).as(plain.id).isLessThan(1e-6);
                assertThat(solution.powerW()).as(plain.id).isCloseTo(expected, withinPercentage(1e-3));
            } else {
                assertThat(expected).as(plain.id).isNaN();
            }
        }
        assertThat(seen).contains(Status.OPTIMAL).doesNotContain(Status.FAILED);
    }

    @Test
    void aUserThatNoBaseStationReachesLeavesNoAnswer() {
        QamDrop drop = QamDrop.mixed(Drops.standard(1), random);
        Arrays.stream(drop.drop().h).forEach(station -> Arrays.fill(station[3], 0));
        SolverResult<double[][][]> answer =
                new ProblemSolver(30).transmit(FULL_CI_QAM, drop.instance(), drop.symbols(4, random));
        assertThat(answer.status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void theOtherProblemsOfVectorsRefuseQamAndASymbolMustBeOneOfItsUsers() {
        Instance instance = new QamDrop(Drops.grid(1, 1, 2, 4), new int[] {16, 4}).instance();
        assertThatThrownBy(() -> precoder.solve(Problem.FULL_CI_DET, instance, new int[2]))
                .hasMessage("full-ci-det is for PSK, and full-ci-qam for QAM");
        assertThatThrownBy(() -> precoder.solve(FULL_CI_QAM, instance, new int[] {15, 4}))
                .hasMessage("symbols[1]: must be from 0 to 3, got 4");
    }

    private Solution solve(QamDrop drop, int[] symbols) {
        return precoder.solve(FULL_CI_QAM, drop.instance(), symbols);
    }

    private static double[] loads(double[][] x) {
        return Arrays.stream(x).mapToDouble(Constraints::power).toArray();
    }

    private static double power(double[][] x) {
        return Arrays.stream(loads(x)).sum();
    }
}
