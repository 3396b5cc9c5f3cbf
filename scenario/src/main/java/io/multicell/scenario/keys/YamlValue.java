package io.multicell.scenario.keys;

import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.input.Text;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import io.multicell.scenario.yaml.YamlNode.Sequence;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What stands at one key. Each way to read it refuses anything else with the file, the line and the key.
 *
 * @param key in full, such as {@code faults.2.delay}
 * @param given false for a default
 */
public record YamlValue(String key, YamlNode node, boolean given) {
    public BadInput refusal(String cause) {
        return new BadInput(place() + cause);
    }

    /** The start of a message. */
    String place() {
        return node.origin().prefix() + (key.isEmpty() ? "" : key + ": ");
    }

    String keyOf(String child) {
        return key.isEmpty() ? child : key + "." + child;
    }

    /** Gives this place to any refusal from code that does not know it. */
    public <T> T placing(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadInput error) {
            throw refusal(String.valueOf(error.getMessage()));
        }
    }

    public String text() {
        if (!(node instanceof Scalar scalar)) {
            throw refusal("needs one value, not a " + (isList() ? "list" : "mapping"));
        }
        String text = scalar.text();
        if (text == null || text.isEmpty()) {
            throw refusal(given ? "has no value" : "is missing");
        }
        return text;
    }

    public <T> T parse(Function<String, T> parser) {
        String text = text();
        return placing(() -> parser.apply(text));
    }

    public boolean is(String word) {
        return node instanceof Scalar && Names.fold(text()).equals(word);
    }

    public boolean isList() {
        return node instanceof Sequence;
    }

    public int count(int min, int max) {
        return parse(text -> (int) Decimal.whole(text, min, max));
    }

    public long whole(Quantity kind, long min, long max) {
        return parse(text -> kind.whole(text, min, max));
    }

    public double real(Quantity kind, double min, double max) {
        return parse(text -> kind.real(text, min, max));
    }

    public <T> T choice(List<T> options, Function<T, String> name) {
        return parse(text -> Names.choose(text, options, name));
    }

    /** A list's entries. No value is no entries. */
    public List<YamlValue> items() {
        if (node instanceof Sequence sequence) {
            return numbered(sequence.items());
        } else if (Yaml.isNothing(node)) {
            return List.of();
        }
        throw refusal("needs a list: [a, b], or a line starting with '- ' for each entry");
    }

    /** A list of words or counts, which may also be one text with commas. */
    public List<YamlValue> words() {
        if (isList()) {
            return items();
        }
        String[] words = text().split(",", Limits.USERS + 1);
        if (words.length > Limits.USERS) {
            throw refusal("is past the limit of " + Limits.USERS + " entries");
        }
        return numbered(Arrays.stream(words)
                .<YamlNode>map(word -> new Scalar(node.origin(), Text.trim(word)))
                .toList());
    }

    private List<YamlValue> numbered(List<YamlNode> nodes) {
        boolean bare = !isList();
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> new YamlValue(bare ? key : keyOf(Integer.toString(i)), nodes.get(i), given))
                .toList();
    }

    /** Whether a file or a preset gives it, and not the command line or a default. */
    public boolean isFromFile() {
        return given() && node.origin().file() != null;
    }
}
