package io.multicell.scenario.keys;

import io.multicell.input.Names;
import io.multicell.traces.channel.Axes;
import io.multicell.traces.channel.FileSet;
import io.multicell.traces.channel.KnownLengths;
import io.multicell.traces.channel.Selection;
import io.multicell.traces.channel.TraceRequest;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the keys that say how a trace is taken from its files. */
public final class TraceKeys {
    private static final String RANDOM = "random";

    private TraceKeys() {}

    public static TraceRequest request(YamlSection root) {
        YamlSection channel = root.section("channel");
        YamlValue variable = channel.get("variable");
        List<YamlValue> variables = variable.given() ? entries(variable) : List.of();
        Axes axes = axes(channel);
        boolean random = drawsUsers(channel);
        // Only what bears on the reading, so that the points of a sweep share it.
        return new TraceRequest(
                files(channel.get("file")),
                variables.stream().map(YamlValue::text).toList(),
                variable.isList(),
                axes,
                axes.hasJoined() ? lengths(root) : KnownLengths.NONE,
                new Selection(
                        indices(channel.get("sites")),
                        random ? List.of() : indices(channel.get("users")),
                        random ? drawn(root) : null));
    }

    public static Axes axes(YamlSection channel) {
        YamlValue value = channel.get("axes");
        List<String> names =
                value.given() ? value.words().stream().map(YamlValue::text).toList() : List.of();
        return value.placing(() -> Axes.parse(names));
    }

    public static boolean drawsUsers(YamlSection channel) {
        return channel.given("users").filter(users -> users.is(RANDOM)).isPresent();
    }

    public static Selection.Drawn drawn(YamlSection root) {
        YamlValue users = root.section("network").get("users");
        List<Integer> counts = users.words().stream()
                .map(count -> count.count(0, Limits.USERS))
                .toList();
        if (counts.stream().allMatch(count -> count == 0)) {
            throw users.refusal("needs at least one user");
        }
        KeyReader keys = new KeyReader(root);
        int drops = keys.get(Keys.DROPS);
        return new Selection.Drawn(
                keys.get(Keys.SEED), counts, root.get("drops").given() ? drops : null, drops);
    }

    private static FileSet files(YamlValue value) {
        List<FileSet> sets = entries(value).stream()
                .map(entry ->
                        entry.parse(name -> FileSet.named(entry.node().origin().folder(), name)))
                .toList();
        List<Path> paths = sets.stream().flatMap(set -> set.paths().stream()).toList();
        Limits.checkLength(value, paths, FileSet.MAX_FILES);
        return value.isList() ? new FileSet(paths, true) : sets.get(0);
    }

    /** A list's, or the one value, whose commas may be part of a name. */
    private static List<YamlValue> entries(YamlValue value) {
        if (value.isList() && value.items().isEmpty()) {
            throw value.refusal("needs at least one entry");
        }
        return value.isList() ? value.items() : List.of(value);
    }

    private static List<Integer> indices(YamlValue value) {
        if (!value.given()) {
            return List.of();
        }
        List<YamlValue> entries = value.isList() ? entries(value) : value.words();
        Limits.checkLength(value, entries, Limits.USERS);
        Set<Integer> indices = new LinkedHashSet<>();
        for (YamlValue entry : entries) {
            if (!entry.text().matches("[-+]?\\d.*")) {
                throw value.refusal("needs a list of indices from 0, such as [0, 2]"
                        + (value.key().endsWith("users") ? ", or random" : "") + "; got " + Names.quote(entry.text()));
            } else if (!indices.add(entry.count(0, Integer.MAX_VALUE))) {
                throw value.refusal("has " + entry.text() + " twice");
            }
        }
        return List.copyOf(indices);
    }

    /** Once users are chosen, the network's users are no longer the file's, and random ones make drops of their own. */
    private static KnownLengths lengths(YamlSection root) {
        YamlSection network = root.section("network");
        YamlSection channel = root.section("channel");
        Map<String, Integer> lengths = new HashMap<>();
        network.given("cells").ifPresent(cells -> lengths.put("bs", cells.count(1, Integer.MAX_VALUE)));
        network.given("antennas").ifPresent(antennas -> lengths.put("antenna", antennas.count(1, Limits.ANTENNAS)));
        root.section("ofdm")
                .given("subcarriers")
                .ifPresent(count -> lengths.put("subcarrier", count.count(1, Limits.SUBCARRIERS)));
        root.given("frames").ifPresent(frames -> lengths.put("frame", frames.count(1, Limits.FRAMES)));
        if (!drawsUsers(channel)) {
            root.given("drops").ifPresent(drops -> lengths.put("drop", drops.count(1, Limits.DROPS)));
        }
        int inEachCell = 0;
        if (!channel.get("users").given()) {
            YamlValue users = network.get("users");
            List<YamlValue> counts = users.given() ? users.words() : List.of();
            if (network.get("serving").given()) {
                lengths.put("user", network.get("serving").words().size());
            } else if (counts.size() == 1 && !users.isList()) {
                inEachCell = users.count(0, Limits.USERS);
            } else if (!counts.isEmpty()) {
                lengths.putIfAbsent("bs", counts.size());
                lengths.put(
                        "user",
                        counts.stream()
                                .mapToInt(count -> count.count(0, Limits.USERS))
                                .sum());
            }
        }
        Set<String> joined = axes(channel).names().stream()
                .filter(name -> name.contains("*"))
                .flatMap(name -> Stream.of(name.split("\\*")))
                .collect(Collectors.toSet());
        lengths.keySet().retainAll(joined);
        return new KnownLengths(Map.copyOf(lengths), joined.contains("user") ? inEachCell : 0);
    }
}
