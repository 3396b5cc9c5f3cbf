package io.multicell.precoding.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.ClosedForms;
import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Drops.Difficulty;
import io.multicell.precoding.Instance;
import io.multicell.precoding.LinearDesign;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is special to comp-robust, rzf and slnr. */
class LinearBaselinesTest {
    private final FramePrecoder frames = new FramePrecoder();

    @Test
    void compRobustIsCompWhenTheEstimatesAreExact() {
        for (int seed = 0; seed < 10; seed++) {
            Drop drop = Drops.standard(seed);
            double comp = powerW(Problem.COMP, drop);
            assertThat(powerW(Problem.COMP_ROBUST, drop)).isGreaterThan(comp);
            drop.errorStd = new double[3][6];
            assertThat(powerW(Problem.COMP_ROBUST, drop)).isCloseTo(comp, withinPercentage(1e-5));
        }
    }

    @Test
    void rzfTakesTheFirstFeasibleDbEvenIfALaterOneIsNot() {
        int gaps = 0;
        for (int seed = 20; seed < 32; seed++) {
            Drop drop = Drops.grid(seed, 3, 2, 2).lowered(-15);
            int[] feasible = IntStream.rangeClosed(0, 30)
                    .filter(db -> !Double.isNaN(ClosedForms.powerW(Problem.RZF, drop.lowered(db))))
                    .toArray();
            Outcome<double[][][]> frame = frames.beams(Problem.RZF, drop.instance());
            assertThat(frame.backOffDb()).as(drop.id).isEqualTo(feasible[0]);
            assertThat(Arrays.stream(frame.value())
                            .flatMap(Arrays::stream)
                            .mapToDouble(Constraints::power)
                            .sum())
                    .isCloseTo(ClosedForms.powerW(Problem.RZF, drop.lowered(feasible[0])), withinPercentage(1e-5));
            gaps += feasible.length < 31 - feasible[0] ? 1 : 0;
        }
        assertThat(gaps).isPositive();
    }

    @Test
    void anSlnrBaseStationNeedsOnlyItsOwnLinksAndBacksOffByItself() {
        Drop drop = Drops.standard(1).lowered(5);
        drop.serving = new int[] {0, 0, 1, 1, 1, 1};
        drop.sinrDb[2] = 45;
        Outcome<double[][][]> network = frames.beams(Problem.SLNR, drop.instance());
        int[] backOffs = new int[3];
        for (int j = 0; j < 3; j++) {
            Outcome<double[][]> cell = frames.localBeams(Problem.SLNR, drop.seenFrom(j), CapPlans.own(drop, j));
            backOffs[j] = cell.backOffDb();
            for (int u = 0; u < drop.users(); u++) {
                assertThat(cell.value()[u]).isEqualTo(network.value()[u][j]);
                assertThat(Constraints.power(cell.value()[u]) > 0).isEqualTo(drop.serving[u] == j);
            }
        }
        assertThat(network.backOffDb()).isPositive();
        assertThat(backOffs).containsExactly(0, network.backOffDb(), 0);
    }

    @Test
    void aDesignGivesTheSlnrBeamsAndBackOffOfTheProblem() {
        Drop drop = Drops.standard(1).lowered(5);
        drop.serving = new int[] {0, 0, 1, 1, 1, 1};
        drop.sinrDb[2] = 45;
        Instance oneBs = drop.seenFrom(1);
        Outcome<double[][]> cell = frames.localBeams(Problem.SLNR, oneBs, CapPlans.own(drop, 1));
        double[] errors = new double[drop.users()];
        Arrays.setAll(errors, u -> oneBs.errorStd(0, u));
        LinearDesign design = new LinearDesign(drop.h[1], errors, oneBs.noiseW());
        int[] own = drop.members(1);
        double[] targets = Arrays.stream(own)
                .mapToDouble(u -> Math.pow(10, drop.sinrDb[u] / 10))
                .toArray();
        List<Integer> told = new ArrayList<>();

        double[][] w = design.slnrBeams(own, targets, drop.maxPowerW, told::add);
        assertThat(LinearDesign.powerW(w)).isCloseTo(LinearDesign.powerW(cell.value()), withinPercentage(1e-7));
        assertThat(design.slnrBeams(own, targets, 1e-20, told::add)).isNull();
        assertThat(told).containsExactly(cell.backOffDb()).doesNotContain(0);
    }

