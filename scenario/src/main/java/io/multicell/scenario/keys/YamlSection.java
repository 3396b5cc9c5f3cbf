package io.multicell.scenario.keys;

import io.multicell.input.Names;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Entry;
import io.multicell.scenario.yaml.YamlNode.Mapping;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A mapping that has only the {@link Keys} allowed in its place. */
public final class YamlSection {
    private static final Map<String, List<String>> FOLDED_KEYS = new ConcurrentHashMap<>();

    private final YamlValue whole;
    private final String prefix;
    private final Map<String, Entry> entries;

    /** @param prefix of its keys in the table, such as {@code faults.N.} */
    public YamlSection(YamlValue whole, String prefix) {
        this.whole = whole;
        this.prefix = prefix;
        if (whole.node() instanceof Mapping mapping) {
            entries = mapping.entries();
        } else if (Yaml.isNothing(whole.node())) {
            entries = Map.of();
        } else {
            String found =
                    whole.node() instanceof Scalar scalar ? Names.quote(String.valueOf(scalar.text())) : "a list";
            throw whole.refusal("needs 'key: value' pairs, not " + found + "; the keys are " + knownKeys());
        }
        List<String> allowed = FOLDED_KEYS.computeIfAbsent(
                prefix, same -> Keys.under(same).stream().map(Names::fold).toList());
        entries.forEach((folded, entry) -> {
            if (!allowed.contains(folded)) {
                YamlValue unknown =
                        new YamlValue(whole.keyOf(Names.shorten(entry.key())), new Scalar(entry.origin(), null), true);
                throw unknown.refusal("unknown key" + advice(entry.key()));
            }
        });
    }

    /** What was given, or else the default. */
    public YamlValue get(String name) {
        Entry entry = entries.get(Names.fold(name));
        if (entry != null) {
            return new YamlValue(whole.keyOf(name), entry.value(), true);
        }
        String standard = Keys.DEFAULTS.getOrDefault(prefix + name, "");
        Origin origin = prefix.contains(".N.") ? whole.node().origin() : Origin.NO_FILE;
        return new YamlValue(whole.keyOf(name), new Scalar(origin, standard.isEmpty() ? null : standard), false);
    }

    public Optional<YamlValue> given(String name) {
        return Optional.of(get(name)).filter(YamlValue::given);
    }

    /** Where a key stands among those given, or −1. One that was set on the command line follows those of the file. */
    int position(String name) {
        return List.copyOf(entries.keySet()).indexOf(Names.fold(name));
    }

    public YamlSection section(String name) {
        return new YamlSection(get(name), prefix + name + ".");
    }

    /** Refuses the first of these keys that is given. */
    public void forbid(List<String> names, String cause) {
        for (String name : names) {
            if (get(name).given()) {
                throw get(name).refusal(cause);
            }
        }
    }

    private String advice(String typed) {
        if (typed.contains(":") || typed.contains("=")) {
            return "; write 'key: value', with a space after the colon";
        } else if (typed.matches("\\d.*")) {
            return "; a comma ends a value inside { }, so write decimals with a point and lists in [ ]";
        } else if (Keys.DEFAULTS.containsKey(typed) && typed.contains(".")) {
            return "; in a file, write " + typed.replaceFirst("\\.", ": {") + ": ...}";
        }
        Optional<String> near =
                prefix.contains(".N.") ? Names.nearest(typed, Keys.under(prefix)) : Keys.nearest(prefix, typed);
        return near.map(name -> Keys.under(prefix).contains(name) ? whole.keyOf(name) : name)
                .map(Names::didYouMean)
                .orElse("; the keys here are " + knownKeys());
    }

    private String knownKeys() {
        return String.join(", ", Keys.under(prefix));
    }
}
