package io.multicell.traces.link;

import static io.multicell.traces.link.TableLayout.DELIMITERS;
import static io.multicell.traces.link.TableLayout.cells;
import static io.multicell.traces.link.TableLayout.isContent;
import static io.multicell.traces.link.TableLayout.otherWidth;
import static io.multicell.traces.link.TableLayout.width;
import static io.multicell.traces.link.TableLayout.withDate;

import io.multicell.input.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the rows of a table that has no header with known titles. */
final class UntitledRows {
    private UntitledRows() {}

    /** The rows start at the first line that has as many cells as the user named, and a value in the first that is read. */
    static TableLayout find(List<String> head, List<String> columns) {
        List<String> above = List.of();
        int width = 0;
        for (int line = 0; line < head.size(); line++) {
            if (!isContent(head.get(line))) {
                continue;
            }
            TableLayout best = null;
            for (char delimiter : DELIMITERS) {
                List<String> row = cells(head.get(line), delimiter);
                List<String> titles = withDate(columns, row, delimiter);
                if (startsRows(row, titles) && (best == null || valueShare(row) > valueShare(best.firstRow()))) {
                    List<String> header = line == 0 ? List.of() : cells(head.get(line - 1), delimiter);
                    best = new TableLayout(delimiter, line, valueShare(header) > 0 ? List.of() : header, titles, row);
                }
            }
            // A row of numbers just above is no title, so it must not be passed over.
            if (best != null && (valueShare(above) < 1 || width(above) == 1)) {
                // Where there is one column, a later comma is a decimal mark.
                return columns.size() == 1 && best.delimiter() == ','
                        ? new TableLayout(';', line, best.header(), best.titles(), best.firstRow())
                        : best;
            } else if (best != null) {
                throw otherWidth(columns, width(above)).at("line " + line);
            }
            above = likeliestCells(head.get(line));
            width = valueShare(above) >= 0.5 || valueCount(above) > 1 ? width(above) : width;
        }
        throw width == 0 || width == columns.size()
                ? new BadInput("has no row that fits trace_columns; that key is only for tables")
                : otherWidth(columns, width);
    }

    private static boolean startsRows(List<String> row, List<String> titles) {
        if (width(row) == 0 || width(row) > titles.size() || row.size() < titles.size()) {
            return false;
        }
        return IntStream.range(0, titles.size())
                .filter(i -> ColumnTitle.of(titles.get(i)).isPresent())
                .limit(1)
                .mapToObj(row::get)
                .anyMatch(cell -> TableCell.isValue(cell)
                        || (TableCell.isMissing(cell) && (!cell.isEmpty() || valueCount(row) > 0)));
    }

    /** Refuses rows of several values, which nothing names. */
    static void refuseUnnamed(List<String> head) {
        List<List<String>> rows = head.stream()
                .filter(TableLayout::isContent)
                .limit(50)
                .map(UntitledRows::likeliestCells)
                .toList();
        if (rows.isEmpty()) {
            return;
        }
        // The last of them is surely below any titles.
        List<String> last = rows.get(rows.size() - 1);
        int width = width(last);
        List<List<String>> alike = rows.stream()
                .filter(row -> width(row) == width && valueCount(row) > 0)
                .toList();
        if (width < 2 || 2 * alike.size() < rows.size() || (valueShare(last) < 0.5 && valueCount(last) < 2)) {
            return;
        }
        List<String> example = new ArrayList<>(List.of("time_s", "rtt_ms"));
        example.addAll(Collections.nCopies(Math.min(width, 100) - 2, TableColumns.SKIP));
        throw new BadInput("has " + width + " columns and no header"
                + (valueCount(rows.get(0)) > 0 ? "" : " with known titles")
                + "; say what each column is, in order, as in " + TableColumns.key(example) + ". "
                + TableColumns.CHOICES);
    }

    /** Parted so that the most cells are values. */
    private static List<String> likeliestCells(String line) {
        List<String> best = List.of(line);
        double bestShare = 0;
        for (char delimiter : DELIMITERS) {
            List<String> cells = cells(line, delimiter);
            if (valueShare(cells) > bestShare) {
                best = cells;
                bestShare = valueShare(cells);
            }
        }
        return best;
    }

    private static double valueShare(List<String> cells) {
        return (double) valueCount(cells) / Math.max(1, width(cells));
    }

    private static long valueCount(List<String> cells) {
        return cells.stream().filter(TableCell::isValue).count();
    }
}
