package io.multicell.engine.air;

import io.multicell.proto.Draws;
import io.multicell.scenario.Scenario.Frame;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Rician fading: a fixed line of sight from a half-wavelength linear array, and on each antenna an independent Clarke
 * process, as a sum of sinusoids. It is a pure function of time.
 */
final class FadingChannel implements LinkChannel {
    /** Enough that the deep fades are Rayleigh's to within 1%: the density at zero is low by 1/(2 × rays). */
    private static final int RAYS = 64;

    private final double[] mean;
    private final double variance;
    private final Frame frame;
    private final LongToDoubleFunction correlation;
    /** Of each ray, antenna after antenna. */
    private final double[] shiftHz;

    private final double[] turns;
    /** A frame asks for the same instant up to three times, which is most of the air's cost. */
    private volatile Sample latest = new Sample(Long.MIN_VALUE, new double[0]);

    private record Sample(long timeNs, double[] h) {}

    /**
     * @param riceFactorDb null for Rayleigh
     * @param correlation by age, the same for all links
     */
    FadingChannel(
            int antennas,
            double gainDb,
            @Nullable Double riceFactorDb,
            double sinBearing,
            double dopplerHz,
            Frame frame,
            LongToDoubleFunction correlation,
            Draws draws) {
        this.frame = frame;
        this.correlation = correlation;
        double rice = riceFactorDb == null ? 0 : StrictMath.pow(10, riceFactorDb / 10);
        variance = StrictMath.pow(10, gainDb / 10) / (1 + rice);
        UniformRandomProvider random = draws.stream();
        double linkPhase = random.nextDouble(2 * Math.PI);
        mean = new double[2 * antennas];
        shiftHz = new double[antennas * RAYS];
        turns = new double[antennas * RAYS];
        for (int m = 0; m < antennas; m++) {
            double angle = linkPhase + Math.PI * m * sinBearing;
            mean[2 * m] = Math.sqrt(rice * variance) * StrictMath.cos(angle);
            mean[2 * m + 1] = Math.sqrt(rice * variance) * StrictMath.sin(angle);
            // One arrival angle in each equal slice of a half circle gives J₀ exactly in the mean, and closely in each
            // drop.
            double offset = random.nextDouble();
            for (int ray = 0; ray < RAYS; ray++) {
                shiftHz[m * RAYS + ray] = dopplerHz * StrictMath.cos(Math.PI * (ray + offset) / RAYS);
                turns[m * RAYS + ray] = random.nextDouble();
            }
        }
    }

    @Override
    public double[] channel(int number, long ageNs) {
        long timeNs = number * frame.durationNs() - ageNs;
        Sample sample = latest;
        if (sample.timeNs() != timeNs) {
            sample = new Sample(timeNs, sum(new Phasors(shiftHz, timeNs * 1e-9, turns)));
            latest = sample;
        }
        return sample.h().clone();
    }

    /** Turns each ray on by a fixed step from period to period, which is exact and spares the sines. */
    @Override
    public double[][] periods(int number) {
        double firstS = (number * frame.durationNs() + frame.periodMiddleNs(0)) * 1e-9;
        Phasors rays = new Phasors(shiftHz, firstS, turns);
        Phasors step = new Phasors(shiftHz, frame.durationNs() * 1e-9 / frame.symbols(), new double[turns.length]);
        double[][] h = new double[frame.symbols()][];
        for (int period = 0; period < h.length; period++) {
            h[period] = sum(rays);
            rays.turn(step);
        }
        return h;
    }

    private double[] sum(Phasors rays) {
        double amplitude = Math.sqrt(variance / RAYS);
        double[] h = mean.clone();
        for (int m = 0; m < h.length / 2; m++) {
            double re = 0;
            double im = 0;
            for (int ray = m * RAYS; ray < (m + 1) * RAYS; ray++) {
                re += rays.re[ray];
                im += rays.im[ray];
            }
            h[2 * m] += amplitude * re;
            h[2 * m + 1] += amplitude * im;
        }
        return h;
    }

    @Override
    public double[] mean() {
        return mean;
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double[] correlation(long ageNs) {
        return new double[] {correlation.applyAsDouble(ageNs), 0};
    }
}
