package io.multicell.emulator.scenario;

import static io.multicell.emulator.input.Quantity.DECIBELS;
import static io.multicell.emulator.input.Quantity.DISTANCE;
import static io.multicell.emulator.input.Quantity.GAIN;
import static io.multicell.emulator.input.Quantity.SPEED;

import io.multicell.emulator.scenario.Scenario.Channel;
import io.multicell.emulator.scenario.Scenario.ModelChannel;
import io.multicell.emulator.scenario.Scenario.Position;
import io.multicell.emulator.scenario.Scenario.TraceChannel;
import io.multicell.emulator.trace.Axes;
import io.multicell.emulator.trace.TraceFiles;
import java.nio.file.Path;
import java.util.List;

/** Reads {@code channel}: the model's settings, or a trace. */
final class ChannelSection {
    private static final List<String> TRACE_KEYS = List.of("file", "variable", "axes", "scale");

    static final List<String> MODEL_KEYS = Keys.under("channel.").stream()
            .filter(key -> !TRACE_KEYS.contains(key))
            .toList();

    private static final double MAX_DISTANCE_M = 1e6;

    private ChannelSection() {}

    static Channel read(Section channel, TraceFiles traces) {
        return channel.get("file").given() ? trace(channel, traces) : model(channel);
    }

    private static TraceChannel trace(Section channel, TraceFiles traces) {
        channel.forbid(MODEL_KEYS, "belongs to the channel model, which channel.file replaces; remove one of them");
        Path file = channel.get("file").path();
        String variable = channel.given("variable").map(Value::text).orElse(null);
        Value axesValue = channel.get("axes");
        List<String> names =
                axesValue.given() ? axesValue.words().stream().map(Value::text).toList() : List.of();
        Axes axes = axesValue.placing(() -> Axes.parse(names));
        double scale = channel.get("scale").real(GAIN, 1e-15, 1e15);
        return new TraceChannel(file, channel.get("file").placing(() -> traces.read(file, variable, axes, scale)));
    }

    private static ModelChannel model(Section channel) {
        channel.forbid(TRACE_KEYS, "applies only to a trace, and channel.file names none");
        Value rice = channel.get("rice_factor");
        List<Value> positions = channel.get("positions").items();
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
                positions.stream().map(ChannelSection::position).toList());
        if (positions.isEmpty() && model.minDistanceM() > model.siteDistanceM() / 2) {
            throw channel.get("min_distance")
                    .refusal(DISTANCE.format(model.minDistanceM()) + " leaves no room in a cell; it can be at most half"
                            + " of channel.site_distance, which is " + DISTANCE.format(model.siteDistanceM()));
        }
        return model;
    }

    private static Position position(Value pair) {
        if (!pair.isList() || pair.items().size() != 2) {
            throw pair.refusal("needs x and y, such as [250m, 40m]");
        }
        return new Position(
                pair.items().get(0).real(DISTANCE, -MAX_DISTANCE_M, MAX_DISTANCE_M),
                pair.items().get(1).real(DISTANCE, -MAX_DISTANCE_M, MAX_DISTANCE_M));
    }
}
