package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.traces.csv.CsvNumbers;
import io.multicell.traces.csv.CsvRows;
import io.multicell.traces.csv.TableCell;
import io.multicell.traces.link.TableColumns.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A link trace as a table: some conditions in each row, and mostly a time. */
final class LinkTable {
    static final String USUAL = "time_ms,delay_ms,rate_mbps,loss";

    private static final double MAX_DELAY_NS = 1e13;
    private static final double MAX_RATE_BPS = 1e15;
    /** A logger that rounds to milliseconds writes 0 among delays that are shorter than this. */
    private static final double NEAR_ZERO_NS = 1e6;

    private static final Pattern MINUS_ONE = Pattern.compile("-1(?:[.,]0*)?");

    private final TableLayout layout;
    private final TableColumns columns;
    private final boolean plain;
    private final CsvNumbers numbers = new CsvNumbers();
    private final RowStarts starts;
    private final RowLabels labels;
    private final Map<Measure, Map<String, Double>> unitSizes = new EnumMap<>(Measure.class);
    /** Each has NaN for a row without a value. */
    private final DoubleStream.Builder delaysNs = DoubleStream.builder();

    private final DoubleStream.Builder ratesBps = DoubleStream.builder();
    private final DoubleStream.Builder losses = DoubleStream.builder();
    private final BitSet lost = new BitSet();
    private final List<String> warnings;
    private int rows;
    private int unanswered;
    private boolean bareFraction;
    private boolean decimalComma;

    LinkTable(TableLayout layout, TraceOptions options) {
        this.layout = layout;
        columns = new TableColumns(layout, options);
        plain = columns.arePlain();
        starts = new RowStarts(columns, options.stepNs().orElse(0), numbers, this::size);
        labels = new RowLabels(layout, columns);
        warnings = new ArrayList<>(columns.warnings());
    }

    /** @param lines from the file's start */
    LinkTraceFiles.Reading read(Lines lines, LinkTrace.SourceFile source) throws IOException {
        for (int line = 0; line < layout.linesAbove(); line++) {
            lines.next();
        }
        CsvRows.forEach(lines, layout.delimiter(), layout.titles(), this::add);
        numbers.checkDecimalMark();
        if (rows == 0) {
            throw new BadInput("has a header but no rows");
        } else if (lost.cardinality() == rows) {
            throw new BadInput("every row is lost, so there is no delay to replay");
        } else if (starts.repeatsTimes() && labels.severalLinks().isPresent()) {
            throw new BadInput(labels.severalLinks().orElseThrow());
        }
        long[] startsNs = starts.startsNs();
        long[] delays = delaysNs();
        LinkTrace trace = new RowTrace(source, startsNs, starts.periodNs(), delays, ratesBps(), losses());
        labels.severalLinks().or(labels::missingProbes).ifPresent(warnings::add);
        warnings.addAll(starts.warnings(startsNs));
        warnOfNumbers();
        return new LinkTraceFiles.Reading(trace, description(trace), warnings);
    }

    private void add(List<String> cells) {
        if (cells.equals(layout.header())) {
            return;
        }
        LinkTraceFiles.checkCount(++rows);
        numbers.observe(cells, layout.delimiter());
        labels.add(cells);
        starts.add(cells);
        Column delay = columns.of(Measure.DELAY);
        boolean saysLost = delay != null && !startsWithDigit(delay.in(cells)) && TableCell.saysLost(delay.in(cells));
        if (layout.delimiter() == ' ' && !plain && !saysLost) {
            checkWidth(cells);
        }
        double loss = value(Measure.LOSS, cells, saysLost);
        double rateBps = value(Measure.RATE, cells, saysLost);
        double delayNs = value(Measure.DELAY, cells, saysLost || loss == 1);
        // Where the row tells nothing else, a delay is missing because no reply came.
        boolean noReply =
                delay != null && Double.isNaN(delayNs) && columns.of(Measure.LOSS) == null && Double.isNaN(rateBps);
        unanswered += noReply && !saysLost ? 1 : 0;
        lost.set(rows - 1, saysLost || noReply || (delay != null && Double.isNaN(delayNs) && loss == 1));
        losses.add(loss);
        ratesBps.add(rateBps);
        delaysNs.add(delay != null && delay.title().roundTrip() ? delayNs / 2 : delayNs);
    }

