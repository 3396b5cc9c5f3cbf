package io.multicell.engine.sweep;

import io.multicell.engine.sweep.SweepResult.VariedKey;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Every combination of the varied keys' values. Points are numbered from 0, and the last axis changes fastest. */
public record Grid(List<VariedKey> axes) {
    static final int MAX_POINTS = 5000;

    /** @param arguments each KEY=v1,v2,... */
    public static Grid parse(List<String> arguments) {
        return parse("--vary", arguments);
    }

    /** @param option that gave the arguments, for a refusal */
    public static Grid parse(String option, List<String> arguments) {
        List<VariedKey> axes = new ArrayList<>();
        long points = 1;
        for (String argument : arguments) {
            VariedKey axis = axis(option, argument);
            for (VariedKey earlier : axes) {
                if (path(earlier.key()).startsWith(path(axis.key()))) {
                    throw refusal(
                            option,
                            axis.key(),
                            "would undo the earlier " + option + " " + Names.shorten(earlier.key()));
                }
            }
            axes.add(axis);
            points *= axis.values().size();
            if (points > MAX_POINTS) {
                throw refusal(option, axis.key(), "makes " + points + " points, past the limit of " + MAX_POINTS);
            }
        }
        return new Grid(List.copyOf(axes));
    }

    public int size() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
    }

    /** By axis. */
    public List<String> values(int point) {
        List<String> values = new ArrayList<>();
        int stride = size();
        for (VariedKey axis : axes) {
            stride /= axis.values().size();
            values.add(axis.values().get(point / stride % axis.values().size()));
        }
        return values;
    }

    /** KEY=VALUE, by axis. */
    public List<String> settings(int point) {
        List<String> values = values(point);
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).key() + "=" + values.get(axis))
                .toList();
    }

    /** The point, for a message. */
    String name(int point) {
        return Names.list(settings(point));
    }

    /** What {@link #parse} reads back. */
    List<String> arguments() {
        return axes.stream()
                .map(axis -> axis.key() + "=" + String.join(",", axis.values()))
                .toList();
    }

    private static VariedKey axis(String option, String argument) {
        String[] halves = argument.split("=", 2);
        String key = Text.trim(halves[0]);
        if (halves.length < 2 || key.isEmpty()) {
            throw new BadInput(option + ": must be KEY=v1,v2,..., such as "
                    + (option.equals("--vary") ? "links.delay" : "lead") + "=0ms,5ms; got " + Names.quote(argument));
        }
        List<String> values = split(option, key, halves[1]);
        Set<String> seen = new HashSet<>();
        for (String value : values) {
            if (value.isEmpty()) {
                throw refusal(option, key, "has an empty value");
            } else if (!seen.add(value)) {
                throw refusal(option, key, "has " + Names.quote(value) + " twice");
            }
        }
        return new VariedKey(key, values);
    }

    /** At the commas that are outside brackets and quotes. As in YAML, a quote inside a word opens nothing. */
    private static List<String> split(String option, String key, String text) {
        List<String> values = new ArrayList<>();
        int start = 0;
        int depth = 0;
        char quote = 0;
        char previous = ',';
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if ((c == '"' || c == '\'') && (",[{:".indexOf(previous) >= 0 || c == previous)) {
                quote = c;
            } else if (c == '[' || c == '{') {
                depth++;
            } else if (c == ']' || c == '}') {
                depth--;
            } else if (c == ',' && depth == 0) {
                values.add(Text.trim(text.substring(start, i)));
                start = i + 1;
            }
            previous = c == ' ' ? previous : c;
        }
        if (depth != 0 || quote != 0) {
            throw refusal(option, key, "has an unmatched " + (quote != 0 ? "quote" : "bracket"));
        }
        values.add(Text.trim(text.substring(start)));
        return List.copyOf(values);
    }

    /** The same however the key is spelt, and a prefix of the paths of the keys inside it. */
    private static String path(String key) {
        return Names.fold(key).replace('[', '.').replace("]", "") + ".";
    }

    private static BadInput refusal(String option, String key, String cause) {
        return new BadInput(option + " " + Names.shorten(key) + ": " + cause);
    }
}