    @Test
    void aDesignBacksOffPastADirectionThatIsTooSmallForDoubles() {
        // At the full target the direction is 10⁻¹⁶³ before it is normalised, and its square is 0.
        LinearDesign design = new LinearDesign(new double[][] {{1, 0}, {1e81, 0}}, new double[2], 1);
        List<Integer> told = new ArrayList<>();

        double[][] w = design.slnrBeams(new int[] {0}, new double[] {10}, 100, told::add);

        assertThat(told).hasSize(1).doesNotContain(0);
        assertThat(LinearDesign.powerW(w)).isCloseTo(Math.pow(10, 1 - told.get(0) / 10.0), withinPercentage(1e-7));
    }

    @Test
    void localBeamsRefuseWhatIsNotOneSlnrBaseStation() {
        Drop drop = Drops.standard(1);
        Instance oneBs = drop.seenFrom(0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> frames.localBeams(Problem.RZF, oneBs, new boolean[6]))
                .withMessage("rzf has no local beams");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> frames.localBeams(Problem.SLNR, drop.instance(), new boolean[6]))
                .withMessage("slnr solves locally for one base station");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> frames.localBeams(Problem.SLNR, oneBs, new boolean[2]))
                .withMessage("slnr needs a flag for each user");
    }

    @ParameterizedTest
    @EnumSource(names = {"COMP_ROBUST", "RZF", "SLNR"})
    void noBackOffHelpsAUserWithoutAChannel(Problem problem) {
        Drop drop = Drops.varied(1, Difficulty.NONE);
        Arrays.stream(drop.h).forEach(links -> Arrays.fill(links[0], 0));
        assertThat(frames.beams(problem, drop.instance())).isEqualTo(new Outcome<>(Status.INFEASIBLE, null, 0, false));
    }

    @ParameterizedTest
    @EnumSource(names = {"COMP_ROBUST", "RZF", "SLNR"})
    void hundredsOfAntennasAreServed(Problem problem) {
        Drop drop = Drops.grid(1, 3, 2, 256);
        Outcome<double[][][]> frame = frames.beams(problem, drop.instance());
        assertThat(frame.backOffDb()).isZero();
        assertThat(Constraints.beams(problem, drop, frame.value())).isLessThan(Constraints.TOLERANCE);
    }

    @ParameterizedTest
    @EnumSource(names = {"RZF", "SLNR"})
    void gainsTooFarApartForDoublesAreAFailure(Problem problem) {
        Drop drop = Drops.standard(1);
        drop.h[0][0][0] = 1e20;
        assertThat(frames.beams(problem, drop.instance()).status()).isEqualTo(Status.FAILED);
    }

    /** A QR that overlooks the rest of a column near an axis misses these by up to 60%. */
    @Test
    void oneEntryFarAboveTheRestLosesNoDigits() {
        for (int seed : new int[] {7, 203, 1194}) {
            Drop drop = Drops.hard(seed, Problem.COMP);
            drop.maxPowerW = 100;
            drop.h[0][0][0] = 1e3;
            Problem problem = seed < 1000 ? Problem.RZF : Problem.SLNR;
            Outcome<double[][][]> frame = frames.beams(problem, drop.instance());
            assertThat(Constraints.beams(problem, drop, frame.value())).isLessThan(Constraints.TOLERANCE);
            assertThat(powerW(problem, drop)).isCloseTo(ClosedForms.powerW(problem, drop), withinPercentage(1e-5));
        }
    }

    /** Over a grid of the networks that a scenario may hold. */
    @Test
    void theirLimitsNeverNarrowThoseOfTheOtherProblems() {
        for (int cells : new int[] {1, 2, 3, 19, 64}) {
            for (int antennas : new int[] {1, 4, 16, 64, 120, 130, 160, 224, 256}) {
                int most = Math.min(1024, 131_072 / (cells * antennas)) / cells;
                for (int each = 1; each <= most; each += 1 + each / 10) {
                    int[] users = new int[cells];
                    Arrays.fill(users, each);
                    assertThat(fits(Problem.RZF, antennas, users)).isTrue();
                    assertThat(fits(Problem.SLNR, antennas, users)).isTrue();
                    assertThat(fits(Problem.COMP_ROBUST, antennas, users))
                            .isEqualTo(fits(Problem.COMP, antennas, users));
                }
            }
        }
    }

    private static boolean fits(Problem problem, int antennas, int[] users) {
        return FramePrecoder.tooLarge(problem, true, antennas, users, 4).isEmpty()
                || FramePrecoder.tooLarge(problem, false, antennas, users, 4).isEmpty();
    }

    private static double powerW(Problem problem, Drop drop) {
        return new Precoder().solve(problem, drop.instance(), drop.symbols).powerW();
    }
}
