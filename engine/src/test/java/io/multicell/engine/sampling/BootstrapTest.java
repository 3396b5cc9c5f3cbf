package io.multicell.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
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

    @Test
    void nineteenPlacementsAreTooFewHoweverOftenTheyAreRepeated() {
        assertThat(of(190, 19, d -> d, d -> new double[] {d})).isEmpty();
        assertThat(of(20, 20, d -> d, d -> new double[] {d})).isPresent();
    }

    @Test
    void dropsThatShareAPlacementAreOneUnit() {
        Bootstrap once = ofErrors(20, d -> d);
        Bootstrap repeated =
                of(200, 20, d -> d % 20, d -> new double[] {d % 20}).orElseThrow();

        Interval point = new Interval(0.0095, 0.0095);
        assertThat(repeated.serInterval(point)).isEqualTo(once.serInterval(point));
        // The sample variance of 0 to 19 is 35.
        List<DropTotals> drops = IntStream.range(0, 200)
                .mapToObj(d -> drop(d % 20, new double[0]))
                .toList();
        assertThat(SampleFigures.of(drops, 20).serStandardError())
                .isCloseTo(Math.sqrt(35.0 / 20) / SYMBOLS, within(1e-15));
        assertThat(repeated.medianPowerInterval()).isEqualTo(once.medianPowerInterval());
    }

    @Test
    void withNoSpreadTheIntervalIsThatOfTheSymbols() {
        for (long errors : new long[] {0, 7, SYMBOLS}) {
            Interval wilson = new Proportion(30 * errors, 30 * SYMBOLS).interval();
            assertThat(ofErrors(30, d -> errors).serInterval(wilson)).isEqualTo(wilson);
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
            Bootstrap sample = of(30, 30, d -> errors[d], d -> spread(random, 5 * random.nextGaussian(), 3))
                    .orElseThrow();
            Interval wilson = new Proportion(Arrays.stream(errors).sum(), 30 * SYMBOLS).interval();
            ser += sample.serInterval(wilson).holds(19.0 / SYMBOLS) ? 1 : 0;
            median += sample.medianPowerInterval().orElseThrow().holds(0) ? 1 : 0;
        }
        assertThat(List.of(ser, median)).allSatisfy(held -> assertThat(held).isBetween(180, 198));
    }

    @Test
    void theMedianOfLongDropsIsCloseToThatOfAllTheirFrames() {
        Random random = new Random(2);
        List<double[]> frames = IntStream.range(0, 20)
                .mapToObj(d -> spread(random, 3 * random.nextGaussian(), 50 + 30 * d))
                .toList();
        List<DropTotals> drops = frames.stream().map(dbm -> drop(0, dbm)).toList();
        PlacementSample sample = new PlacementSample(drops, 20);

        assertThat(drops).allSatisfy(drop -> assertThat(drop.powers).hasSize(32));
        for (int resample = 0; resample < 20; resample++) {
            int[] times = new int[20];
            Histogram all = new Histogram(1000);
            random.ints(20, 0, 20).forEach(d -> {
                times[d]++;
                Arrays.stream(frames.get(d)).forEach(all::add);
            });
            assertThat(sample.medianPowerDbm(times)).isCloseTo(all.median().orElseThrow(), within(0.1));
        }
    }

    @Test
    void silentDropsAreLeftOutOfThePowerAndDoNotCountAsPlacementsForIt() {
        Bootstrap enough = ofPowers(40, d -> d < 20 ? new double[] {-7} : new double[0]);
        Bootstrap tooFew = ofPowers(40, d -> d < 19 ? new double[] {-7} : new double[0]);

        assertThat(enough.medianPowerInterval()).contains(new Interval(-7, -7));
        assertThat(tooFew.medianPowerInterval()).isEmpty();
        assertThat(enough.medianGap(tooFew)).isEmpty();
        assertThat(ofPowers(40, d -> new double[0]).medianPowerInterval()).isEmpty();
    }

    @Test
    void pairingFindsAGapThatSeparateIntervalsHide() {
        Bootstrap base = ofPowers(30, d -> new double[] {d - 15});
        Bootstrap dearer = ofPowers(30, d -> new double[] {d - 14});

        assertThat(dearer.medianPowerInterval()
                        .orElseThrow()
                        .overlaps(base.medianPowerInterval().orElseThrow()))
                .isTrue();
        assertThat(dearer.medianGap(base)).contains(new Gap(1, new Interval(1, 1)));
        assertThat(dearer.medianGap(base).orElseThrow().isTie()).isFalse();
        assertThat(dearer.meanGap(base).orElseThrow().interval().low()).isCloseTo(1, within(1e-9));
        assertThatThrownBy(() -> base.medianGap(ofPowers(31, d -> new double[] {d})))
                .hasMessageContaining("paired");
    }

    @Test
    void aGapThatIsSmallOrUnsureIsATie() {
        Bootstrap base = ofPowers(30, d -> new double[] {d});
        Gap small = ofPowers(30, d -> new double[] {d + 0.25}).medianGap(base).orElseThrow();
        Gap unsure = ofPowers(30, d -> new double[] {31 - d}).medianGap(base).orElseThrow();

        assertThat(small.interval().holds(0)).isFalse();
        assertThat(unsure.db()).isEqualTo(2);
        assertThat(List.of(small, unsure)).allMatch(Gap::isTie);
    }

    private static double[] spread(Random random, double centreDbm, int frames) {
        return IntStream.range(0, frames)
                .mapToDouble(frame -> centreDbm + 2 * random.nextGaussian())
                .toArray();
    }

    private static Bootstrap ofErrors(int drops, IntToLongFunction errors) {
        return of(drops, drops, errors, d -> new double[] {d}).orElseThrow();
    }

    private static Bootstrap ofPowers(int drops, IntFunction<double[]> powersDbm) {
        return of(drops, drops, d -> 0, powersDbm).orElseThrow();
    }

    private static Optional<Bootstrap> of(
            int drops, int placements, IntToLongFunction errors, IntFunction<double[]> powersDbm) {
        List<DropTotals> totals = new ArrayList<>();
        Histogram all = new Histogram(1000);
        for (int d = 0; d < drops; d++) {
            double[] dbm = powersDbm.apply(d);
            Arrays.stream(dbm).forEach(all::add);
            totals.add(drop(errors.applyAsLong(d), dbm));
        }
        return Bootstrap.of(totals, placements, 1, all.median());
    }

    private static DropTotals drop(long errors, double[] powersDbm) {
        Histogram histogram = new Histogram(1000);
        Arrays.stream(powersDbm).forEach(histogram::add);
        double sumW =
                Arrays.stream(powersDbm).map(dbm -> Math.pow(10, dbm / 10 - 3)).sum();
        return new DropTotals(errors, SYMBOLS, sumW, histogram);
    }
}
