package io.multicell.engine.sampling;

import io.multicell.random.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One scheme's figures under resamples of its placements. The draws depend only on the seed and the number of
 * placements, so two schemes of one scenario meet the same resamples, and their differences are paired.
 */
public final class Bootstrap {
    /** With fewer, resampling says too little about the placements that were not drawn. */
    public static final int MIN_PLACEMENTS = 20;

    /** So that 2.5% of one more is a whole rank. */
    private static final int RESAMPLES = 1999;

    /** A figure in the sample, and in each resample. */
    private static final class Statistic {
        final double value;
        final double[] resampled = new double[RESAMPLES];

        Statistic(double value) {
            this.value = value;
        }
    }

    private final int placements;
    private final long seed;
    private final boolean hasPower;
    private final ClusteredRatio symbolErrors;
    private final Statistic ser;
    private final Statistic medianDbm;
    private final Statistic meanDbm;

    private Bootstrap(PlacementSample sample, int placements, long seed, OptionalDouble medianPowerDbm) {
        this.placements = placements;
        this.seed = seed;
        int[] times = new int[placements];
        Arrays.fill(times, 1);
        hasPower = sample.radiatingPlacements() >= MIN_PLACEMENTS;
        symbolErrors = sample.ser;
        ser = new Statistic(symbolErrors.value(times));
        medianDbm = new Statistic(medianPowerDbm.orElse(Double.NaN));
        meanDbm = new Statistic(sample.meanPowerDbm(times));
        // Long drops keep only quantiles, whose median is slightly off that of all frames.
        double offsetDb = medianDbm.value - sample.medianPowerDbm(times);
        UniformRandomProvider random = Draws.of(seed).at("bootstrap").stream();
        for (int b = 0; b < RESAMPLES; b++) {
            Arrays.fill(times, 0);
            for (int i = 0; i < placements; i++) {
                times[random.nextInt(placements)]++;
            }
            ser.resampled[b] = symbolErrors.value(times);
            medianDbm.resampled[b] = sample.medianPowerDbm(times) + offsetDb;
            meanDbm.resampled[b] = sample.meanPowerDbm(times);
        }
    }

    /**
     * Empty under {@link #MIN_PLACEMENTS}.
     *
     * @param drops in order: drop d has placement d modulo their number, which is at most that of the drops
     * @param medianPowerDbm over all of their frames that were not silent
     */
    public static Optional<Bootstrap> of(
            List<DropTotals> drops, int placements, long seed, OptionalDouble medianPowerDbm) {
        if (placements > drops.size()) {
            throw new IllegalArgumentException(drops.size() + " drops cannot hold " + placements + " placements");
        }
        return placements < MIN_PLACEMENTS
                ? Optional.empty()
                : Optional.of(new Bootstrap(new PlacementSample(drops, placements), placements, seed, medianPowerDbm));
    }

    /**
     * The interval over placements, which needs no resamples.
     *
     * @param ofSymbols the interval for independent symbols, which this one is widened to hold
     */
    public Interval serInterval(Interval ofSymbols) {
        return symbolErrors.interval(ofSymbols);
    }

    /** The percentile interval of this scheme's SER less the other's. */
    public Interval serDifference(Bootstrap other) {
        return difference(other, ser, other.ser);
    }

    /** The percentile interval. Like the gaps, it is empty if too few placements were ever other than silent. */
    public Optional<Interval> medianPowerInterval() {
        return hasPower ? Optional.of(Interval.central(Arrays.stream(medianDbm.resampled))) : Optional.empty();
    }

    /** This scheme's median power less the other's. */
    public Optional<Gap> medianGap(Bootstrap other) {
        return gap(other, medianDbm, other.medianDbm);
    }

    /** This scheme's mean power less the other's. */
    public Optional<Gap> meanGap(Bootstrap other) {
        return gap(other, meanDbm, other.meanDbm);
    }

    private Optional<Gap> gap(Bootstrap other, Statistic ours, Statistic theirs) {
        return hasPower && other.hasPower
                ? Optional.of(new Gap(ours.value - theirs.value, difference(other, ours, theirs)))
                : Optional.empty();
    }

    private Interval difference(Bootstrap other, Statistic ours, Statistic theirs) {
        if (placements != other.placements || seed != other.seed) {
            throw new IllegalArgumentException("only schemes with the same seed and placements can be paired");
        }
        return Interval.central(
                IntStream.range(0, RESAMPLES).mapToDouble(b -> ours.resampled[b] - theirs.resampled[b]));
    }
}