    /** Between spaces an empty cell does not show, and those after it move up. */
    private void checkWidth(List<String> cells) {
        int width = layout.titles().size();
        if (cells.size() < width
                && (layout.header().isEmpty()
                        || IntStream.range(cells.size(), width).anyMatch(columns::isRead))) {
            throw new BadInput("has only " + cells.size() + " of the " + width + " cells");
        }
    }

    /** In the measure's base unit, or NaN if the row has none. */
    private double value(Measure measure, List<String> cells, boolean mayBeMissing) {
        Column column = columns.of(measure);
        if (column == null) {
            return Double.NaN;
        }
        String text = column.in(cells);
        if (!startsWithDigit(text)
                && (TableCell.isMissing(text)
                        || (!plain && MINUS_ONE.matcher(text).matches()))) {
            if (plain && !mayBeMissing) {
                throw new BadInput(column.title().shown() + ": has no value; to read the table as a log with gaps, set "
                        + columns.keyWith(Map.of()));
            }
            return Double.NaN;
        }
        // As in a log of ping, <1ms counts as 1 ms.
        TableCell cell = TableCell.of(measure == Measure.DELAY && text.startsWith("<") ? text.substring(1) : text);
        double value = numbers.real(cell.number(), column.title().text());
        decimalComma |= cell.number().indexOf(',') >= 0;
        if (measure == Measure.LOSS) {
            return loss(column, cell, value, text);
        }
        double size = size(column, cell);
        double max = measure == Measure.DELAY ? MAX_DELAY_NS : MAX_RATE_BPS;
        if (value < 0 || value * size > max) {
            throw new BadInput(column.title().shown() + ": must be from 0 to " + (long) (max / size) + "; got "
                    + Names.quote(text) + without(measure));
        }
        return value * size;
    }

    private double loss(Column column, TableCell cell, double value, String text) {
        boolean bare = cell.unit().isEmpty() && Double.isNaN(column.title().size());
        double loss = bare || size(column, cell) == 1 ? value : value / 100;
        if (loss < 0 || loss > 1) {
            throw new BadInput(column.title().shown() + ": must be from 0 to 1, or from 0% to 100%; got "
                    + Names.quote(text)
                    + (bare && loss > 1 && loss <= 100
                            ? "; for percentages, set " + percentKey()
                            : without(Measure.LOSS)));
        }
        bareFraction |= bare && loss > 0;
        return loss;
    }

    private String percentKey() {
        return columns.keyWith(Map.of(Measure.LOSS, "loss_pct"));
    }

    private String without(Measure measure) {
        return columns.given().size() == 1
                ? ""
                : "; to leave the column out, set " + columns.keyWith(Map.of(measure, TableColumns.SKIP));
    }

    /** A cell's own unit goes before its title's. Where that could mean bytes or bits, the user's name for it says which. */
    private double size(Column column, TableCell cell) {
        ColumnTitle title = column.title();
        try {
            if (!cell.unit().isEmpty()) {
                return unitSizes
                        .computeIfAbsent(title.measure(), measure -> new HashMap<>())
                        .computeIfAbsent(cell.unit(), unit -> title.measure().size(spelledOut(unit, title)));
            } else if (Double.isNaN(title.size())) {
                throw new BadInput(Names.quote(cell.number()) + " has no unit; give the column one in trace_columns");
            }
        } catch (BadInput error) {
            throw error.at(title.shown());
        }
        return title.size();
    }

    private String spelledOut(String unit, ColumnTitle title) {
        return columns.areNamed() && title.hasUnit() && Measure.isAmbiguous(unit)
                ? unit.replaceFirst("B.*", Names.fold(title.text()).contains("byte") ? "byte/s" : "bit/s")
                : unit;
    }

