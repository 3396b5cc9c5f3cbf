package io.multicell.traces.link;

import static io.multicell.traces.link.TableLayout.DELIMITERS;
import static io.multicell.traces.link.TableLayout.cells;
import static io.multicell.traces.link.TableLayout.isContent;
import static io.multicell.traces.link.TableLayout.width;
import static io.multicell.traces.link.TableLayout.withDate;

import io.multicell.input.Text;
import io.multicell.traces.csv.CsvRows;
import io.multicell.traces.csv.TableCell;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's header among its first lines. */
final class TableHeader {
    private static final Pattern RULE = Pattern.compile("[-=+|:,;\\h]*[-=]{2}[-=+|:,;\\h]*");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[].*[)\\]]");
    private static final Pattern TWO_LETTERS = Pattern.compile("\\p{L}\\p{L}");

    /** Spares most rows the test for a plain header. */
    private static final Pattern PLAIN_WORD = Pattern.compile("(?i)delay|latency|rate|bandwidth|loss");

    private TableHeader() {}

    /** Whether the line is surely a table's header, and no prose with the same words. */
    static boolean isHeader(String line) {
        return TWO_LETTERS.matcher(line).find()
                && DELIMITERS.stream().anyMatch(delimiter -> {
                    List<String> titles = joinUnits(cells(line, delimiter));
                    return isComplete(titles)
                            || (delimiter != ' '
                                    && isContent(line)
                                    && known(titles).size() > 1);
                });
    }

    /** The line with the most known titles, the first of two that has rows. A title above the header may use the same words. */
    static @Nullable TableLayout find(List<String> head) {
        TableLayout best = null;
        long bestScore = 0;
        // Whatever stands above a plain header is a title.
        for (int line = plainLine(head).orElse(0); line < head.size(); line++) {
            if (!TWO_LETTERS.matcher(head.get(line)).find()) {
                continue;
            }
            long lineScore = 0;
            for (char delimiter : DELIMITERS) {
                List<String> header = cells(head.get(line), delimiter);
                if (score(joinUnits(header)) == 0) {
                    continue;
                }
                TableLayout layout = below(head, line, delimiter, header);
                boolean complete = isComplete(layout.titles());
                long score = score(layout.titles()) + (complete ? 1000 : 0) + (fitsItsRow(layout) ? 100 : 0);
                boolean better = score > bestScore || (score == bestScore && lineScore == 0 && !fitsItsRow(layout));
                boolean remark = CsvRows.isComment(head.get(line)) && width(layout.firstRow()) == 1;
                if (better && ((complete && !remark) || isLikely(layout, head.get(line)))) {
                    best = layout;
                    bestScore = score;
                    lineScore = score;
                }
            }
            // Later lines are its rows, or a header that is repeated.
            if (best != null && fitsItsRow(best) && isComplete(best.titles())) {
                break;
            }
        }
        return best;
    }

    /** The first header with time_ms and another plain title. Its titles in other words are left empty. */
    static Optional<TableLayout> findPlain(List<String> head) {
        return plainLine(head).map(line -> {
            char delimiter = plainDelimiter(head.get(line)).orElseThrow();
            TableLayout all = below(head, line, delimiter, cells(head.get(line), delimiter));
            List<String> titles = only(all.titles(), title -> title.isPlain() || title.startsPlainly());
            return new TableLayout(delimiter, all.linesAbove(), all.header(), titles, all.firstRow());
        });
    }

    private static Optional<Integer> plainLine(List<String> head) {
        return IntStream.range(0, head.size())
                .filter(line -> PLAIN_WORD.matcher(head.get(line)).find()
                        && plainDelimiter(head.get(line)).isPresent())
                .boxed()
                .findFirst();
    }

    private static Optional<Character> plainDelimiter(String line) {
        return DELIMITERS.stream()
                .filter(delimiter -> isComplete(only(cells(line, delimiter), ColumnTitle::isPlain)))
                .findFirst();
    }

    private static List<String> only(List<String> titles, Predicate<ColumnTitle> kept) {
        return titles.stream()
                .map(title -> ColumnTitle.of(title).filter(kept).isPresent() ? title : "")
                .toList();
    }

    /** Passes over a row of units and a ruled line below the header. */
    private static TableLayout below(List<String> head, int line, char delimiter, List<String> header) {
        List<String> titles = header;
        int above = line + 1;
        List<String> row = List.of();
        for (int next = above; next < head.size() && row.isEmpty(); next++) {
            List<String> cells = isContent(head.get(next)) ? rowAt(head, next, delimiter) : List.of();
            if (RULE.matcher(head.get(next)).matches()) {
                above = next + 1;
            } else if (next == line + 1 && isUnits(header, cells)) {
                titles = withUnits(header, cells);
                above = next + 1;
            } else if (width(cells) > 0 && !cells.equals(header)) {
                row = cells;
            }
        }
        if (delimiter == ' ' && joinUnits(titles).size() < titles.size() && score(joinUnits(titles)) > score(titles)) {
            titles = joinUnits(titles);
        }
        return new TableLayout(delimiter, above, header, withDate(titles, row, delimiter), row);
    }

    /** A quoted cell may run on over further lines. */
    private static List<String> rowAt(List<String> head, int line, char delimiter) {
        List<String> cells = List.of();
        for (int end = line + 1; cells.isEmpty() && end <= Math.min(head.size(), line + 5); end++) {
            cells = cells(String.join("\n", head.subList(line, end)), delimiter);
        }
        return cells;
    }

    private static boolean isUnits(List<String> header, List<String> cells) {
        if (cells.stream().anyMatch(TableCell::isValue)) {
            return false;
        }
        boolean repeats = IntStream.range(0, Math.min(header.size(), cells.size()))
                .anyMatch(i -> endsInUnit(header.get(i), cells.get(i)));
        return score(withUnits(header, cells)) >= score(header) + (repeats ? 0 : 1);
    }

    private static List<String> withUnits(List<String> header, List<String> units) {
        return IntStream.range(0, header.size())
                .mapToObj(i -> i >= units.size() || endsInUnit(header.get(i), units.get(i))
                        ? header.get(i)
                        : Text.trim(header.get(i) + " " + units.get(i)))
                .toList();
    }

    private static boolean endsInUnit(String title, String unit) {
        return ColumnTitle.of(title)
                .filter(known ->
                        known.measure().hasUnit(unit) && known.measure().size(unit) == known.size())
                .isPresent();
    }

    /** Spaces part a title from its unit, as in "RTT (ms)". */
    private static List<String> joinUnits(List<String> cells) {
        List<String> titles = new ArrayList<>();
        for (String cell : cells) {
            boolean unit = !titles.isEmpty() && BRACKETED.matcher(cell).matches();
            titles.add(unit ? titles.remove(titles.size() - 1) + " " + cell : cell);
        }
        return titles;
    }

    private static boolean fitsItsRow(TableLayout layout) {
        List<String> titles = layout.titles();
        List<String> firstRow = layout.firstRow();
        return width(firstRow) <= titles.size()
                && IntStream.range(0, width(firstRow))
                        .anyMatch(i -> TableCell.isValue(firstRow.get(i))
                                && ColumnTitle.of(titles.get(i)).isPresent());
    }

    /** Prose and comments use the same words as titles do, as above a Mahimahi trace. */
    private static boolean isLikely(TableLayout layout, String line) {
        List<String> titles = layout.titles();
        if (layout.header().stream().anyMatch(TableCell::isValue)) {
            return false;
        } else if (titles.size() == 1) {
            return fitsItsRow(layout)
                    && known(titles).stream()
                            .anyMatch(title ->
                                    !CsvRows.isComment(line) || (title.measure().isCondition() && title.hasUnit()));
        }
        return (layout.delimiter() == ' ' || CsvRows.isComment(line))
                ? fitsItsRow(layout) && width(layout.firstRow()) == width(titles)
                : known(titles).size() > 1 || (fitsItsRow(layout) && width(layout.firstRow()) > 1);
    }

    private static boolean isComplete(List<String> titles) {
        List<Measure> measures = known(titles).stream()
                .filter(ColumnTitle::hasUnit)
                .map(ColumnTitle::measure)
                .toList();
        return measures.contains(Measure.TIME) && measures.stream().anyMatch(Measure::isCondition);
    }

    private static long score(List<String> titles) {
        return titles.stream()
                .flatMap(title -> ColumnTitle.of(title).stream())
                .mapToLong(title -> title.hasUnit() ? 3 : title.isKnown() ? 2 : 1)
                .sum();
    }

    private static List<ColumnTitle> known(List<String> titles) {
        return titles.stream()
                .flatMap(title -> ColumnTitle.of(title).stream())
                .filter(ColumnTitle::isKnown)
                .toList();
    }
}
