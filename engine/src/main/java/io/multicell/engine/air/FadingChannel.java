package io.multicell.engine.air;

import io.multicell.engine.propagation.LargeScale;
import io.multicell.random.Draws;
import io.multicell.scenario.Ageing;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Frame;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.keys.ChannelModel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rician fading: a fixed line of sight from a half-wavelength linear array, and for each antenna and tap an independent
 * Clarke process, as a sum of sinusoids. It is a pure function of time.
 */
final class FadingChannel implements LinkChannel {
    /** Enough that the deep fades are Rayleigh's to within 1%: the density at zero is low by 1/(2 × rays). */
    private static final int FLAT_RAYS = 64;
    /** A subcarrier adds up the rays of over twenty taps, so each needs fewer. */
    private static final int TAP_RAYS = 16;

    /** The most rays that a drop keeps, in 128 MiB. A larger one draws a link's rays again whenever it needs them. */
    private static final long KEPT_RAYS = 1 << 23;
    /** The same where shifts come from sums. Drawing those again costs less than the garbage collector's moving them. */
    private static final long KEPT_RAYS_FROM_SUMS = 1 << 18;

    private final Scattering scattering;
    private final Draws draws;
    private final double[] mean;
    private final double variance;
    private volatile @Nullable Rays keptRays;
    /** A frame asks for the same instant up to three times, which is most of the air's cost. */
    private volatile Sample latest = new Sample(Long.MIN_VALUE, new double[0]);

    private record Sample(long timeNs, double[] gains) {}

    /**
     * What all links of one drop share.
     *
     * @param correlation ρ by age
     * @param links how many the drop has
     */
    record Scattering(
            int antennas,
            DopplerShifts shifts,
            Frame frame,
            TapResponse taps,
            LongToDoubleFunction correlation,
            int links) {
        static Scattering of(Scenario scenario, ModelChannel model, Slices slices) {
            Map<Long, Double> correlations = new ConcurrentHashMap<>();
            return new Scattering(
                    scenario.network().antennas(),
                    new DopplerShifts(
                            Ageing.dopplerHz(scenario, model),
                            model.profile().taps() == 1 ? FLAT_RAYS : TAP_RAYS,
                            model.kind() != ChannelModel.SIMPLE),
                    scenario.frame(),
                    new TapResponse(model, scenario.ofdm(), slices),
                    ageNs -> correlations.computeIfAbsent(
                            ageNs,
                            age -> Ageing.commonCorrelation(scenario, age).orElseThrow()),
                    scenario.network().cells() * scenario.network().users());
        }

        /** Of one link, by antenna and then tap. */
        private int processes() {
            return antennas * taps.taps();
        }

        private boolean keepsRays() {
            return (long) links * processes() * shifts.rays() <= (shifts.fromSums() ? KEPT_RAYS_FROM_SUMS : KEPT_RAYS);
        }
    }

    FadingChannel(Scattering scattering, LargeScale link, Draws draws) {
        this.scattering = scattering;
        this.draws = draws;
        int antennas = scattering.antennas();
        double rice = link.riceFactor();
        variance = StrictMath.pow(10, link.gainDb() / 10) / (1 + rice);
        double linkPhase = draws.stream().nextDouble(2 * Math.PI);
        mean = new double[2 * antennas];
        for (int m = 0; m < antennas; m++) {
            double angle = linkPhase + Math.PI * m * link.sinBearing();
            mean[2 * m] = Math.sqrt(rice * variance) * StrictMath.cos(angle);
            mean[2 * m + 1] = Math.sqrt(rice * variance) * StrictMath.sin(angle);
        }
    }

    @Override
    public double[] channel(int frame, long ageNs) {
        return scattering
                .taps()
                .subbandMeans(mean, gainsAt(frame * scattering.frame().durationNs() - ageNs));
    }

    @Override
    public ChannelGrid heldGrid(int frame, int slice) {
        return scattering.taps().grid(slice, mean, new double[][] {
            gainsAt(frame * scattering.frame().durationNs())
        });
    }

    @Override
    public ChannelGrid movingGrid(int number, int slice) {
        Frame frame = scattering.frame();
        double firstS = (number * frame.durationNs() + frame.periodMiddleNs(0)) * 1e-9;
        double stepS = frame.durationNs() * 1e-9 / frame.symbols();
        return scattering.taps().grid(slice, mean, rays().gains(firstS, stepS, frame.symbols(), variance));
    }

    private double[] gainsAt(long timeNs) {
        Sample sample = latest;
        if (sample.timeNs() != timeNs) {
            sample = new Sample(timeNs, rays().gains(timeNs * 1e-9, variance));
            latest = sample;
        }
        return sample.gains();
    }

    private Rays rays() {
        Rays rays = keptRays;
        if (rays == null) {
            rays = new Rays(scattering.processes(), scattering.shifts(), draws);
            if (scattering.keepsRays()) {
                keptRays = rays;
            }
        }
        return rays;
    }

    @Override
    public double[] coherence() {
        return scattering.taps().coherence;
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
        return new double[] {scattering.correlation().applyAsDouble(ageNs), 0};
    }
}
