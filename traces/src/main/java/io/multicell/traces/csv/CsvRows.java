package io.multicell.traces.csv;

import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** The rows below a CSV's header, without comments and empty ones. */
public final class CsvRows {
    public static final int MAX_LINE_LENGTH = 100_000;
    public static final int MAX_TITLE_LINES = 1000;
    private static final int MAX_HEADER_LENGTH = 10_000;
    private static final int MAX_LINES_IN_ROW = 100;
    /** A spreadsheet's #N/A or #DIV/0! is a bad value, not a comment. */
    private static final Pattern COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]+[!?])");

    private CsvRows() {}

    /** A refusal, the action's too, names the line. */
    public static void forEach(Lines lines, char delimiter, List<String> header, Consumer<List<String>> action)
            throws IOException {
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                List<String> cells = isComment(line) ? List.of() : cells(line, lines, delimiter, header);
                // Files joined end to end repeat their header.
                if (Collections.frequency(cells, "") < cells.size() && !cells.equals(header)) {
                    action.accept(cells);
                }
            }
        } catch (BadInput error) {
            throw error.at("line " + lines.number());
        }
    }

    public static boolean isComment(String line) {
        return line.startsWith("#") && COMMENT.matcher(line).lookingAt();
    }

    /** A quoted cell may run on over further lines. */
    private static List<String> cells(String line, Lines lines, char delimiter, List<String> header)
            throws IOException {
        long start = lines.number();
        StringBuilder row = new StringBuilder(line);
        Optional<List<String>> split = split(line, delimiter);
        while (split.isEmpty()) {
            String more = lines.next();
            if (more == null || lines.number() - start > MAX_LINES_IN_ROW) {
                throw new BadInput("a quote on line " + start + " is not closed at the end of its cell");
            }
            split = split(row.append('\n').append(more).toString(), delimiter);
        }
        List<String> cells = split.get();
        if (cells.size() > header.size() && cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInput("has " + cells.size() + " cells, but the header has "
                    + header.size()
                    + (delimiter == ','
                            ? "; decimal commas need semicolons between the cells"
                            : "; each column needs a title, row names too"));
        }
        return cells;
    }

    /** None if the line cannot be a header. numpy.savetxt puts a # before one. */
    public static List<String> headerCells(String line, char delimiter) {
        return line.length() > MAX_HEADER_LENGTH
                ? List.of()
                : split(line.replaceFirst("^\\s*[#%] *", ""), delimiter).orElse(List.of());
    }

    /** A row's trimmed cells, or nothing if a quote is left open. */
    private static Optional<List<String>> split(String row, char delimiter) {
        String text = delimiter == ' ' ? Text.trim(row).replaceAll("\\h+", " ") : row;
        if (text.indexOf('"') < 0) {
            List<String> cells = new ArrayList<>();
            for (int start = 0, end; start <= text.length(); start = end + 1) {
                end = text.indexOf(delimiter, start);
                end = end < 0 ? text.length() : end;
                cells.add(Text.trim(text.substring(start, end)));
            }
            return Optional.of(cells);
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return parser.stream()
                    .findFirst()
                    .map(cells -> cells.stream().map(Text::trim).toList());
        } catch (IOException | UncheckedIOException openQuote) {
            return Optional.empty();
        }
    }
}
