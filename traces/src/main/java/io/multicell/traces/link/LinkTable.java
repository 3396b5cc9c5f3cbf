package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.traces.csv.CsvNumbers;
import io.multicell.traces.csv.CsvRows;
import io.multicell.traces.link.TableColumns.Column;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A link trace as a table: some conditions in each row, and mostly a time. */
final class LinkTable {
    static final String USUAL = "time_ms,delay_ms,rate_mbps,loss";

    private static final double MAX_DELAY_NS = 1e13;
    private static final double MAX_RATE_BPS = 1e15;
    /** A queue is served row by row, so rows that are shorter on average would hold a run up. */
    private static final long LEAST_MEAN_ROW_NS = 1000;

    private final TableLayout layout;
    private final TableColumns columns;
    private final long stepNs;
    private final CsvNumbers numbers = new CsvNumbers();
    private final RowTimes clock = new RowTimes();
    private final Map<Measure, Map<String, Double>> unitSizes = new HashMap<>();
    private final LongStream.Builder startsNs = LongStream.builder();
    private final LongStream.Builder delaysNs = LongStream.builder();
    private final LongStream.Builder ratesBps = LongStream.builder();
    private final DoubleStream.Builder losses = DoubleStream.builder();
    private long rows;
    private long lostRows;
    private boolean byClock;
    private boolean bareFraction;
    private boolean decimalComma;
    private BigDecimal firstNs = BigDecimal.ZERO;
    private double firstMs;
    private long lastNs;
    private long lastLengthNs;

    LinkTable(TableLayout layout, TraceOptions options) {
        this.layout = layout;
        columns = new TableColumns(layout, options);
        stepNs = options.stepNs().orElse(0);
        lastLengthNs = columns.of(Measure.TIME) == null ? stepNs : 1_000_000_000;
    }

    /** @param lines from the file's start */
    LinkTraceFiles.Reading read(Lines lines, LinkTrace.SourceFile source) throws IOException {
        for (int line = 0; line < layout.linesAbove(); line++) {
            lines.next();
        }
        CsvRows.forEach(lines, layout.delimiter(), layout.titles(), this::add);
        numbers.checkDecimalMark();
        long[] rates = ratesBps.build().toArray();
        long periodNs = lastNs + lastLengthNs;
        if (rows == 0) {
            throw new BadInput("has a header but no rows");
        } else if (rates.length > 0 && Arrays.stream(rates).allMatch(rate -> rate == LinkConditions.STALLED)) {
            throw new BadInput("the rate is 0 in every row, so nothing could ever leave");
        } else if (lostRows == rows) {
            throw new BadInput("every row is lost, so there is no delay to replay");
        } else if (periodNs / rows < LEAST_MEAN_ROW_NS) {
            throw new BadInput("its rows are less than a microsecond apart; check the unit of their times");
        } else if (periodNs / 2_000_000 > LinkTraceFiles.MAX_TIME_MS) {
            throw new BadInput("its rows would last for over three years");
        }
        LinkTrace trace = new RowTrace(
                source,
                startsNs.build().toArray(),
                periodNs,
                delaysNs.build().toArray(),
                rates,
                columns.of(Measure.LOSS) == null && lostRows == 0
                        ? new double[0]
                        : losses.build().toArray());
        return new LinkTraceFiles.Reading(trace, description(trace), warnings());
    }

    private String description(LinkTrace trace) {
        return Names.count(rows, "row", "rows") + " of " + Names.list(columns.given())
                + (lostRows == 0 ? "" : ", " + lostRows + " of them lost")
                + (rows == 1 ? "" : LinkTraceFiles.repeating(trace))
                + (firstMs == 0 && firstNs.signum() == 0 && !byClock ? "" : ", with its first row as time 0")
                + (columns.ignored().isEmpty() ? "" : ", ignoring " + Names.list(columns.ignored()));
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(columns.warnings());
        Column loss = columns.of(Measure.LOSS);
        if (loss != null && bareFraction && !loss.title().isPlain()) {
            warnings.add("the column " + Names.quote(loss.title().text()) + " is read as fractions, so 0.5 is 50%; if"
                    + " it holds percentages, name it loss_pct in trace_columns");
        }
        if (decimalComma && layout.titles().size() == 1 && layout.header().isEmpty()) {
            warnings.add("its commas are read as decimal marks; if they part two columns, name both in trace_columns");
        }
        if (layout.delimiter() == ';' && layout.titles().size() > 1 && numbers.pointsMayPartThousands()) {
            warnings.add("its points are read as decimal marks, though each could separate thousands");
        }
        return warnings;
    }

