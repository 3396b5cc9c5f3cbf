package io.multicell.traces.link;

import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.traces.csv.ClockTimes;
import io.multicell.traces.csv.CsvRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where a table's rows start, and how its cells are parted.
 *
 * @param linesAbove how many lines come before the rows
 * @param header its cells as they stand in the file, or none
 * @param titles one for each column, or none
 * @param firstRow or none, if there are no rows
 */
record TableLayout(char delimiter, int linesAbove, List<String> header, List<String> titles, List<String> firstRow) {
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');

    /** The lines among which a header may be. */
    static List<String> head(Lines lines) throws IOException {
        List<String> head = new ArrayList<>();
        try {
            for (String line = lines.next();
                    line != null && head.size() <= CsvRows.MAX_TITLE_LINES;
                    line = lines.next()) {
                head.add(line);
            }
        } catch (BadInput error) {
            throw error.at("line " + lines.number());
        }
        return head;
    }

    /** Empty if the file has neither a header nor several columns, and the user has named none. */
    static Optional<TableLayout> find(List<String> head, List<String> columns) {
        TableLayout titled = TableHeader.find(head);
        if (columns.isEmpty()) {
            if (titled == null) {
                UntitledRows.refuseUnnamed(head);
            }
            return Optional.ofNullable(titled);
        } else if (titled == null) {
            return Optional.of(UntitledRows.find(head, columns));
        }
        int width = Math.max(width(titled.titles), width(titled.firstRow));
        List<String> titles = withDate(columns, titled.firstRow, titled.delimiter);
        if (titles.size() < width || titles.size() > Math.max(width, titled.titles.size())) {
            throw otherWidth(columns, width);
        }
        return Optional.of(
                new TableLayout(titled.delimiter, titled.linesAbove, titled.header, titles, titled.firstRow));
    }

    /** Spaces also part a date from its time of day, which then share one title. */
    static List<String> withDate(List<String> titles, List<String> row, char delimiter) {
        if (delimiter == ' ' && row.size() == titles.size() + 1) {
            for (int i = 0; i < titles.size(); i++) {
                if (ClockTimes.isDate(row.get(i)) && ClockTimes.isClock(row.get(i + 1))) {
                    List<String> more = new ArrayList<>(titles);
                    more.add(i, "date");
                    return more;
                }
            }
        }
        return titles;
    }

    static BadInput otherWidth(List<String> columns, int width) {
        return new BadInput("has " + Names.count(width, "column", "columns") + ", but trace_columns names "
                + columns.size() + "; name each, with skip for one that is not read");
    }

    /** Without the empty cells at the end. */
    static int width(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    static boolean isContent(String line) {
        return !Text.trim(line).isEmpty() && !CsvRows.isComment(line);
    }

    static List<String> cells(String line, char delimiter) {
        return CsvRows.headerCells(line, delimiter);
    }

    String firstCell(int column) {
        return column < firstRow.size() ? firstRow.get(column) : "";
    }
}