    private static boolean startsWithDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }

    private long[] delaysNs() {
        Column column = columns.of(Measure.DELAY);
        if (column == null) {
            return new long[0];
        }
        double[] values = delaysNs.build().toArray();
        if (unanswered > 0) {
            warnings.add(column.title().shown() + " has no value in " + ofRows(unanswered) + ", played as lost");
        }
        if (!(plain && column.title().isPlain()) && columns.of(Measure.LOSS) == null) {
            judgeZeros(column, values);
        }
        double[] held = held(column, values);
        return IntStream.range(0, rows)
                .mapToLong(row -> lost.get(row) ? 0 : Math.round(held[row]))
                .toArray();
    }

    /** Many loggers write 0 for a probe without a reply. A delay of 0 may also be meant, but no measured round trip is. */
    private void judgeZeros(Column column, double[] delaysNs) {
        int[] zeros = IntStream.range(0, rows).filter(row -> delaysNs[row] == 0).toArray();
        if (zeros.length == 0) {
            return;
        }
        double[] others = Arrays.stream(delaysNs)
                .filter(ns -> ns > 0)
                .sorted()
                .distinct()
                .limit(4)
                .toArray();
        // A table that was written by hand has few different delays.
        boolean measured = others.length == 4;
        boolean roundTrip = column.title().roundTrip();
        if (others.length == 0 || others[0] <= NEAR_ZERO_NS || !(measured || roundTrip)) {
            return;
        }
        String found = column.title().shown() + " is 0 in " + ofRows(zeros.length) + " and far from 0 in the others";
        if (measured && roundTrip) {
            Arrays.stream(zeros).forEach(lost::set);
            warnings.add(found + ", so 0 is played as lost");
        } else {
            warnings.add(found + "; if those probes got no reply, write lost there");
        }
    }

    private long[] ratesBps() {
        Column column = columns.of(Measure.RATE);
        if (column == null) {
            return new long[0];
        }
        long[] rates = Arrays.stream(held(column, ratesBps.build().toArray()))
                .mapToLong(Math::round)
                .map(rate -> rate == 0 ? LinkConditions.STALLED : rate)
                .toArray();
        if (Arrays.stream(rates).allMatch(rate -> rate == LinkConditions.STALLED)) {
            throw new BadInput("the rate is 0 in every row, so nothing could ever leave" + without(Measure.RATE));
        }
        return rates;
    }

    private double[] losses() {
        Column column = columns.of(Measure.LOSS);
        double[] values = column == null
                ? new double[lost.isEmpty() ? 0 : rows]
                : held(column, losses.build().toArray());
        lost.stream().forEach(row -> values[row] = 1);
        return values;
    }

    /** Gives a row without a value that of the row before, and the first rows the first value. */
    private double[] held(Column column, double[] values) {
        double last = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .findFirst()
                .orElseThrow(() -> new BadInput(column.title().shown() + ": has no value in any row"
                        + without(column.title().measure())));
        int gaps = 0;
        for (int row = 0; row < rows; row++) {
            if (Double.isNaN(values[row])) {
                values[row] = last;
                gaps += lost.get(row) ? 0 : 1;
            }
            last = values[row];
        }
        if (gaps > 0) {
            warnings.add(column.title().shown() + " has no value in " + ofRows(gaps) + ", where the last one holds");
        }
        return values;
    }

    private String ofRows(int some) {
        return some + " of " + rows + " rows";
    }

    private void warnOfNumbers() {
        Column loss = columns.of(Measure.LOSS);
        if (loss != null && bareFraction && !(loss.title().isPlain() && (plain || columns.areNamed()))) {
            warnings.add("the column " + Names.quote(loss.title().text()) + " is read as fractions, so 0.5 is 50%; if"
                    + " it holds percentages, set " + percentKey());
        }
        if (decimalComma && layout.titles().size() == 1 && layout.header().isEmpty()) {
            warnings.add("its commas are read as decimal marks; if they part two columns, name both in trace_columns");
        }
        if (layout.delimiter() == ';' && layout.titles().size() > 1 && numbers.pointsMayPartThousands()) {
            warnings.add("its points are read as decimal marks, though each could separate thousands");
        }
    }

    private String description(LinkTrace trace) {
        return Names.count(rows, "row", "rows") + " of " + Names.list(columns.given())
                + (lost.isEmpty() ? "" : ", " + lost.cardinality() + " of them lost")
                + (rows == 1 ? "" : LinkTraceFiles.repeating(trace))
                + (starts.startsAtZero() ? "" : ", with its first row as time 0")
                + (columns.ignored().isEmpty() ? "" : ", ignoring " + Names.list(columns.ignored()));
    }
}