    private void add(List<String> cells) {
        if (cells.equals(layout.header())) {
            return;
        } else if (layout.delimiter() == ' '
                && layout.header().isEmpty()
                && cells.size() < layout.titles().size()) {
            throw new BadInput(
                    "has only " + cells.size() + " of the " + layout.titles().size() + " cells");
        }
        LinkTraceFiles.checkCount(++rows);
        numbers.observe(cells, layout.delimiter());
        addTime(cells);
        Column lossColumn = columns.of(Measure.LOSS);
        double loss = lossColumn == null ? 0 : loss(lossColumn, cells);
        Column delay = columns.of(Measure.DELAY);
        if (delay != null) {
            String text = cell(delay, cells);
            boolean isNumber = !text.isEmpty() && Character.isDigit(text.charAt(0));
            if (!isNumber && (TableCell.saysLost(text) || (loss == 1 && TableCell.isMissing(text)))) {
                loss = 1;
                lostRows++;
                delaysNs.add(0);
            } else if (!isNumber && TableCell.isMissing(text)) {
                throw new BadInput(
                        delay.title().shown() + ": has no value; if the probe got no reply, write lost there");
            } else {
                delaysNs.add(Math.round(
                        within(delay, cells, MAX_DELAY_NS) / (delay.title().roundTrip() ? 2 : 1)));
            }
        }
        Column rate = columns.of(Measure.RATE);
        if (rate != null) {
            long rateBps = Math.round(within(rate, cells, MAX_RATE_BPS));
            ratesBps.add(rateBps == 0 ? LinkConditions.STALLED : rateBps);
        }
        losses.add(loss);
    }

    private void addTime(List<String> cells) {
        Column time = columns.of(Measure.TIME);
        long ns = time == null ? (rows == 1 ? 0 : lastNs + stepNs) : sinceFirstNs(time, cells);
        boolean early = rows > 1 && ns <= lastNs;
        if (early || ns / 1_000_000 > LinkTraceFiles.MAX_TIME_MS) {
            if (time == null) {
                throw new BadInput("trace_step must be above 0, and the rows must last for under three years");
            }
            // A thousands separator that was taken for a decimal mark is the likelier cause.
            numbers.checkDecimalMark();
            throw new BadInput(time.title().shown() + ": " + Names.quote(cell(time, cells))
                    + (early ? " is not later than the row before" : " is over three years after the first row")
                    + (ns == lastNs
                            ? "; if the times are too coarse, skip them in trace_columns and set trace_step"
                            : ""));
        }
        lastLengthNs = rows == 1 ? lastLengthNs : ns - lastNs;
        lastNs = ns;
        startsNs.add(ns);
    }

    private long sinceFirstNs(Column time, List<String> cells) {
        String text = filled(time, cells);
        byClock = rows == 1 ? RowTimes.isClock(text) : byClock;
        if (byClock) {
            Column date = columns.of(Measure.DATE);
            String whole = date == null ? text : filled(date, cells) + " " + text;
            try {
                return clock.sinceFirstNs(whole);
            } catch (BadInput error) {
                throw error.at(time.title().shown());
            }
        }
        TableCell cell = TableCell.of(text);
        double value = numbers.real(cell.number(), time.title().text());
        double size = size(time, cell);
        if (time.title().isPlain()) {
            // Stored results were made with this rounding.
            double ms = value * (size / 1e6);
            firstMs = rows == 1 ? ms : firstMs;
            return Math.round(1e6 * (ms - firstMs));
        }
        // A double has too few digits for the fractions of seconds since 1970.
        BigDecimal ns = value == 0
                ? BigDecimal.ZERO
                : CsvNumbers.exact(cell.number()).multiply(BigDecimal.valueOf((long) size));
        firstNs = rows == 1 ? ns : firstNs;
        return Math.round(ns.subtract(firstNs, MathContext.DECIMAL128).doubleValue());
    }

    private double loss(Column column, List<String> cells) {
        TableCell cell = TableCell.of(filled(column, cells));
        double value = numbers.real(cell.number(), column.title().text());
        boolean bare = cell.unit().isEmpty() && Double.isNaN(column.title().size());
        double loss = bare || size(column, cell) == 1 ? value : value / 100;
        if (loss < 0 || loss > 1) {
            throw new BadInput(column.title().shown() + ": must be from 0 to 1, or from 0% to 100%; got "
                    + Names.quote(cell(column, cells))
                    + (bare && loss > 1 ? "; for percentages, name the column loss_pct in trace_columns" : ""));
        }
        bareFraction |= bare && loss > 0;
        return loss;
    }

    /** In the measure's base unit. */
    private double within(Column column, List<String> cells, double max) {
        TableCell cell = TableCell.of(filled(column, cells));
        double value = numbers.real(cell.number(), column.title().text());
        double size = size(column, cell);
        decimalComma |= cell.number().indexOf(',') >= 0;
        if (value < 0 || value * size > max) {
            throw new BadInput(column.title().shown() + ": must be from 0 to " + (long) (max / size) + "; got "
                    + Names.quote(cell(column, cells)));
        }
        return value * size;
    }

    /** A cell's own unit goes before its title's. */
    private double size(Column column, TableCell cell) {
        ColumnTitle title = column.title();
        try {
            if (!cell.unit().isEmpty()) {
                return unitSizes
                        .computeIfAbsent(title.measure(), measure -> new HashMap<>())
                        .computeIfAbsent(cell.unit(), title.measure()::size);
            } else if (Double.isNaN(title.size())) {
                throw new BadInput(Names.quote(cell.number()) + " has no unit; give the column one in trace_columns");
            }
        } catch (BadInput error) {
            throw error.at(title.shown());
        }
        return title.size();
    }

    private static String filled(Column column, List<String> cells) {
        String text = cell(column, cells);
        if (text.isEmpty()) {
            throw new BadInput(column.title().shown() + ": has no value");
        }
        return text;
    }

    private static String cell(Column column, List<String> cells) {
        return column.position() < cells.size() ? cells.get(column.position()) : "";
    }
}
