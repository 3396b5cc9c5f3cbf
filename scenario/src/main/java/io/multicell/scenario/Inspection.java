package io.multicell.scenario;

import io.multicell.input.BadInput;
import io.multicell.scenario.keys.Key;
import io.multicell.scenario.keys.KeyAssignment;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.TraceKeys;
import io.multicell.scenario.keys.YamlSection;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.scenario.yaml.YamlNode;
import io.multicell.traces.channel.LoadedTrace;
import io.multicell.traces.channel.Selection;
import io.multicell.traces.channel.TraceLoader;
import io.multicell.traces.channel.TraceOverview;
import io.multicell.traces.channel.TraceRequest;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A reading of trace files outside any run, by the keys that the user gave and by guesses for the rest.
 *
 * @param keys the scenario's text that gives this reading, ending with the section {@code channel}
 */
public record Inspection(TraceOverview survey, LoadedTrace reading, boolean intervalGiven, String keys) {
    /** The first of the files that these settings name. */
    public static Path firstFile(List<String> files, List<String> settings) {
        return TraceKeys.request(root(files, settings)).files().first();
    }

    /** A section {@code channel} that only names the files. */
    public static String fileKey(List<String> files) {
        return "channel:\n  file: "
                + absolute(root(files, List.of()).section("channel").get("file")) + "\n";
    }

    /** @param settings KEY=VALUE, as for a run */
    public static Inspection of(List<String> files, List<String> settings) {
        YamlSection root = root(files, settings);
        YamlSection channel = root.section("channel");
        channel.forbid(Keys.namesFor(Key.Scope.MODEL), "belongs to the channel model, not to a trace");
        Selection.Drawn drawn = TraceKeys.drawn(root);
        TraceOverview survey = TraceOverview.of(TraceKeys.request(root), drawn);
        LoadedTrace reading =
                new TraceLoader(note -> {}).read(survey.request(), new KeyReader(root).get(Keys.TRACE_SCALE));

        TraceRequest request = survey.request();
        try {
            Limits.checkShape(reading.trace(), request.axes());
        } catch (BadInput error) {
            throw error.at(request.files().first() + ", read as " + reading.trace());
        }
        Selection selection = request.selection();
        Map<String, String> top = given(root, List.of("seed", "drops", "frames"));
        Map<String, String> network = given(root.section("network"), Keys.under("network."));
        if (selection.random() != null && !selection.random().equals(drawn)) {
            network.put("users", selection.random().usersByCell().toString());
        }
        if (!network.isEmpty()) {
            top.put("network", ScenarioWriter.flow(network));
        }
        Map<String, String> ofdm = given(root.section("ofdm"), Keys.under("ofdm."));
        if (!ofdm.isEmpty()) {
            top.put("ofdm", ScenarioWriter.flow(ofdm));
        }
        StringBuilder text = new StringBuilder();
        top.forEach((key, value) -> text.append(key + ": " + value + "\n"));
        text.append("channel:\n");
        channelKeys(channel, request).forEach((key, value) -> text.append("  " + key + ": " + value + "\n"));
        return new Inspection(survey, reading, channel.get("interval").given(), text.toString());
    }

    private static Map<String, String> channelKeys(YamlSection channel, TraceRequest request) {
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("file", absolute(channel.get("file")));
        List<String> variables =
                request.variables().stream().map(Inspection::scalar).toList();
        if (!variables.isEmpty()) {
            keys.put("variable", request.stacksVariables() ? variables.toString() : variables.get(0));
        }
        if (!request.axes().names().isEmpty()) {
            keys.put("axes", request.axes().toString());
        }
        Selection selection = request.selection();
        if (!selection.sites().isEmpty()) {
            keys.put("sites", selection.sites().toString());
        }
        if (selection.random() != null || !selection.users().isEmpty()) {
            keys.put(
                    "users",
                    selection.random() != null ? "random" : selection.users().toString());
        }
        keys.putAll(given(channel, List.of("scale", "interval", "training", "fading")));
        return keys;
    }

    /** A scenario's paths are relative to it, and it may be anywhere. */
    private static String absolute(YamlValue files) {
        return yaml(
                files,
                name -> name.startsWith("~/") || new File(name).isAbsolute()
                        ? name
                        : Path.of("").toAbsolutePath() + "/" + name);
    }

    private static YamlSection root(List<String> files, List<String> settings) {
        List<YamlNode> names = files.stream()
                .<YamlNode>map(name -> new YamlNode.Scalar(YamlNode.Origin.NO_FILE, name))
                .toList();
        YamlNode document = new KeyAssignment(
                        List.of("channel", "file"),
                        names.size() == 1 ? names.get(0) : new YamlNode.Sequence(YamlNode.Origin.NO_FILE, names))
                .applyTo(new YamlNode.Scalar(YamlNode.Origin.NO_FILE, null));
        for (String setting : settings) {
            document = KeyAssignment.parse(setting).applyTo(document);
        }
        return new YamlSection(new YamlValue("", document, true), "");
    }

    private static Map<String, String> given(YamlSection section, List<String> keys) {
        Map<String, String> given = new LinkedHashMap<>();
        keys.forEach(key -> section.given(key).ifPresent(value -> given.put(key, yaml(value, text -> text))));
        return given;
    }

    private static String yaml(YamlValue value, Function<String, String> change) {
        return value.isList()
                ? value.items().stream()
                        .map(item -> yaml(item, change))
                        .toList()
                        .toString()
                : scalar(change.apply(value.text()));
    }

    private static String scalar(String text) {
        boolean plain = text.matches("-?[\\w/.][\\w/.*%+-]*") && !text.equalsIgnoreCase("null");
        return plain ? text : "'" + text.replace("'", "''") + "'";
    }
}
