package io.multicell.emulator.instance;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.input.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads instances one at a time: a JSON object on each line, or spread over lines, or all in one array. */
public final class InstanceReader {
    private static final int MAX_INSTANCE_LENGTH = 1 << 24;
    private static final int MAX_NOTES = 10;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final String name;
    private final InstanceSolver solver;
    private final Consumer<String> notes;
    private final Lines lines;
    private final JsonParser parser;
    private final Set<String> ignoredKeys = new HashSet<>();
    private int charactersLeft;

    /**
     * @param name of the file, for messages
     * @param notes takes a line for the user about each key that is ignored
     */
    public InstanceReader(InputStream in, String name, InstanceSolver solver, Consumer<String> notes)
            throws IOException {
        this.name = name;
        this.solver = solver;
        this.notes = notes;
        lines = new Lines(in, MAX_INSTANCE_LENGTH);
        parser = JSON.createParser(new LineByLine());
    }

    /** Null at the end. */
    public @Nullable InstanceEntry next() throws IOException {
        long start = 0;
        charactersLeft = MAX_INSTANCE_LENGTH;
        try {
            JsonToken token = parser.nextToken();
            while (token == JsonToken.END_ARRAY
                    || (token == JsonToken.START_ARRAY
                            && parser.getParsingContext().getNestingDepth() == 1)) {
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            } else if (token != JsonToken.START_OBJECT) {
                throw new BadInput("an instance is a JSON object, in { }");
            }
            start = lines.number();
            return task(name + ":" + start);
        } catch (JsonProcessingException error) {
            throw new BadInput(syntax(error, start), error).at(name + ":" + (start > 0 ? start : lines.number()));
        } catch (BadInput error) {
            throw error.at(name + ":" + (start > 0 ? start : lines.number()));
        }
    }

    private InstanceEntry task(String place) throws IOException {
        Map<String, JsonNode> fields = new LinkedHashMap<>();
        String idJson = "null";
        for (String typed = parser.nextFieldName(); typed != null; typed = parser.nextFieldName()) {
            String key = InstanceFields.canonical(typed);
            // A number keeps its spelling, which a round trip through a double would lose.
            String digits = parser.nextToken().isNumeric() && !parser.isNaN() ? parser.getText() : null;
            JsonNode value = JSON.readTree(parser);
            if (fields.put(key, value) != null) {
                throw new BadInput("the key " + Names.quote(typed) + " is given twice");
            } else if (key.equals("id")) {
                idJson = digits != null ? digits : JSON.writeValueAsString(value);
            }
        }
        if (idJson.contains("\uFFFD")) {
            throw new BadInput("id: is not Unicode text; save the file as UTF-8");
        }
        InstanceFields known = new InstanceFields(fields);
        for (String key : known.unknownKeys()) {
            if (ignoredKeys.size() < MAX_NOTES && ignoredKeys.add(key)) {
                notes.accept(place + ": ignoring the key " + Names.quote(key));
            }
        }
        return known.task(place, idJson, solver);
    }

    private static String syntax(JsonProcessingException error, long start) {
        JsonLocation at = error.getLocation();
        // The rest of the parser's message is advice for programmers.
        String cause =
                error.getOriginalMessage().replaceFirst("(?s)( \\(start marker| \\(for |: enable `).*|, from `.*`", "");
        if (at == null) {
            return "not valid JSON: " + cause;
        } else if (start > 0 && at.getLineNr() > start) {
            return "the instance that starts here is cut short, or not valid JSON on line " + at.getLineNr() + ": "
                    + cause;
        }
        return "not valid JSON at column " + at.getColumnNr() + ": " + cause;
    }

    /** Never reads past the end of a line, so each answer can be printed before the next line is typed. */
    private final class LineByLine extends Reader {
        private String line = "";
        private int position;

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (position == line.length()) {
                String next = lines.next();
                if (next == null) {
                    return -1;
                }
                line = Text.trim(next).isEmpty() ? "\n" : next + "\n";
                position = 0;
            }
            int count = Math.min(length, line.length() - position);
            line.getChars(position, position + count, buffer, offset);
            position += count;
            charactersLeft -= count;
            if (charactersLeft < 0) {
                throw new BadInput("the instance is longer than the limit of " + MAX_INSTANCE_LENGTH + " characters");
            }
            return count;
        }

        @Override
        public void close() {
            // The stream is the caller's.
        }
    }
}
