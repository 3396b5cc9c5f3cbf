package io.multicell.precoding.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FramePrecoderTest {
    private final FramePrecoder frames = new FramePrecoder();

    @ParameterizedTest
    @EnumSource(names = {"FULL_CI_PROB", "FULL_CI_DET", "PARTIAL_CI_PROB", "PARTIAL_CI_DET", "STAT_CI"})
    void eachPeriodBacksOffByItsOwnFewestDb(Problem problem) {
        Drop drop = Drops.grid(5, 2, 2, 3);
        Drops.bindPower(drop, problem, 0.2);
        int[][] symbols = symbols(drop, 40);
        Outcome<double[][][]> frame = frames.transmit(problem, drop.instance(), symbols);
        int[] backOffs = new int[symbols.length];
        for (int period = 0; period < symbols.length; period++) {
            drop.symbols = symbols[period];
            backOffs[period] = fewestDb(problem, drop);
            Drop eased = drop.lowered(backOffs[period]);
            double[][] x = frame.value()[period];
            assertThat(Constraints.vectors(problem, eased, x)).isLessThan(Constraints.TOLERANCE);
            assertThat(Arrays.stream(x).mapToDouble(Constraints::power).sum())
                    .isCloseTo(solve(problem, eased).powerW(), withinPercentage(1e-4));
        }
        assertThat(Arrays.stream(backOffs).distinct().count()).isGreaterThan(1);
        assertThat(frame.backOffDb()).isEqualTo(Arrays.stream(backOffs).max().orElseThrow());
    }

    /** The fast paths leave a binding limit to the general solver, which meets it by moving power to other cells. */
    @ParameterizedTest
    @EnumSource(names = {"COMP", "COMP_ROBUST", "FULL_CI_PROB", "FULL_CI_DET"})
    void pastTheSizeLimitAFastPathThatDoesNotSettleBacksOff(Problem problem) {
        assertThat(backOffDbJustUnderTheFreePower(problem, Drops.grid(1, 3, 2, 4)))
                .isZero();
        assertThat(backOffDbJustUnderTheFreePower(problem, Drops.grid(1, 3, 8, 128)))
                .isEqualTo(1);
    }

    private int backOffDbJustUnderTheFreePower(Problem problem, Drop drop) {
        Supplier<Outcome<double[][][]>> solve = () -> problem.linear()
                ? frames.beams(problem, drop.instance())
                : frames.transmit(problem, drop.instance(), new int[][] {drop.symbols});
        Outcome<double[][][]> free = solve.get();
        assertThat(free.backOffDb()).isZero();
        drop.maxPowerW = 0.9999 * loudestW(free.value());

        Outcome<double[][][]> bound = solve.get();
        assertThat(loudestW(bound.value())).isLessThan(drop.maxPowerW * (1 + Constraints.TOLERANCE));
        return bound.backOffDb();
    }

    /** Of beams by user, or of one period's vectors. */
    private static double loudestW(double[][][] answer) {
        return IntStream.range(0, answer[0].length)
                .mapToDouble(bs -> Arrays.stream(answer)
                        .mapToDouble(part -> Constraints.power(part[bs]))
                        .sum())
                .max()
                .orElseThrow();
    }

    @Test
    void uncoordinatedCellsBackOffEachByItself() {
        Drop drop = Drops.standard(1);
        double[][] free = solve(Problem.UNCOORDINATED, drop).x();
        Drops.bindPower(drop, Problem.UNCOORDINATED, 0.9);
        Outcome<double[][][]> frame =
                frames.transmit(Problem.UNCOORDINATED, drop.instance(), new int[][] {drop.symbols});
        assertThat(frame.backOffDb()).isEqualTo(1);
        for (int j = 0; j < 3; j++) {
            double wanted = Constraints.power(free[j]);
            assertThat(Constraints.power(frame.value()[0][j]))
                    .isCloseTo(wanted * (wanted > drop.maxPowerW ? Math.pow(10, -0.1) : 1), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"COMP", "CBF_PROB", "CBF_DET", "COMP_ROBUST", "RZF"})
    void beamsBackOffByTheFewestDb(Problem problem) {
        Drop drop = Drops.grid(2, 2, 3, 2);
        Outcome<double[][][]> frame = frames.beams(problem, drop.instance());
        assertThat(frame.backOffDb()).isPositive().isEqualTo(fewestDb(problem, drop));
        assertThat(frame.inexact()).isFalse();
        assertThat(Constraints.beams(problem, drop.lowered(frame.backOffDb()), frame.value()))
                .isLessThan(Constraints.TOLERANCE);
    }

    @Test
    void beamsForEstimatesOfZeroAreInexact() {
        Drop drop = Drops.standard(1);
        drop.h = new double[3][6][8];
        for (int j = 0; j < 3; j++) {
            drop.errorStd[j] = Arrays.stream(drop.variance[j]).map(Math::sqrt).toArray();
        }
        Outcome<double[][][]> frame = frames.beams(Problem.CBF_PROB, drop.instance());
        assertThat(frame.inexact()).isTrue();
        assertThat(Constraints.beams(Problem.CBF_PROB, drop.lowered(frame.backOffDb()), frame.value()))
                .isLessThan(Constraints.TOLERANCE);
        assertThat(frames.beams(Problem.CBF_DET, drop.instance()).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void oneHopelessPeriodLeavesTheFrameWithoutAnAnswer() {
        Drop drop = Drops.grid(1, 1, 2, 4);
        drop.h[0][1] = drop.h[0][0];
        int[][] alike = {{0, 0}, {3, 3}};
        int[][] opposed = {{0, 0}, {0, 2}};
        assertThat(frames.transmit(Problem.FULL_CI_PROB, drop.instance(), alike).status())
                .isEqualTo(Status.OPTIMAL);
        assertThat(frames.transmit(Problem.FULL_CI_PROB, drop.instance(), opposed))
                .isEqualTo(new Outcome<>(Status.INFEASIBLE, null, 0, false));
    }

    @Test
    void repeatedPatternsGetArraysOfTheirOwn() {
        Drop drop = Drops.standard(1);
        double[][][] x = frames.transmit(Problem.FULL_CI_PROB, drop.instance(), new int[2][6])
                .value();
        assertThat(x[1][0]).isEqualTo(x[0][0]).isNotSameAs(x[0][0]);
    }

    @ParameterizedTest
    @EnumSource(names = {"FULL_CI_PROB", "COMP"})
    @Tag("slow")
    void nineteenCellsBackOff(Problem problem) {
        Drop drop = Drops.grid(1, 19, 3, 4);
        Drops.bindPower(drop, problem, 0.2);
        Outcome<double[][][]> frame = problem.linear()
                ? frames.beams(problem, drop.instance())
                : frames.transmit(problem, drop.instance(), new int[][] {drop.symbols});
        Drop eased = drop.lowered(frame.backOffDb());
        assertThat(frame.backOffDb()).isPositive();
        assertThat(
                        problem.linear()
                                ? Constraints.beams(problem, eased, frame.value())
                                : Constraints.vectors(problem, eased, frame.value()[0]))
                .isLessThan(Constraints.TOLERANCE);
    }

    @Test
    void aProblemOfTheWrongKindIsRefused() {
        Drop drop = Drops.standard(1);
        assertThatIllegalArgumentException().isThrownBy(() -> frames.beams(Problem.STAT_CI, drop.instance()));
        assertThatIllegalArgumentException().isThrownBy(() -> frames.planCaps(Problem.COMP, drop.instance(), 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> frames.transmit(Problem.COMP, drop.instance(), new int[1][6]));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "WMMSE.*")
    void theLimitsAdmitNineteenCellsAndRefuseFarMore(Problem problem) {
        int[] users = new int[19];
        Arrays.fill(users, 3);
        for (boolean joint : new boolean[] {true, false}) {
            assertThat(FramePrecoder.tooLarge(problem, joint, 4, users, 4)).isEmpty();
            assertThat(FramePrecoder.tooLarge(problem, joint, 1024, users, 4).orElseThrow())
                    .startsWith(problem.label() + " is too large")
                    .contains("the limit is");
            assertThat(FramePrecoder.tooLarge(problem, joint, 4, new int[] {Integer.MAX_VALUE, Integer.MAX_VALUE}, 4))
                    .isPresent();
        }
    }

    private static int fewestDb(Problem problem, Drop drop) {
        int db = 0;
        while (solve(problem, drop.lowered(db)).status() == Status.INFEASIBLE) {
            db++;
        }
        return db;
    }

    private static Solution solve(Problem problem, Drop drop) {
        return new Precoder().solve(problem, drop.instance(), drop.symbols);
    }

    private static int[][] symbols(Drop drop, int periods) {
        Random random = new Random(1);
        int[][] symbols = new int[periods][];
        Arrays.setAll(
                symbols, period -> random.ints(drop.users(), 0, drop.pskOrder).toArray());
        return symbols;
    }
}
