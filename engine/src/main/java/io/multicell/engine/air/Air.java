package io.multicell.engine.air;

import io.multicell.phy.Modulation;
import io.multicell.phy.Symbols;
import io.multicell.phy.Vectors;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.Sites;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One drop's channels, estimates, symbols and noise. Each is a pure function of the seed, the drop and its arguments, so
 * every scheme meets the same air. Vectors are interleaved. Thread-safe.
 */
public final class Air {

    private final Scenario scenario;
    private final Sites sites;
    private final Slices slices;
    private final Draws draws;
    private final Modulation modulation;
    private final @Nullable Geometry geometry;
    /** [bs][user] */
    private final LinkChannel[][] links;
    /** By user. A frame asks for them up to three times. */
    private final AtomicReferenceArray<DrawnSymbols> latestSymbols;

    private record DrawnSymbols(int frame, int[] symbols) {}

    public Air(Scenario scenario, int drop) {
        this(scenario, drop, Slices.of(scenario));
    }

    Air(Scenario scenario, int drop, Slices slices) {
        this.scenario = scenario;
        this.slices = slices;
        sites = scenario.sites();
        draws = Draws.of(scenario.seed()).at("air").at(drop);
        modulation = scenario.radio().modulation();
        links = new LinkChannel[scenario.network().cells()][scenario.network().users()];

        latestSymbols = new AtomicReferenceArray<>(scenario.network().users());
        if (scenario.channel() instanceof ModelChannel model) {
            Geometry drawn = Placement.draw(scenario, model, draws);
            FadingChannel.Scattering scattering = FadingChannel.Scattering.of(scenario, model, slices);
            fill(
                    links,
                    (bs, user) -> new FadingChannel(
                            scattering,
                            drawn.link(bs, user),
                            draws.at("fading").at(bs).at(user)));
            geometry = drawn;
        } else {
            RecordedChannel.Playback playback =
                    RecordedChannel.Playback.of(scenario, (TraceChannel) scenario.channel(), drop, slices);
            fill(links, (bs, user) -> new RecordedChannel(playback, bs, user));
            geometry = null;
        }
    }

    /** Nothing for a trace. */
    public Optional<Geometry> geometry() {
        return Optional.ofNullable(geometry);
    }

    /** β, linear. On a trace it is the link's mean gain. */
    double largeScaleGain(int bs, int user) {
        return geometry == null
                ? LinkStatistics.gain(links[bs][user].mean(), links[bs][user].variance())
                : StrictMath.pow(10, geometry.link(bs, user).gainDb() / 10);
    }

    /** The true channel at a frame's start: each subband's mean, end to end. */
    public double[] channel(int bs, int user, int frame) {
        return links[bs][user].channel(frame, 0);
    }

    Slices slices() {
        return slices;
    }

    /** By base station: what a slice of a frame is sent over to a user, over the amplitude of the noise. */
    ChannelGrid[] channelsTo(int user, int frame, int slice) {
        double perNoise = 1 / Math.sqrt(scenario.noiseW());
        ChannelGrid[] channels = new ChannelGrid[links.length];
        for (int bs = 0; bs < channels.length; bs++) {
            channels[bs] = sentOver(bs, user, frame, slice);
            channels[bs].multiply(perNoise, 0);
        }
        return channels;
    }

    /** What a slice of a frame is sent over. It includes the phase error of the site, whose sectors share a clock. */
    ChannelGrid sentOver(int bs, int user, int frame, int slice) {
        LinkChannel link = links[bs][user];
        ChannelGrid h = scenario.movesWithinFrame() ? link.movingGrid(frame, slice) : link.heldGrid(frame, slice);
        if (scenario.radio().phaseErrorDeg() > 0) {
            // Each part of a CN(0, 1) draw has variance 1/2.
            double angle = Math.toRadians(scenario.radio().phaseErrorDeg())
                    * Math.sqrt(2)
                    * draws.at("phase").at(sites.siteOf(bs)).at(frame).complexNormals(1)[0];
            h.multiply(StrictMath.cos(angle), StrictMath.sin(angle));
        }
        return h;
    }

    /** An estimate of each subband's mean channel as it was this long before the frame, end to end. */
    public double[] estimate(int bs, int user, int frame, long ageNs) {
        LinkChannel link = links[bs][user];
        Draws error =
                draws.at("error").at(bs).at(user).at(frame * scenario.frame().durationNs() - ageNs);
        double[] h = link.channel(frame, ageNs);
        Vectors.add(h, -errorStd(link), 0, error.complexNormals(h.length / 2));
        return h;
    }

    /** With the correlation between a frame's channel and an estimate of this age. */
    public LinkStatistics statistics(int bs, int user, long ageNs) {
        LinkChannel link = links[bs][user];
        return new LinkStatistics(
                link.mean().clone(),
                link.variance(),
                errorStd(link),
                link.correlation(ageNs),
                link.correlation(0),
                link.coherence());
    }

    /** What a user is sent in a frame, and in which modulation. The indices belong to the caller. */
    public Symbols symbols(int user, int frame) {
        DrawnSymbols latest = latestSymbols.get(user);
        if (latest == null || latest.frame() != frame) {
            latest = new DrawnSymbols(frame, drawSymbols(user, frame));
            latestSymbols.set(user, latest);
        }
        return new Symbols(modulation, latest.symbols().clone());
    }

    private int[] drawSymbols(int user, int frame) {
        UniformRandomProvider random = draws.at("symbols").at(user).at(frame).stream();
        int[] symbols = new int[scenario.periods()];
        int order = modulation.order();
        for (int period = 0; period < symbols.length; period++) {
            symbols[period] = random.nextInt(order);
        }
        return symbols;
    }

    /** [subcarrier][period], with unit variance. */
    double[] unitNoise(int user, int frame) {
        return draws.at("noise").at(user).at(frame).complexNormals(scenario.periods());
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
