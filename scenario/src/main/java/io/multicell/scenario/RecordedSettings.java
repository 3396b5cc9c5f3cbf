package io.multicell.scenario;

import io.multicell.input.Names;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.OptionSection;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode;
import io.multicell.scenario.yaml.YamlNode.Mapping;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import io.multicell.scenario.yaml.YamlNode.Sequence;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The settings that a recording holds for. Any of them could have moved a measured time, so none may change. */
final class RecordedSettings {
    /** Episodes are recorded apart, so any of them may be left out. */
    private static final Set<String> FREE = Set.of("schemes", "drops", "measured_times");

    private RecordedSettings() {}

    /** By key in full, each on one line. */
    static Map<String, String> of(Scenario scenario) {
        Map<String, String> settings = new LinkedHashMap<>();
        flatten("", Yaml.parse(ScenarioWriter.yaml(scenario), Origin.NO_FILE), settings);
        if (scenario.channel() instanceof Scenario.TraceChannel traced) {
            settings.put(
                    "channel.file",
                    "a trace with checksum "
                            + Integer.toHexString(Arrays.hashCode(traced.trace().values())));
        }
        if (ScenarioWriter.linkTraces(scenario).values().stream()
                .anyMatch(trace -> trace.settings().spread())) {
            // Where each drop starts in a spread trace depends on their number.
            settings.put("drops", Integer.toString(scenario.drops()));
        }
        return settings;
    }

    /** The first that differs. A key that the recording's release did not have must be at its default. */
    static Optional<String> difference(Map<String, String> recorded, Scenario scenario) {
        Map<String, String> present = of(scenario);
        // Defaults as they are written, which need not be as the table spells them.
        Map<String, String> defaults = new HashMap<>(Keys.DEFAULTS);
        defaults.putAll(of(ScenarioReader.read(null, List.of())));
        return Stream.concat(recorded.keySet().stream(), present.keySet().stream())
                .filter(key -> !Objects.equals(present.get(key), recorded.getOrDefault(key, defaults.get(key))))
                .findFirst()
                .map(key -> Names.shorten(key) + " was " + Names.shorten(recorded.getOrDefault(key, "not set"))
                        + ", and is now " + Names.shorten(present.getOrDefault(key, "not set")));
    }

    private static void flatten(String key, YamlNode node, Map<String, String> into) {
        String prefix = key.isEmpty() ? "" : key + ".";
        if (FREE.contains(key)) {
            return;
        } else if (node instanceof Mapping mapping) {
            mapping.entries().values().forEach(entry -> flatten(prefix + entry.key(), entry.value(), into));
        } else if (node instanceof Sequence sequence) {
            for (int i = 0; i < sequence.items().size(); i++) {
                flatten(prefix + i, sequence.items().get(i), into);
            }
        } else if (node instanceof Scalar scalar) {
            into.put(
                    ascii(key).replace("=", "\\u003D"),
                    ascii(Objects.requireNonNullElse(scalar.literal(), String.valueOf(scalar.text()))));
        }
    }

    private static String ascii(String text) {
        String quoted = OptionSection.quoted(text);
        return quoted.substring(1, quoted.length() - 1);
    }
}
