package io.multicell.scenario;

import static io.multicell.input.Quantity.DISTANCE;

import io.multicell.scenario.Scenario.Channel;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.Scenario.TraceSource;
import io.multicell.scenario.keys.Key;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.ModelChoice;
import io.multicell.scenario.keys.TraceKeys;
import io.multicell.scenario.keys.YamlSection;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.traces.channel.LoadedTrace;
import io.multicell.traces.channel.TraceLoader;
import io.multicell.traces.channel.TraceRequest;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads {@code channel}: the model's settings, or a trace. */
final class ChannelSection {
    private ChannelSection() {}

    static Channel read(KeyReader keys, TraceLoader traces, Consumer<String> notes) {
        return keys.root().section("channel").get("file").given() ? trace(keys, traces) : model(keys, notes);
    }

    /** The default of {@code drops}, if the trace has an axis for them. */
    static Optional<Integer> drops(YamlSection section, Channel channel) {
        return channel instanceof TraceChannel traced
                        && (traced.trace().drops() > 1
                                || TraceKeys.axes(section).namesDrops())
                ? Optional.of(Math.min(Limits.DROPS, traced.trace().drops()))
                : Optional.empty();
    }

    private static TraceChannel trace(KeyReader keys, TraceLoader traces) {
        YamlSection root = keys.root();
        YamlSection channel = root.section("channel");
        channel.forbid(
                Keys.namesFor(Key.Scope.MODEL),
                "belongs to the channel model, which channel.file replaces; remove one of them");
        keys.readAll(Key.Scope.TRACE);
        TraceRequest request = TraceKeys.request(root);
        double scale = keys.get(Keys.TRACE_SCALE);
        Optional<Long> intervalNs = keys.given(channel, Keys.TRACE_INTERVAL);
        LoadedTrace reading = channel.get("file").placing(() -> traces.read(request, scale));
        return new TraceChannel(
                new TraceSource(request.files(), reading.storedSites(), reading.foreignUsers()),
                reading.trace(),
                intervalNs.orElse(keys.get(Keys.FRAME_DURATION)),
                intervalNs.isEmpty() && reading.sionnaTimeSteps(),
                Training.read(channel.get("training"), reading.trace().frames()));
    }

    private static ModelChannel model(KeyReader keys, Consumer<String> notes) {
        YamlSection channel = keys.root().section("channel");
        channel.forbid(Keys.namesFor(Key.Scope.TRACE), "applies only to a trace, and channel.file names none");
        ModelChoice.settle(keys, notes);
        List<YamlValue> positions = channel.get("positions").items();
        Limits.checkLength(channel.get("positions"), positions, Limits.USERS);
        ModelChannel model = new ModelChannel(
                keys.readAll(Key.Scope.MODEL),
                positions.stream().map(ChannelSection::position).toList());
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
                pair.items().get(0).real(DISTANCE, -Limits.DISTANCE_M, Limits.DISTANCE_M),
                pair.items().get(1).real(DISTANCE, -Limits.DISTANCE_M, Limits.DISTANCE_M));
    }
}
