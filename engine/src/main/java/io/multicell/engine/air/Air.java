package io.multicell.engine.air;

import io.multicell.proto.Draws;
import io.multicell.proto.Vectors;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.scenario.Ageing;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.TraceChannel;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One drop's channels, estimates, symbols and noise. Each is a pure function of the seed, the drop and its arguments, so
 * every scheme meets the same air. Vectors are interleaved. Thread-safe.
 */
public final class Air {

    private final Scenario scenario;
    private final Draws draws;
    private final @Nullable Layout layout;
    /** [bs][user] */
    private final LinkChannel[][] links;

    public Air(Scenario scenario, int drop) {
        this.scenario = scenario;
        draws = Draws.of(scenario.seed()).at("air").at(drop);
        links = new LinkChannel[scenario.network().cells()][scenario.network().users()];

        if (scenario.channel() instanceof ModelChannel model) {
            Layout drawn = Layout.draw(scenario.network(), model, draws);
            double dopplerHz = Ageing.dopplerHz(scenario, model);
            Map<Long, Double> correlations = new ConcurrentHashMap<>();
            LongToDoubleFunction correlation = ageNs -> correlations.computeIfAbsent(
                    ageNs, age -> Ageing.commonCorrelation(scenario, age).orElseThrow());
            fill(
                    links,
                    (bs, user) -> new FadingChannel(
                            scenario.network().antennas(),
                            drawn.gainDb()[user][bs],
                            model.riceFactorDb(),
                            drawn.sinBearing(bs, user),
                            dopplerHz,
                            scenario.frame(),
                            correlation,
                            draws.at("fading").at(bs).at(user)));
            layout = drawn;
        } else {
            RecordedChannel.Playback playback =
                    RecordedChannel.Playback.of(scenario, (TraceChannel) scenario.channel(), drop);
            fill(links, (bs, user) -> new RecordedChannel(playback, bs, user));
            layout = null;
        }
    }

    /** Nothing for a trace. */
    public Optional<Layout> layout() {
        return Optional.ofNullable(layout);
    }

    /** The true channel at a frame's start. */
    public double[] channel(int bs, int user, int frame) {
        return links[bs][user].channel(frame, 0);
    }

    /** What a frame is sent over: by symbol period, or one vector for all. It includes the base station's phase error. */
    double[][] sentOver(int bs, int user, int frame) {
        double[][] h = scenario.movesWithinFrame()
                ? links[bs][user].periods(frame)
                : new double[][] {channel(bs, user, frame)};
        if (scenario.radio().phaseErrorDeg() > 0) {
            // Each part of a CN(0, 1) draw has variance 1/2.
            double angle = Math.toRadians(scenario.radio().phaseErrorDeg())
                    * Math.sqrt(2)
                    * draws.at("phase").at(bs).at(frame).complexNormals(1)[0];
            double re = StrictMath.cos(angle);
            double im = StrictMath.sin(angle);
            for (int period = 0; period < h.length; period++) {
                double[] turned = new double[h[period].length];
                Vectors.add(turned, re, im, h[period]);
                h[period] = turned;
            }
        }
        return h;
    }

    /** An estimate of the channel as it was this long before the frame. */
    public double[] estimate(int bs, int user, int frame, long ageNs) {
        LinkChannel link = links[bs][user];
        Draws error =
                draws.at("error").at(bs).at(user).at(frame * scenario.frame().durationNs() - ageNs);
        return Vectors.plus(
                link.channel(frame, ageNs),
                -errorStd(link),
                error.complexNormals(scenario.network().antennas()));
    }

    /** With the correlation between a frame's channel and an estimate of this age. */
    public LinkStatistics statistics(int bs, int user, long ageNs) {
        LinkChannel link = links[bs][user];
        return new LinkStatistics(
                link.mean().clone(), link.variance(), errorStd(link), link.correlation(ageNs), link.correlation(0));
    }

    /** PSK indices by symbol period. */
    public int[] symbols(int user, int frame) {
        UniformRandomProvider random = draws.at("symbols").at(user).at(frame).stream();
        int[] symbols = new int[scenario.frame().symbols()];
        Arrays.setAll(symbols, period -> random.nextInt(scenario.radio().psk()));
        return symbols;
    }

    /** By symbol period, with unit variance. */
    double[] unitNoise(int user, int frame) {
        return draws.at("noise")
                .at(user)
                .at(frame)
                .complexNormals(scenario.frame().symbols());
    }

    private double errorStd(LinkChannel link) {
        return scenario.csi().error() * Math.sqrt(LinkStatistics.gain(link.mean(), link.variance()));
    }

    private static void fill(LinkChannel[][] links, BiFunction<Integer, Integer, LinkChannel> link) {
        for (int bs = 0; bs < links.length; bs++) {
            for (int user = 0; user < links[bs].length; user++) {
                links[bs][user] = link.apply(bs, user);
            }
        }
    }
}
