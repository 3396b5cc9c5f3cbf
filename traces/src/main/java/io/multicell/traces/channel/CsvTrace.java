package io.multicell.traces.channel;

import static io.multicell.traces.csv.CsvNumbers.UNSIGNED;

import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.traces.channel.CsvLayout.Column;
import io.multicell.traces.csv.CsvNumbers;
import io.multicell.traces.csv.CsvRows;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Long-form CSV: a row for each entry, in any order. It is read twice, for its shape and then for its numbers. */
final class CsvTrace {

    private static final List<Column> INDEX_COLUMNS =
            List.of(Column.DROP, Column.FRAME, Column.BS, Column.USER, Column.ANTENNA, Column.SUBCARRIER);
    private static final int AXES = INDEX_COLUMNS.size();

    private static final Pattern COMPLEX =
            Pattern.compile("\\(?(?:([+-]?" + UNSIGNED + ")(?![ij]))?(?:\\+?([+-]?" + UNSIGNED + ")[ij])?\\)?");

    /** One or two significant digits after many zeros, as %f leaves of a small gain. */
    private static final Pattern ROUNDED = Pattern.compile("[+-]?0[.,]0{3,}+[1-9]\\d?");

    private static final String UNKNOWN_FORMAT =
            "is not .npy, .npz, .mat or HDF5, nor CSV with a header such as " + CsvLayout.USUAL;

    private final Path file;

    /** Which of the columns drop and subcarrier are axes. Otherwise they are ignored, as any other column is. */
    private final Set<Column> optionalAxes;

    private Set<Column> columns = Set.of();
    private boolean repeatsRow;

    /** The lowest and highest number of each axis, as the file counts. */
    private final long[] first = new long[AXES];

    private final long[] last = new long[AXES];
    private final CsvNumbers numbers = new CsvNumbers();
    private long roundedNumbers;

    /** @param remark what the user should know of how they were read, starting with a comma, or nothing */
    record Rows(Trace trace, String remark) {}

    /** The cause of a refusal of text that has no channel's header, and so may be a file of another kind. */
    static final class NoHeader extends Exception {
        private static final long serialVersionUID = 1;
    }

    private record Row(CsvLayout layout, List<String> cells) {
        /** Column FRAME may be absent, and then reads as 0. */
        String text(Column column) {
            Integer position = layout.positions().get(column);
            String text = position == null ? "0" : position < cells.size() ? cells.get(position) : "";
            if (text.isEmpty()) {
                throw new BadInput(Names.word(column) + ": has no value");
            }
            return text;
        }

        long[] indices(Set<Column> optionalAxes) {
            long[] indices = new long[AXES];
            for (int axis = optionalAxes.contains(Column.DROP) ? 0 : 1;
                    axis < AXES - (optionalAxes.contains(Column.SUBCARRIER) ? 0 : 1);
                    axis++) {
                Column column = INDEX_COLUMNS.get(axis);
                String text = text(column);
                try {
                    indices[axis] = Decimal.whole(text, 0, Integer.MAX_VALUE);
                } catch (BadInput error) {
                    throw error.at(Names.word(column));
                }
            }
            return indices;
        }
    }

    private CsvTrace(Path file, Set<Column> optionalAxes) {
        this.file = file;
        this.optionalAxes = optionalAxes;
        Arrays.fill(first, Long.MAX_VALUE);
    }

    static Rows read(Path file) throws IOException {
        // A column named drop or subcarrier may be only a label. It is an axis if it is needed to tell rows apart.
        Deque<Set<Column>> choices = new ArrayDeque<>(List.of(
                Set.of(), Set.of(Column.DROP), Set.of(Column.SUBCARRIER), Set.of(Column.DROP, Column.SUBCARRIER)));
        while (true) {
            CsvTrace reading = new CsvTrace(file, choices.remove());
            try {
                return reading.read();
            } catch (BadInput error) {
                choices.removeIf(axes -> !reading.columns.containsAll(axes));
                if (!reading.repeatsRow || choices.isEmpty()) {
                    throw error;
                }
            }
        }
    }

    private String place(long[] at) {
        return Trace.place(optionalAxes.contains(Column.DROP), optionalAxes.contains(Column.SUBCARRIER), at);
    }

    private String ignoring(Column column, String reason) {
        return columns.contains(column) && !optionalAxes.contains(column)
                ? ", ignoring the column " + Names.word(column) + ", since " + reason
                : "";
    }

