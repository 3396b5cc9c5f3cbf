package io.multicell.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteredRatioTest {
    /** The errors in 420 symbols of each drop of rzf under a power limit of −5 dBm. */
    private static final double[] TWO_BAD_DROPS = {1, 1, 1, 1, 0, 0, 0, 0, 1, 0, 1, 0, 1, 2, 0, 0, 0, 65, 0, 128};

    @Test
    void twoBadDropsAmongGoodOnesGiveEndsThatSaySomething() {
        Interval interval = interval(TWO_BAD_DROPS, 420);

        // These are the quantiles of Beta(2.03, 90.8) and Beta(4.34, 83.2), by numerical integration.
        assertThat(interval.low()).isCloseTo(0.002751, withinPercentage(0.1));
        assertThat(interval.high()).isCloseTo(0.1035, withinPercentage(0.1));
    }

    @Test
    void countingSuccessesMirrorsTheInterval() {
        Interval errors = interval(TWO_BAD_DROPS, 420);
        Interval successes =
                interval(Arrays.stream(TWO_BAD_DROPS).map(e -> 420 - e).toArray(), 420);

        assertThat(successes.low()).isCloseTo(1 - errors.high(), within(1e-7));
        assertThat(successes.high()).isCloseTo(1 - errors.low(), within(1e-7));
    }

    @Test
    void anyErrorsGiveALowerEndAboveZeroAndAnUpperEndOfTheirOwnOrder() {
        Random random = new Random(1);
        for (int run = 0; run < 500; run++) {
            double size = Math.pow(10, random.nextInt(9));
            double[] trials = random.ints(20 + random.nextInt(60), 1, 3)
                    .mapToDouble(drops -> drops * size)
                    .toArray();
            double badShare = Math.pow(random.nextDouble(), 4);
            double[] errors = Arrays.stream(trials)
                    .map(s -> random.nextDouble() < badShare ? Math.floor(Math.pow(s, random.nextDouble())) : 0)
                    .toArray();
            errors[0] = 0;
            errors[1] = Math.max(1, errors[1]);
            Proportion all = proportion(errors, trials);

            Interval interval = new ClusteredRatio(errors, trials).interval(all.interval());

            assertThat(interval.low()).isBetween(all.value() / 100, all.low());
            assertThat(interval.high()).isBetween(all.high(), 8 * all.value()).isLessThan(1);
        }
    }

    @Test
    void theIntervalHoldsTheTruthOfHeavyTailedPlacements() {
        Random random = new Random(2);
        // The errors are log-normal, so a few placements have most of them.
        double[] pool = DoubleStream.generate(() -> Math.min(750, Math.floor(Math.exp(2 * random.nextGaussian()))))
                .limit(20_000)
                .toArray();
        double truth = Arrays.stream(pool).average().orElseThrow() / 1000;

        long held = IntStream.range(0, 1000)
                .mapToObj(run -> random.ints(50, 0, pool.length)
                        .mapToDouble(p -> pool[p])
                        .toArray())
                .filter(errors -> interval(errors, 1000).holds(truth))
                .count();

        assertThat(held).isBetween(850L, 980L);
    }

    private static Interval interval(double[] errors, double trialsEach) {
        double[] trials = new double[errors.length];
        Arrays.fill(trials, trialsEach);
        return new ClusteredRatio(errors, trials)
                .interval(proportion(errors, trials).interval());
    }

    private static Proportion proportion(double[] errors, double[] trials) {
        return new Proportion(
                (long) Arrays.stream(errors).sum(), (long) Arrays.stream(trials).sum());
    }
}
