package io.multicell.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.rate.RateSolver;
import io.multicell.precoding.problem.rate.StationLinks;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The problems that maximise rate. Rates are computed here from the beams alone. */
class RateDesignTest {
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "WMMSE.*")
    void oneUserHasTheRateOfMaximumRatioTransmissionAtFullPower(Problem problem) {
        for (int antennas : new int[] {1, 4, 64}) {
            Drop drop = exact(Drops.grid(antennas, 1, 1, antennas));
            double[][][] w =
                    new Precoder().solve(problem, drop.instance(), new int[0]).w();
            double snr = drop.maxPowerW * VectorMath.power(drop.h[0][0]) / drop.noiseW;
            assertThat(nats(drop.instance(), w)[0]).isCloseTo(Math.log1p(snr), within(1e-9));
        }
    }

    @Test
    void withExactCsiTheFairRateIsNeverOnePerCentBelowZeroForcing() {
        for (int seed = 0; seed < 60; seed++) {
            Drop drop = exact(Drops.grid(seed, 3, 1 + seed % 4, 4));
            drop.maxPowerW = Math.pow(10, seed % 7 - 4);
            Instance instance = drop.instance();
            // With next to no noise, rzf's directions are those of zero forcing.
            drop.noiseW *= 1e-9;
            Arrays.fill(drop.sinrDb, 80);
            drop.maxPowerW = 1e9;
            double[][][] forced = new Precoder()
                    .solve(Problem.RZF, drop.instance(), new int[0])
                    .w();
            double[][][] w =
                    new Precoder().solve(Problem.WMMSE, instance, new int[0]).w();
            double atEqualSinrs = fairRate(instance, atFullPower(instance, forced));
            for (double[][] beam : forced) {
                double norm = Math.sqrt(LinearDesign.powerW(beam));
                Arrays.stream(beam).forEach(part -> VectorMath.scale(part, 1 / norm));
            }
            double atEqualPowers = fairRate(instance, atFullPower(instance, forced));
            assertThat(fairRate(instance, w))
                    .as("seed %d", seed)
                    .isGreaterThan(0.99 * Math.max(atEqualSinrs, atEqualPowers));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "WMMSE.*")
    void beamsKeepToTheLimitAndTheirCellsAndArriveInPhase(Problem problem) {
        for (int seed = 0; seed < 200; seed++) {
            Instance instance = Drops.awkward(seed);
            double[][][] w =
                    new RateDesign(seed % 2 == 0, 30).solve(problem, instance).w();
            assertThat(loudestW(w)).isLessThanOrEqualTo(instance.maxPowerW());
            for (int u = 0; u < w.length; u++) {
                double reach = 0;
                for (int j = 0; j < w[u].length; j++) {
                    if (problem == Problem.WMMSE || j == instance.serving(u)) {
                        reach += VectorMath.power(instance.channel(j, u));
                    } else {
                        assertThat(VectorMath.power(w[u][j])).isZero();
                    }
                }
                double[] own = gain(instance, w, u, u, 0);
                assertThat(Math.abs(own[1])).isLessThanOrEqualTo(1e-9 * own[0] + 1e-290);
                if (reach == 0) {
                    assertThat(LinearDesign.powerW(w[u])).isZero();
                } else if (seed % 2 == 0) {
                    assertThat(own[0]).isPositive();
                }
            }
        }
    }

    @Test
    void aBaseStationThatCorrectsItsPartGainsOnItsFreshLinks() {
        for (int seed = 0; seed < 20; seed++) {
            Drop drop = Drops.standard(seed);
            double[][][] w = RateSolver.DEFAULT.joint(drop.instance());
            drop.h[0] = Drops.standard(seed + 100).h[0];
            Instance fresh = drop.instance();
            double before = fairRate(fresh, w);
            double[][] others = new double[w.length][2 * w.length];
            double[] errors = new double[w.length];
            for (int u = 0; u < w.length; u++) {
                errors[u] = errorPower(fresh, w, u, 1);
                for (int v = 0; v < w.length; v++) {
                    System.arraycopy(gain(fresh, w, u, v, 1), 0, others[u], 2 * v, 2);
                }
            }
            double[][] part = Arrays.stream(w).map(beam -> beam[0]).toArray(double[][]::new);
            double[][] corrected = new RateSolver(true, 3).corrected(StationLinks.of(fresh, 0), part, others, errors);
            IntStream.range(0, w.length).forEach(u -> w[u][0] = corrected[u]);
            assertThat(fairRate(fresh, w)).isGreaterThan(before);
        }
    }

    @Test
    void whatCannotBeSolvedIsNamed() {
        Drop drop = Drops.standard(1);
        RateDesign design = new RateDesign(true, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> design.solve(Problem.COMP, drop.instance()))
                .withMessage("comp does not maximise rate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> design.pricedBeams(
                        drop.seenFrom(0), new int[] {1, 1}, new double[6][8], new double[6], new double[6]))
                .withMessageStartingWith("own: needs different users");
        drop.noiseW = 1e-300;
        assertThat(design.solve(Problem.WMMSE, drop.instance()).status()).isEqualTo(Status.FAILED);
    }

    private static Drop exact(Drop drop) {
        drop.errorStd = new double[drop.h.length][drop.users()];
        return drop;
    }

    private static double[][][] atFullPower(Instance instance, double[][][] w) {
        double factor = Math.sqrt(instance.maxPowerW() / loudestW(w));
        Arrays.stream(w).flatMap(Arrays::stream).forEach(part -> VectorMath.scale(part, factor));
        return w;
    }

    private static double loudestW(double[][][] w) {
        return IntStream.range(0, w[0].length)
                .mapToDouble(j -> powerW(w, j))
                .max()
                .orElseThrow();
    }

    private static double powerW(double[][][] w, int bs) {
        return Arrays.stream(w).mapToDouble(beam -> VectorMath.power(beam[bs])).sum();
    }

    private static double fairRate(Instance instance, double[][][] w) {
        return Math.exp(
                Arrays.stream(nats(instance, w)).map(Math::log).average().orElseThrow());
    }

    private static double[] nats(Instance instance, double[][][] w) {
        double[] rates = new double[w.length];
        for (int u = 0; u < w.length; u++) {
            double noise = 1 + errorPower(instance, w, u, 0);
            for (int v = 0; v < w.length; v++) {
                noise += v == u ? 0 : VectorMath.power(gain(instance, w, u, v, 0));
            }
            rates[u] = Math.log1p(VectorMath.power(gain(instance, w, u, u, 0)) / noise);
        }
        return rates;
    }

    /** In noise powers, from the base stations from {@code firstBs} on. */
    private static double errorPower(Instance instance, double[][][] w, int u, int firstBs) {
        return IntStream.range(firstBs, instance.baseStations())
                .mapToDouble(j -> Math.pow(instance.errorStd(j, u), 2) * powerW(w, j) / instance.noiseW())
                .sum();
    }

    /** g_uv in noise amplitudes, from the base stations from {@code firstBs} on. */
    private static double[] gain(Instance instance, double[][][] w, int u, int v, int firstBs) {
        double[] g = new double[2];
        for (int j = firstBs; j < instance.baseStations(); j++) {
            g[0] += VectorMath.gainRe(instance.channel(j, u), w[v][j]);
            g[1] += VectorMath.gainIm(instance.channel(j, u), w[v][j]);
        }
        return VectorMath.scale(g, 1 / Math.sqrt(instance.noiseW()));
    }
}
