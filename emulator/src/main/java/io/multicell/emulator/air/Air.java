package io.multicell.emulator.air;

import io.multicell.emulator.scenario.Scenario;
import io.multicell.emulator.scenario.Scenario.ModelChannel;
import io.multicell.emulator.scenario.Scenario.TraceChannel;
import io.multicell.proto.Draws;
import io.multicell.proto.Vectors;
import io.multicell.proto.codec.LinkStatistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One drop's channels, estimates, symbols and noise. Each is a pure function of the seed, the drop and its arguments, so
 * every scheme meets the same air. Vectors are interleaved. Thread-safe.
 */
public final class Air {
    private static final double LIGHT_MPS = 299_792_458;

    private final Scenario scenario;
    private final Draws draws;
    private final @Nullable Layout layout;
    /** [bs][user] */
    private final RadioLink[][] links;

    public Air(Scenario scenario, int drop) {
        this.scenario = scenario;
        draws = Draws.of(scenario.seed()).at("air").at(drop);
        links = new RadioLink[scenario.network().cells()][scenario.network().users()];
        long frameNs = scenario.frame().durationNs();
        if (scenario.channel() instanceof ModelChannel model) {
            Layout drawn = Layout.draw(scenario.network(), model, draws);
            double dopplerHz = model.speedMps() * scenario.radio().carrierHz() / LIGHT_MPS;
            fill(
                    links,
                    (bs, user) -> new FadingLink(
                            scenario.network().antennas(),
                            drawn.gainDb()[user][bs],
                            model.riceFactorDb(),
                            drawn.sinBearing(bs, user),
                            dopplerHz,
                            frameNs,
                            draws.at("fading").at(bs).at(user)));
            layout = drawn;
        } else {
            // A trace has one placement, so each drop takes it up where the last left off.
            TraceChannel traced = (TraceChannel) scenario.channel();
            fill(
                    links,
                    (bs, user) -> new TracedLink(traced.trace(), bs, user, (long) drop * scenario.frames(), frameNs));
            layout = null;
        }
    }

    /** Nothing for a trace. */
    public Optional<Layout> layout() {
        return Optional.ofNullable(layout);
    }

    /** The true channel throughout a frame. */
    public double[] channel(int bs, int user, int frame) {
        return links[bs][user].channel(frame, 0);
    }

    /** An estimate of the channel as it was this long before the frame. */
    public double[] estimate(int bs, int user, int frame, long ageNs) {
        RadioLink link = links[bs][user];
        Draws error =
                draws.at("error").at(bs).at(user).at(frame * scenario.frame().durationNs() - ageNs);
        return Vectors.plus(
                link.channel(frame, ageNs),
                -errorStd(link),
                error.complexNormals(scenario.network().antennas()));
    }

    /** With the correlation between a frame's channel and an estimate of this age. */
    public LinkStatistics statistics(int bs, int user, long ageNs) {
        RadioLink link = links[bs][user];
        return new LinkStatistics(
                link.mean().clone(), link.variance(), errorStd(link), link.correlation(ageNs), link.correlation(0));
    }

    /** The correlation at this age, if the scenario's settings alone give it. A trace's differs by link. */
    public OptionalDouble commonCorrelation(long ageNs) {
        if (layout != null) {
            return OptionalDouble.of(links[0][0].correlation(ageNs)[0]);
        }
        return seesNoAge(scenario, ageNs) ? OptionalDouble.of(1) : OptionalDouble.empty();
    }

    /** Whether CSI of this age comes from the very trace entry that its frame does. */
    public static boolean seesNoAge(Scenario scenario, long ageNs) {
        return scenario.channel() instanceof TraceChannel
                && TracedLink.entriesIn(ageNs, scenario.frame().durationNs()) == 0;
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

    private double errorStd(RadioLink link) {
        return scenario.csi().error() * Math.sqrt(LinkStatistics.gain(link.mean(), link.variance()));
    }

    private static void fill(RadioLink[][] links, BiFunction<Integer, Integer, RadioLink> link) {
        for (int bs = 0; bs < links.length; bs++) {
            for (int user = 0; user < links[bs].length; user++) {
                links[bs][user] = link.apply(bs, user);
            }
        }
    }
}
