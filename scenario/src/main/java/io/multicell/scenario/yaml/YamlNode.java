package io.multicell.scenario.yaml;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A part of a YAML document, not yet interpreted. It never changes, so aliases can share it. */
public sealed interface YamlNode {
    Origin origin();

    /**
     * @param text trimmed; null where the document gives no value
     * @param literal the text to the letter, if it stood in quotes or a block
     */
    record Scalar(
            Origin origin, @Nullable String text, @Nullable String literal) implements YamlNode {
        public Scalar(Origin origin, @Nullable String text) {
            this(origin, text, null);
        }
    }

    record Sequence(Origin origin, List<YamlNode> items) implements YamlNode {}

    /** @param entries by folded key, in the document's order */
    record Mapping(Origin origin, Map<String, Entry> entries) implements YamlNode {}

    /** @param key as it was typed, at {@code origin} */
    record Entry(Origin origin, String key, YamlNode value) {}

    /**
     * Where something was written.
     *
     * @param file null for the command line, the API and defaults
     * @param folder what its paths are relative to
     */
    record Origin(@Nullable String file, Path folder, int line) {
        public static final Origin NO_FILE = new Origin(null, Path.of(""), 0);

        Origin atLine(int line) {
            return new Origin(file, folder, line);
        }

        /** The start of a message. */
        public String prefix() {
            return file == null ? "" : file + ":" + line + ": ";
        }
    }
}
