package io.multicell.traces.link;

import static io.multicell.traces.link.TableLayout.DELIMITERS;
import static io.multicell.traces.link.TableLayout.cells;
import static io.multicell.traces.link.TableLayout.isContent;
import static io.multicell.traces.link.TableLayout.otherWidth;
import static io.multicell.traces.link.TableLayout.width;
import static io.multicell.traces.link.TableLayout.withDate;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.csv.ClockTimes;
import io.multicell.traces.csv.TableCell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the rows of a table that has no header with known titles. */
final class UntitledRows {
    private static final String EXAMPLE = "rtt_ms";
    private static final Pattern OTHER_DELIMITER = Pattern.compile("[,;|\\t]");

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
        if (width(row) == 0 || width(row) > titles.size() || row.size() < titles.size() || isNumbering(row)) {
            return false;
        }
        return IntStream.range(0, titles.size())
                .filter(i -> ColumnTitle.of(titles.get(i)).isPresent())
                .limit(1)
                .mapToObj(row::get)
                .anyMatch(cell -> TableCell.isValue(cell)
                        || (TableCell.isMissing(cell) && (!cell.isEmpty() || valueCount(row) > 0)));
    }

    /** Over columns without names, pandas writes the header ",0,1". */
    private static boolean isNumbering(List<String> row) {
        return IntStream.range(0, row.size()).allMatch(i -> row.get(i).equals(i == 0 ? "" : String.valueOf(i - 1)));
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
        // The later half is surely below any titles, and a lost probe's row may lack cells.
        Comparator<List<String>> byValues = Comparator.comparingLong(UntitledRows::valueCount);
        List<String> late = Collections.max(rows.subList(rows.size() / 2, rows.size()), byValues);
        List<List<String>> alike = rows.stream()
                .filter(row -> (width(row) == width(late) || row.size() == late.size()) && valueCount(row) > 0)
                .toList();
        List<String> fullest = alike.stream().max(byValues).orElse(List.of());
        int width = width(fullest);
        if (width < 2 || 2 * alike.size() < rows.size() || (valueShare(fullest) < 0.5 && valueCount(fullest) < 2)) {
            return;
        }
        List<String> example = example(fullest, !firstColumnFalls(alike));
        int named = example.indexOf(EXAMPLE);
        throw new BadInput("has " + width + " columns and no header"
                + (valueCount(rows.get(0)) > 0 ? "" : " with known titles")
                + "; say what each column is, in order, as in " + TableColumns.key(example)
                + (example.stream().anyMatch(name -> name.startsWith("time")) ? "" : TableColumns.WITH_STEP)
                + (named < 0 ? "" : ", if " + Names.quote(fullest.get(named)) + " is a round trip in ms") + ". "
                + TableColumns.CHOICES);
    }

    private static boolean firstColumnFalls(List<List<String>> rows) {
        double[] numbers = rows.stream()
                .map(row -> row.get(0).replace(',', '.'))
                .filter(cell -> cell.matches("\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return IntStream.range(1, numbers.length).anyMatch(i -> numbers[i] < numbers[i - 1]);
    }

    /** Names the likeliest time, and the first other number. */
    private static List<String> example(List<String> row, boolean firstMayBeTime) {
        List<String> names = new ArrayList<>(Collections.nCopies(Math.min(width(row), 100), TableColumns.SKIP));
        int time = IntStream.range(0, names.size())
                .filter(i -> ClockTimes.isClock(row.get(i)) || ColumnTitle.wholeDigits(row.get(i)) >= 10)
                .findFirst()
                .orElse(firstMayBeTime && TableCell.isNumber(row.get(0)) ? 0 : -1);
        if (ClockTimes.isDate(row.get(0)) && ClockTimes.isClock(row.get(0) + " " + row.get(1))) {
            names.set(0, "date");
            names.set(1, "time");
        } else if (time >= 0) {
            names.set(time, ColumnTitle.timeSuggestion(row.get(time)));
        }
        IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(TableColumns.SKIP) && TableCell.isNumber(row.get(i)))
                .findFirst()
                .ifPresent(i -> names.set(i, EXAMPLE));
        return names;
    }

    /** Parted so that the most cells are values. */
    private static List<String> likeliestCells(String line) {
        List<String> best = List.of(line);
        double bestShare = 0;
        for (char delimiter : DELIMITERS) {
            List<String> cells = cells(line, delimiter);
            // The space after a date parts off one value, and leaves the other cells joined.
            boolean joined = delimiter == ' '
                    && cells.stream()
                            .anyMatch(cell -> OTHER_DELIMITER.matcher(cell).find() && !TableCell.isValue(cell));
            if (valueShare(cells) > bestShare && !(joined && bestShare > 0)) {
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
