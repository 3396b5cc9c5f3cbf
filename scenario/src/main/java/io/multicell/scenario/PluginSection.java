package io.multicell.scenario;

import io.multicell.input.Names;
import io.multicell.scenario.keys.YamlSection;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.schemes.PluginId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The plug-ins that a scenario was run with. They are compared with those of the command line, and never loaded. */
final class PluginSection {
    private PluginSection() {}

    /** A plug-in is known by its content, or else by its name. */
    static void check(YamlValue list, List<PluginId> loaded, Consumer<String> notes) {
        List<String> missing = list.items().stream()
                .flatMap(entry -> missingFile(new YamlSection(entry, "plugins.N."), loaded, notes).stream())
                .toList();
        if (!missing.isEmpty()) {
            throw list.refusal("a scenario never loads code; if you trust it, add"
                    + missing.stream()
                            .map(file -> " --plugin " + Names.shellWord(file))
                            .collect(Collectors.joining()));
        }
    }

    static Map<String, Object> describe(PluginId plugin) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("file", new ScenarioWriter.Quoted(plugin.file()));
        fields.put("sha256", plugin.sha256());
        return fields;
    }

    private static Optional<String> missingFile(YamlSection entry, List<PluginId> loaded, Consumer<String> notes) {
        String file = entry.get("file").text();
        Optional<String> sha256 = entry.given("sha256").map(YamlValue::text);
        if (loaded.stream().anyMatch(plugin -> plugin.sha256().equalsIgnoreCase(sha256.orElse("")))) {
            return Optional.empty();
        } else if (loaded.stream().noneMatch(plugin -> plugin.file().equals(file))) {
            return Optional.of(file);
        } else if (sha256.isPresent()) {
            notes.accept("The plug-in " + file + " has changed since this scenario was saved, so results may differ");
        }
        return Optional.empty();
    }
}
