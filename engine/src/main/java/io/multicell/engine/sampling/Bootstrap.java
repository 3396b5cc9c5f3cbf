package io.multicell.engine.sampling;

import io.multicell.random.Draws;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One metric of one scheme under resamples of its placements. The draws depend only on the seed and the number of
 * placements, so two schemes of one scenario meet the same resamples, and their differences are paired.
 */
public final class Bootstrap {
    /** With fewer, resampling says too little about the placements that were not drawn. */
    public static final int MIN_PLACEMENTS = 20;

    /** So that 2.5% of one more is a whole rank. */
    private static final int RESAMPLES = 1999;

    private final PlacementSample sample;
    private final long seed;
    private final double value;
    private final double[] resampled = new double[RESAMPLES];

    Bootstrap(PlacementSample sample, long seed) {
        this.sample = sample;
        this.seed = seed;
        value = sample.value().orElseThrow();
        int[] times = sample.once();
        // Long drops keep only some values, whose quantile is slightly off that of all.
        double offset = value - sample.valueWith(times);
        UniformRandomProvider random = Draws.of(seed).at("bootstrap").stream();
        for (int b = 0; b < RESAMPLES; b++) {
            Arrays.fill(times, 0);
            for (int i = 0; i < times.length; i++) {
                times[random.nextInt(times.length)]++;
            }
            resampled[b] = sample.valueWith(times) + offset;
        }
    }

    /** The percentile interval, except for an error rate, whose few errors it would serve badly. */
    public Interval interval() {
        return sample.errorInterval().orElseGet(() -> Interval.central(Arrays.stream(resampled)));
    }

    /** The interval of this scheme's figure over the other's. Empty if the other's is 0 in a resample, which leaves no bound. */
    public Optional<Interval> over(Bootstrap other) {
        checkPaired(other);
        return Arrays.stream(other.resampled).allMatch(figure -> figure > 0)
                ? Optional.of(Interval.central(
                        IntStream.range(0, RESAMPLES).mapToDouble(b -> resampled[b] / other.resampled[b])))
                : Optional.empty();
    }

    /** This scheme's figure less the other's, with its percentile interval. */
    public Gap minus(Bootstrap other) {
        checkPaired(other);
        return new Gap(
                value - other.value,
                Interval.central(IntStream.range(0, RESAMPLES).mapToDouble(b -> resampled[b] - other.resampled[b])));
    }

    private void checkPaired(Bootstrap other) {
        if (sample.placements() != other.sample.placements() || seed != other.seed) {
            throw new IllegalArgumentException("only schemes with the same seed and placements can be paired");
        }
    }
}
