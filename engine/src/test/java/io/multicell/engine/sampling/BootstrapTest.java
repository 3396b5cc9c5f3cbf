package io.multicell.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.results.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BootstrapTest {
    private static final int SYMBOLS = 1000;
    private static final Statistic ERROR_RATE = new Statistic.ErrorRate();
    private static final Statistic MEDIAN = new Statistic.Quantile(0.5);

    @Test
    void nineteenPlacementsAreTooFewHoweverOftenTheyAreRepeated() {
        assertThat(ofErrors(190, 19, d -> d).bootstrap(1)).isEmpty();
        assertThat(ofErrors(20, 20, d -> d).bootstrap(1)).isPresent();
    }

    @Test
    void dropsThatShareAPlacementAreOneUnit() {
        PlacementSample repeated = ofErrors(200, 20, d -> d % 20);

        Interval point = new Interval(0.0095, 0.0095);
        double[] errors = IntStream.range(0, 20).asDoubleStream().toArray();
        double[] symbols = IntStream.range(0, 20).mapToDouble(d -> SYMBOLS).toArray();
        assertThat(interval(repeated)).isEqualTo(new ClusteredRatio(errors, symbols).interval(point));
        // The sample variance of 0 to 19 is 35.
        assertThat(repeated.standardError()).isCloseTo(Math.sqrt(35.0 / 20) / SYMBOLS, within(1e-15));
        assertThat(interval(PlacementSample.of(MEDIAN, values(200, 32, d -> new double[] {d % 20}), 20)))
                .isEqualTo(ofPowers(20, d -> new double[] {d}).interval());
    }

    @Test
    void withNoSpreadTheIntervalIsThatOfTheSymbols() {
        for (long errors : new long[] {0, 7, SYMBOLS}) {
            Interval wilson = new Proportion(30 * errors, 30 * SYMBOLS).interval();
            assertThat(interval(ofErrors(30, 30, d -> errors))).isEqualTo(wilson);
        }
    }

    @Test
    void theIntervalsHoldTheTruthOfSkewedDropsAboutAsOftenAsTheySay() {
        Random random = new Random(1);
        int ser = 0;
        int median = 0;
        for (int run = 0; run < 200; run++) {
            // Geometric, with a mean of 19.
            long[] errors = random.doubles(30)
                    .mapToLong(u -> (long) (Math.log(u) / Math.log(0.95)))
                    .toArray();
            ser += interval(ofErrors(30, 30, d -> errors[d])).holds(19.0 / SYMBOLS) ? 1 : 0;
            median += ofPowers(30, d -> spread(random, 5 * random.nextGaussian(), 3))
                            .interval()
                            .holds(0)
                    ? 1
                    : 0;
        }
        assertThat(List.of(ser, median)).allSatisfy(held -> assertThat(held).isBetween(180, 198));
    }

    @Test
    void theMedianOfLongDropsIsCloseToThatOfAllTheirFrames() {
        Random random = new Random(2);
        List<double[]> frames = IntStream.range(0, 20)
                .mapToObj(d -> spread(random, 3 * random.nextGaussian(), 50 + 30 * d))
                .toList();
        Sample powers = values(20, 32, frames::get);
        PlacementSample sample = PlacementSample.of(MEDIAN, powers, 20);

        assertThat(powers.drops).allSatisfy(drop -> assertThat(drop.steps()).hasSize(32));
        for (int resample = 0; resample < 20; resample++) {
            int[] times = new int[20];
            Histogram all = new Histogram(1000);
            random.ints(20, 0, 20).forEach(d -> {
                times[d]++;
                Arrays.stream(frames.get(d)).forEach(all::add);
            });
            assertThat(sample.valueWith(times)).isCloseTo(all.median().orElseThrow(), within(0.1));
        }
    }

    @Test
    void silentDropsAreLeftOutOfThePowerAndDoNotCountAsPlacementsForIt() {
        Optional<Bootstrap> enough = ofMedian(40, d -> d < 20 ? new double[] {-7} : new double[0]);
        Optional<Bootstrap> tooFew = ofMedian(40, d -> d < 19 ? new double[] {-7} : new double[0]);

        assertThat(enough.map(Bootstrap::interval)).contains(new Interval(-7, -7));
        assertThat(tooFew).isEmpty();
        assertThat(Metric.MEDIAN_POWER.shortfall(enough, tooFew)).isEmpty();
        assertThat(ofMedian(40, d -> new double[0])).isEmpty();
    }

    @Test
    void pairingFindsAGapThatSeparateIntervalsHide() {
        Bootstrap base = ofPowers(30, d -> new double[] {d - 15});
        Bootstrap dearer = ofPowers(30, d -> new double[] {d - 14});

        assertThat(dearer.interval().overlaps(base.interval())).isTrue();
        assertThat(dearer.minus(base)).isEqualTo(new Gap(1, new Interval(1, 1)));
        assertThat(dearer.minus(base).isTie(Metric.POWER_TIE_DB)).isFalse();
        assertThat(ofMeanPower(-14).minus(ofMeanPower(-15)).interval().low()).isCloseTo(1, within(1e-9));
        assertThatThrownBy(() -> base.minus(ofPowers(31, d -> new double[] {d})))
                .hasMessageContaining("paired");
    }

    @Test
    void aGapThatIsSmallOrUnsureIsATie() {
        Bootstrap base = ofPowers(30, d -> new double[] {d});
        Gap small = ofPowers(30, d -> new double[] {d + 0.25}).minus(base);
        Gap unsure = ofPowers(30, d -> new double[] {31 - d}).minus(base);

        assertThat(small.interval().holds(0)).isFalse();
        assertThat(unsure.difference()).isEqualTo(2);
        assertThat(List.of(small, unsure)).allMatch(gap -> gap.isTie(Metric.POWER_TIE_DB));
    }

    @Test
    void aLowQuantileAndAGeometricMeanOfUsersHaveIntervalsThatHoldTheTruth() {
        // The users' figures are log-normal, with a geometric mean of 1 and a 5th percentile of exp(−1.645).
        Random random = new Random(3);
        int edge = 0;
        int fair = 0;
        for (int run = 0; run < 100; run++) {
            List<double[]> users = IntStream.range(0, 30)
                    .mapToObj(d -> IntStream.range(0, 40)
                            .mapToDouble(u -> Math.exp(random.nextGaussian()))
                            .toArray())
                    .toList();
            Sample logs = new Sample();
            users.forEach(drop ->
                    logs.add(Sample.ofTotal(Arrays.stream(drop).map(Math::log).sum(), drop.length)));
            fair += interval(PlacementSample.of(new Statistic.Mean(StrictMath::exp), logs, 30))
                            .holds(1)
                    ? 1
                    : 0;
            edge += interval(PlacementSample.of(new Statistic.Quantile(0.05), values(30, 40, users::get), 30))
                            .holds(Math.exp(-1.645))
                    ? 1
                    : 0;
        }
        assertThat(List.of(edge, fair)).allSatisfy(held -> assertThat(held).isBetween(88, 99));
    }

    @Test
    void aSchemeThatLacksAMetricHasNoFigureAndNoInterval() {
        Sample lacking = new Sample();
        IntStream.range(0, 20).forEach(d -> lacking.add(Sample.ofTotal(0, 0)));
        for (Statistic statistic : List.of(ERROR_RATE, MEDIAN, new Statistic.Mean(StrictMath::exp))) {
            assertThat(PlacementSample.of(statistic, lacking, 20).value()).isEmpty();
            assertThat(PlacementSample.of(statistic, lacking, 20).bootstrap(1)).isEmpty();
        }
    }

    private static double[] spread(Random random, double centreDbm, int frames) {
        return IntStream.range(0, frames)
                .mapToDouble(frame -> centreDbm + 2 * random.nextGaussian())
                .toArray();
    }

    private static Interval interval(PlacementSample sample) {
        return sample.bootstrap(1).orElseThrow().interval();
    }

    private static PlacementSample ofErrors(int drops, int placements, IntToLongFunction errors) {
        Sample sample = new Sample();
        IntStream.range(0, drops).forEach(d -> sample.add(Sample.ofTotal((double) errors.applyAsLong(d), SYMBOLS)));
        return PlacementSample.of(ERROR_RATE, sample, placements);
    }

    private static Bootstrap ofPowers(int drops, IntFunction<double[]> powersDbm) {
        return ofMedian(drops, powersDbm).orElseThrow();
    }

    private static Optional<Bootstrap> ofMedian(int drops, IntFunction<double[]> powersDbm) {
        return PlacementSample.of(MEDIAN, values(drops, 32, powersDbm), drops).bootstrap(1);
    }

    /** Thirty drops of one frame, 1 dB apart. */
    private static Bootstrap ofMeanPower(double firstDbm) {
        Sample sample = new Sample();
        IntStream.range(0, 30).forEach(d -> sample.add(Sample.ofTotal(Math.pow(10, (firstDbm + d) / 10 - 3), 1)));
        return PlacementSample.of(Metric.MEAN_POWER.statistic(), sample, 30)
                .bootstrap(1)
                .orElseThrow();
    }

    private static Sample values(int drops, int mostKept, IntFunction<double[]> ofDrop) {
        Sample sample = new Sample();
        for (int d = 0; d < drops; d++) {
            Histogram histogram = new Histogram(1000);
            Arrays.stream(ofDrop.apply(d)).forEach(histogram::add);
            sample.add(Sample.ofValues(histogram, mostKept));
        }
        return sample;
    }
}
