package io.multicell.scenario.trace;

import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Lines;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The rows below a CSV's header, without comments and empty ones. */
final class CsvRows {
    private static final int MAX_LINES_IN_ROW = 100;
    /** A spreadsheet's #N/A or #DIV/0! is a bad value, not a comment. */
    private static final Pattern COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]+[!?])");

    private CsvRows() {}

    /** A refusal, the action's too, names the line. */
    static void forEach(Lines lines, char delimiter, List<String> header, Consumer<List<String>> action)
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

    static boolean isComment(String line) {
        return line.startsWith("#") && COMMENT.matcher(line).lookingAt();
    }

    /** A quoted cell may run on over further lines. */
    private static List<String> cells(String line, Lines lines, char delimiter, List<String> header)
            throws IOException {
        long start = lines.number();
        StringBuilder row = new StringBuilder(line);
        Optional<List<String>> split = CsvLayout.split(line, delimiter);
        while (split.isEmpty()) {
            String more = lines.next();
            if (more == null || lines.number() - start > MAX_LINES_IN_ROW) {
                throw new BadInput("a quote on line " + start + " is not closed at the end of its cell");
            }
            split = CsvLayout.split(row.append('\n').append(more).toString(), delimiter);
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
}
