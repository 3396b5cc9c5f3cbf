package io.multicell.scenario.keys;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode;
import io.multicell.scenario.yaml.YamlNode.Entry;
import io.multicell.scenario.yaml.YamlNode.Mapping;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import io.multicell.scenario.yaml.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One KEY=VALUE from the command line.
 *
 * @param path the key's parts: names, and indices into lists
 * @param value null removes the key, which brings back its default
 */
public record KeyAssignment(List<String> path, @Nullable YamlNode value) {
    private static final YamlNode NOTHING = new Scalar(Origin.NO_FILE, null);

    public static KeyAssignment parse(String setting) {
        String[] halves = setting.split("=", 2);
        String key = Text.trim(halves[0]);
        List<String> path = List.of(key.replaceAll("\\[(\\d+)]", ".$1").split("\\.", 8));
        if (halves.length < 2 || path.contains("")) {
            throw new BadInput("a setting is KEY=VALUE, such as radio.sinr=20dB; got " + Names.quote(setting));
        }
        String text = Text.trim(halves[1]);
        try {
            if (text.isEmpty()) {
                throw new BadInput("has no value after the =");
            } else if (text.equalsIgnoreCase("default")) {
                return new KeyAssignment(path, null);
            }
            // Other text is taken as it is, so that a path may hold a # or a colon.
            boolean yaml = "[{\"'".indexOf(text.charAt(0)) >= 0;
            return new KeyAssignment(path, yaml ? Yaml.parse(text, Origin.NO_FILE) : new Scalar(Origin.NO_FILE, text));
        } catch (BadInput error) {
            throw error.at(Names.shorten(key));
        }
    }

    public YamlNode applyTo(YamlNode document) {
        return replace(document, 0);
    }

    private YamlNode replace(YamlNode parent, int depth) {
        boolean index = path.get(depth).matches("\\d{1,9}");
        if (parent instanceof Mapping mapping && !index) {
            return new Mapping(parent.origin(), replaceEntry(mapping.entries(), depth));
        } else if (parent instanceof Sequence sequence && index) {
            return new Sequence(parent.origin(), replaceItem(sequence.items(), depth));
        } else if (Yaml.isNothing(parent)) {
            return replace(
                    index ? new Sequence(Origin.NO_FILE, List.of()) : new Mapping(Origin.NO_FILE, Map.of()), depth);
        }
        String owner = depth == 0 ? "the scenario" : String.join(".", path.subList(0, depth));
        throw refusal(owner
                + (index
                        ? " is not a list"
                        : parent instanceof Sequence ? " is a list, so an index from 0 comes next" : " has no keys"));
    }

    private Map<String, Entry> replaceEntry(Map<String, Entry> old, int depth) {
        Map<String, Entry> entries = new LinkedHashMap<>(old);
        String name = Names.fold(path.get(depth));
        Entry entry = entries.getOrDefault(name, new Entry(Origin.NO_FILE, path.get(depth), NOTHING));
        if (isOption() && depth == 2 && !entry.key().equals(path.get(depth))) {
            // A scheme looks its keys up to the letter, so neither may stand in for the other.
            throw refusal("differs from the option " + Names.quote(entry.key()) + " only in letter case or joiners");
        }
        YamlNode child = depth == path.size() - 1 ? value : replace(entry.value(), depth + 1);
        if (child != null) {
            // Of two keys that say the same thing the later wins, so the one that is set goes last.
            entries.remove(name);
            entries.put(name, new Entry(entry.origin(), entry.key(), child));
            for (String other : replacedBy(depth)) {
                entries.computeIfPresent(
                        Names.fold(other),
                        (same, hiding) -> hiding.value().origin().file() == null ? hiding : null);
            }
        } else if (isKnown()) {
            entries.remove(name);
        } else {
            // Left in, to be refused with a suggestion like any unknown key.
            entries.put(name, entry);
        }
        return entries;
    }

    private List<YamlNode> replaceItem(List<YamlNode> old, int depth) {
        List<YamlNode> items = new ArrayList<>(old);
        int index = Integer.parseInt(path.get(depth));
        if (index > items.size()) {
            throw refusal("the list has " + Names.count(items.size(), "entry", "entries") + ", so the next index is "
                    + items.size());
        }
        YamlNode item = index < items.size() ? items.remove(index) : NOTHING;
        YamlNode child = depth == path.size() - 1 ? value : replace(item, depth + 1);
        if (child != null) {
            items.add(index, child);
        }
        return items;
    }

    private boolean isOption() {
        return Names.fold(path.get(0)).equals("options");
    }

    /** The path up to this depth, folded, and with N for each index as {@link Keys} has it. */
    private String declaredName(int depth) {
        return Names.fold(String.join(".", path.subList(0, depth + 1)).replaceAll("\\.\\d+", ".N"));
    }

    private List<String> replacedBy(int depth) {
        String name = declaredName(depth);
        return Keys.all().stream()
                .filter(key -> !key.replaced.isEmpty() && Names.fold(key.name).equals(name))
                .flatMap(key -> key.replaced.stream())
                .toList();
    }

    private boolean isKnown() {
        String key = declaredName(path.size() - 1) + ".";
        return isOption()
                || Names.fold(path.get(0)).equals(Names.fold(WarmUpSection.KEY))
                || Keys.DEFAULTS.keySet().stream().anyMatch(known -> (Names.fold(known) + ".").startsWith(key));
    }

    private BadInput refusal(String cause) {
        return new BadInput(Names.shorten(String.join(".", path)) + ": " + cause);
    }
}