    private Rows read() throws IOException {
        forEachRow(this::widen);
        if (first[0] == Long.MAX_VALUE) {
            throw new BadInput("has a header but no rows");
        }
        // MATLAB counts everything from 1. One axis alone that lacks its 0 is a gap.
        long base = Math.min(1, Math.min(first[2], Math.min(first[3], first[4])));
        Arrays.fill(first, 2, AXES - 1, base);
        Trace trace = Trace.blank(length(0), length(1), length(2), length(3), length(4), length(5));
        BitSet filled = new BitSet();
        forEachRow(row -> fill(trace, filled, row));
        numbers.checkDecimalMark();
        int entries = trace.values().length / 2;
        if (filled.cardinality() < entries) {
            long[] at = trace.indices(filled.nextClearBit(0));
            Arrays.setAll(at, axis -> at[axis] + first[axis]);
            throw new BadInput("has no row for "
                    + place(at)
                    + "; " + (entries - filled.cardinality()) + " of the " + entries + " entries of " + trace
                    + " are missing");
        }
        return new Rows(
                trace,
                (base == 0 ? "" : ", where bs 1 and user 1 become bs-0 and user 0")
                        + (first[1] <= base ? "" : ", from frame " + first[1])
                        + ignoring(Column.DROP, "no frame number repeats")
                        + ignoring(Column.SUBCARRIER, "no row repeats without it")
                        + rounding(trace));
    }

    /** A few short numbers arise by chance, so this takes a tenth of them. */
    private String rounding(Trace trace) {
        return 10 * roundedNumbers < trace.values().length
                ? ""
                : ", where " + roundedNumbers + " numbers have only one or two digits; if they were rounded, export"
                        + " them with exponents";
    }

    private long length(int axis) {
        return last[axis] - first[axis] + 1;
    }

    private void widen(Row row) {
        columns = row.layout.positions().keySet();
        long[] indices = row.indices(optionalAxes);
        for (int axis = 0; axis < AXES; axis++) {
            first[axis] = Math.min(first[axis], indices[axis]);
            last[axis] = Math.max(last[axis], indices[axis]);
        }
        Trace.checkSize(length(0), length(1), length(2), length(3), length(4), length(5));
    }

    private void fill(Trace trace, BitSet filled, Row row) {
        long[] at = row.indices(optionalAxes);
        int entry = 0;
        for (int axis = 0; axis < AXES; axis++) {
            entry = (int) (entry * length(axis) + at[axis] - first[axis]);
        }
        if (filled.get(entry)) {
            repeatsRow = true;
            throw new BadInput("a second row for " + place(at)
                    + (row.layout.positions().containsKey(Column.FRAME) ? "" : ", and no column is named frame"));
        }
        filled.set(entry);
        numbers.observe(row.cells, row.layout.delimiter());
        boolean joined = row.layout.joinsParts();
        List<String> parts = joined ? parts(row.text(Column.H)) : List.of(row.text(Column.RE), row.text(Column.IM));
        trace.values()[2 * entry] = real(parts.get(0), joined ? Column.H : Column.RE);
        trace.values()[2 * entry + 1] = real(parts.get(1), joined ? Column.H : Column.IM);
    }

    private static List<String> parts(String text) {
        Matcher parts = COMPLEX.matcher(Decimal.withPlainMinus(text).replace(" ", ""));
        if (!parts.matches() || (parts.group(1) == null && parts.group(2) == null)) {
            throw new BadInput("h: needs a complex number such as 1e-5-2e-5j; got " + Names.quote(text));
        }
        return List.of(parts.group(1) == null ? "0" : parts.group(1), parts.group(2) == null ? "0" : parts.group(2));
    }

    private double real(String text, Column column) {
        roundedNumbers += ROUNDED.matcher(Decimal.withPlainMinus(text)).matches() ? 1 : 0;
        return numbers.real(text, Names.word(column));
    }

    private void forEachRow(Consumer<Row> action) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Lines lines = new Lines(in, CsvRows.MAX_LINE_LENGTH);
            CsvLayout layout = header(lines);
            CsvRows.forEach(lines, layout.delimiter(), layout.header(), cells -> action.accept(new Row(layout, cells)));
        }
    }

    private static CsvLayout header(Lines lines) throws IOException {
        String complaint = UNKNOWN_FORMAT;
        try {
            for (String line = lines.next();
                    line != null && lines.number() <= CsvRows.MAX_TITLE_LINES;
                    line = lines.next()) {
                Optional<CsvLayout> layout = CsvLayout.ofHeader(line);
                Optional<Column> missing = layout.flatMap(CsvLayout::missing);
                if (missing.isPresent()) {
                    // It may yet be a title that happens to use these words.
                    complaint = "line " + lines.number() + ": the header has no column " + Names.word(missing.get())
                            + "; it needs " + CsvLayout.USUAL;
                } else if (layout.isPresent()) {
                    return layout.get();
                } else if (complaint.equals(UNKNOWN_FORMAT) && isNumbers(line)) {
                    complaint = "has rows of numbers but no header; a CSV needs a first line such as " + CsvLayout.USUAL
                            + ", and a row for each entry";
                }
            }
        } catch (BadInput error) {
            throw error.at(complaint + ": line " + lines.number());
        }
        throw new BadInput(complaint, new NoHeader());
    }

    private static boolean isNumbers(String line) {
        List<String> cells = Arrays.stream(Decimal.withPlainMinus(line).split("[,;|\\s\"\\uFEFF]+"))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !cells.isEmpty()
                && cells.stream().allMatch(cell -> COMPLEX.matcher(cell).matches());
    }
}
