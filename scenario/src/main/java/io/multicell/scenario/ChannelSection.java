package io.multicell.scenario;

import static io.multicell.input.Quantity.DECIBELS;
import static io.multicell.input.Quantity.DISTANCE;
import static io.multicell.input.Quantity.SPEED;
import static io.multicell.input.Quantity.TIME;

import io.multicell.scenario.Scenario.Channel;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.Scenario.TraceSource;
import io.multicell.traces.channel.LoadedTrace;
import io.multicell.traces.channel.TraceLoader;
import io.multicell.traces.channel.TraceRequest;
import java.util.List;
import java.util.Optional;

/** Reads {@code channel}: the model's settings, or a trace. */
final class ChannelSection {
    private static final List<String> TRACE_KEYS =
            List.of("file", "variable", "axes", "sites", "users", "scale", "interval", "training");

    static final List<String> MODEL_KEYS = Keys.under("channel.").stream()
            .filter(key -> !TRACE_KEYS.contains(key) && !key.equals("fading"))
            .toList();

    private static final double MAX_DISTANCE_M = 1e6;
    private static final long MAX_DELAY_SPREAD_NS = 100_000;

    /** Keeps the length of the longest trace within what nanoseconds can count. */
    private static final long MAX_INTERVAL_NS = 100_000_000_000L;

    private ChannelSection() {}

    static Channel read(YamlSection root, TraceLoader traces, long frameNs) {
        YamlSection channel = root.section("channel");
        return channel.get("file").given() ? trace(root, traces, frameNs) : model(channel);
    }

    /** The default of {@code drops}, if the trace has an axis for them. */
    static Optional<Integer> drops(YamlSection section, Channel channel) {
        return channel instanceof TraceChannel traced
                        && (traced.trace().drops() > 1
                                || TraceKeys.axes(section).namesDrops())
                ? Optional.of(Math.min(Limits.DROPS, traced.trace().drops()))
                : Optional.empty();
    }

    private static TraceChannel trace(YamlSection root, TraceLoader traces, long frameNs) {
        YamlSection channel = root.section("channel");
        channel.forbid(MODEL_KEYS, "belongs to the channel model, which channel.file replaces; remove one of them");
        TraceRequest request = TraceKeys.request(root);
        double scale = TraceKeys.scale(channel);
        Optional<Long> intervalNs = channel.given("interval").map(value -> value.whole(TIME, 1, MAX_INTERVAL_NS));
        LoadedTrace reading = channel.get("file").placing(() -> traces.read(request, scale));
        return new TraceChannel(
                new TraceSource(request.files(), reading.storedSites(), reading.foreignUsers()),
                reading.trace(),
                intervalNs.orElse(frameNs),
                intervalNs.isEmpty() && reading.sionnaTimeSteps(),
                Training.read(channel.get("training"), reading.trace().frames()));
    }

    private static ModelChannel model(YamlSection channel) {
        channel.forbid(TRACE_KEYS, "applies only to a trace, and channel.file names none");
        YamlValue rice = channel.get("rice_factor");
        List<YamlValue> positions = channel.get("positions").items();
        Limits.checkLength(channel.get("positions"), positions, Limits.USERS);
        ModelChannel model = new ModelChannel(
                rice.is("none") || rice.is("rayleigh") ? null : rice.real(DECIBELS, -100, 100),
                channel.get("speed").real(SPEED, 0, 10_000),
                channel.get("site_distance").real(DISTANCE, 1, MAX_DISTANCE_M),
                channel.get("min_distance").real(DISTANCE, 0.1, MAX_DISTANCE_M),
                channel.get("antenna_gain").real(DECIBELS, -50, 50),
                channel.get("path_loss").real(DECIBELS, 0, 250),
                channel.get("path_loss_slope").real(DECIBELS, 0, 60),
                channel.get("shadowing").real(DECIBELS, 0, 30),
                positions.stream().map(ChannelSection::position).toList(),
                channel.get("profile").choice(List.of(DelayProfile.values()), DelayProfile::label),
                channel.get("delay_spread").whole(TIME, 0, MAX_DELAY_SPREAD_NS));
        if (positions.isEmpty() && model.minDistanceM() > model.siteDistanceM() / 2) {
            throw channel.get("min_distance")
                    .refusal(DISTANCE.format(model.minDistanceM()) + " leaves no room in a cell; it can be at most half"
                            + " of channel.site_distance, which is " + DISTANCE.format(model.siteDistanceM()));
        }
        return model;
    }

    private static Position position(YamlValue pair) {
        if (!pair.isList() || pair.items().size() != 2) {
            throw pair.refusal("needs x and y, such as [250m, 40m]");
        }
        return new Position(
                pair.items().get(0).real(DISTANCE, -MAX_DISTANCE_M, MAX_DISTANCE_M),
                pair.items().get(1).real(DISTANCE, -MAX_DISTANCE_M, MAX_DISTANCE_M));
    }
}
