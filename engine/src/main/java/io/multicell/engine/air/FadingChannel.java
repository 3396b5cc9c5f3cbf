package io.multicell.engine.air;

import io.multicell.random.Draws;
import io.multicell.scenario.Ageing;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Frame;
import io.multicell.scenario.Scenario.ModelChannel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Rician fading: a fixed line of sight from a half-wavelength linear array, and for each antenna and tap an independent
 * Clarke process, as a sum of sinusoids. It is a pure function of time.
 */
final class FadingChannel implements LinkChannel {
    /** Enough that the deep fades are Rayleigh's to within 1%: the density at zero is low by 1/(2 × rays). */
    private static final int FLAT_RAYS = 64;
    /** A subcarrier adds up the rays of over twenty taps, so each needs fewer. */
    private static final int TAP_RAYS = 16;

    private final double[] mean;
    private final double variance;
    private final Frame frame;
    private final TapResponse taps;
    private final int rays;
    private final LongToDoubleFunction correlation;
    /** Of each ray: [antenna][tap][ray]. */
    private final double[] shiftHz;

    private final double[] turns;
    /** A frame asks for the same instant up to three times, which is most of the air's cost. */
    private volatile Sample latest = new Sample(Long.MIN_VALUE, new double[0]);

    private record Sample(long timeNs, double[] gains) {}

    /**
     * What all links of one drop share.
     *
     * @param correlation ρ by age
     */
    record Scattering(int antennas, double dopplerHz, Frame frame, TapResponse taps, LongToDoubleFunction correlation) {
        static Scattering of(Scenario scenario, ModelChannel model) {
            Map<Long, Double> correlations = new ConcurrentHashMap<>();
            return new Scattering(
                    scenario.network().antennas(),
                    Ageing.dopplerHz(scenario, model),
                    scenario.frame(),
                    new TapResponse(model, scenario.ofdm()),
                    ageNs -> correlations.computeIfAbsent(
                            ageNs,
                            age -> Ageing.commonCorrelation(scenario, age).orElseThrow()));
        }
    }

    FadingChannel(Scattering scattering, Geometry.Link link, Draws draws) {
        frame = scattering.frame();
        taps = scattering.taps();
        correlation = scattering.correlation();
        rays = taps.taps() == 1 ? FLAT_RAYS : TAP_RAYS;
        int antennas = scattering.antennas();
        double rice = link.riceFactor();
        variance = StrictMath.pow(10, link.gainDb() / 10) / (1 + rice);
        UniformRandomProvider random = draws.stream();
        double linkPhase = random.nextDouble(2 * Math.PI);
        mean = new double[2 * antennas];
        shiftHz = new double[antennas * taps.taps() * rays];
        turns = new double[shiftHz.length];
        for (int m = 0; m < antennas; m++) {
            double angle = linkPhase + Math.PI * m * link.sinBearing();
            mean[2 * m] = Math.sqrt(rice * variance) * StrictMath.cos(angle);
            mean[2 * m + 1] = Math.sqrt(rice * variance) * StrictMath.sin(angle);
            // One arrival angle in each equal slice of a half circle gives J₀ exactly in the mean, and closely in each
            // drop.
            for (int process = m * taps.taps(); process < (m + 1) * taps.taps(); process++) {
                double offset = random.nextDouble();
                for (int ray = 0; ray < rays; ray++) {
                    shiftHz[process * rays + ray] =
                            scattering.dopplerHz() * StrictMath.cos(Math.PI * (ray + offset) / rays);
                    turns[process * rays + ray] = random.nextDouble();
                }
            }
        }
    }

    @Override
    public double[] channel(int number, long ageNs) {
        return taps.subbandMeans(mean, gainsAt(number * frame.durationNs() - ageNs));
    }

    @Override
    public ChannelGrid heldGrid(int number) {
        return taps.grid(mean, new double[][] {gainsAt(number * frame.durationNs())});
    }

    @Override
    public ChannelGrid movingGrid(int number) {
        return taps.grid(mean, gainsByPeriod(number));
    }

    private double[] gainsAt(long timeNs) {
        Sample sample = latest;
        if (sample.timeNs() != timeNs) {
            sample = new Sample(timeNs, gains(new Phasors(shiftHz, timeNs * 1e-9, turns)));
            latest = sample;
        }
        return sample.gains();
    }

    /** Turns each ray on by a fixed step from period to period, which is exact and spares the sines. */
    private double[][] gainsByPeriod(int number) {
        double firstS = (number * frame.durationNs() + frame.periodMiddleNs(0)) * 1e-9;
        Phasors now = new Phasors(shiftHz, firstS, turns);
        Phasors step = new Phasors(shiftHz, frame.durationNs() * 1e-9 / frame.symbols(), new double[turns.length]);
        double[][] gains = new double[frame.symbols()][];
        for (int period = 0; period < gains.length; period++) {
            gains[period] = gains(now);
            now.turn(step);
        }
        return gains;
    }

    /** Each process's sum of rays, interleaved and of variance v. */
    private double[] gains(Phasors phasors) {
        double amplitude = Math.sqrt(variance / rays);
        double[] gains = new double[2 * turns.length / rays];
        for (int process = 0; process < gains.length / 2; process++) {
            double re = 0;
            double im = 0;
            for (int ray = process * rays; ray < (process + 1) * rays; ray++) {
                re += phasors.re[ray];
                im += phasors.im[ray];
            }
            gains[2 * process] = amplitude * re;
            gains[2 * process + 1] = amplitude * im;
        }
        return gains;
    }

    @Override
    public double[] coherence() {
        return taps.coherence;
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
