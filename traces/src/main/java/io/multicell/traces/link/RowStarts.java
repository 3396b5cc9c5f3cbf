package io.multicell.traces.link;

import static io.multicell.input.Quantity.TIME;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.csv.ClockTimes;
import io.multicell.traces.csv.CsvNumbers;
import io.multicell.traces.csv.TableCell;
import io.multicell.traces.link.TableColumns.Column;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.LongStream;

/** When each row of a table starts, counted from the first. */
final class RowStarts {
    /** A queue is served row by row, so rows that are shorter on average would hold a run up. */
    private static final long LEAST_MEAN_ROW_NS = 1000;
    /** Fewer rows have no usual length. */
    private static final int LEAST_ROWS_FOR_GAPS = 10;

    private final TableColumns columns;
    private final long stepNs;
    private final CsvNumbers numbers;
    private final ToDoubleBiFunction<Column, TableCell> unitNs;
    private final boolean byClock;
    private final ClockTimes clock = new ClockTimes();
    private final LongStream.Builder timesNs = LongStream.builder();
    private int rows;
    private int repeats;
    private BigDecimal firstNs = BigDecimal.ZERO;
    private double firstMs;
    private long lastNs;
    private long lastLengthNs;

    /** @param stepNs used if no column is a time */
    RowStarts(TableColumns columns, long stepNs, CsvNumbers numbers, ToDoubleBiFunction<Column, TableCell> unitNs) {
        this.columns = columns;
        this.stepNs = stepNs;
        this.numbers = numbers;
        this.unitNs = unitNs;
        Column time = columns.of(Measure.TIME);
        byClock = time != null && columns.isClock(time);
        lastLengthNs = time == null ? stepNs : 1_000_000_000;
    }

    void add(List<String> cells) {
        rows++;
        Column time = columns.of(Measure.TIME);
        long ns = time == null ? (rows == 1 ? 0 : lastNs + stepNs) : sinceFirstNs(time, cells);
        boolean repeated = rows > 1 && ns == lastNs;
        boolean early = ns < lastNs || (repeated && (time == null || columns.arePlain()));
        if (early || ns / 1_000_000 > LinkTraceFiles.MAX_TIME_MS) {
            if (time == null) {
                throw new BadInput("trace_step must be above 0, and the rows must last for under three years");
            }
            // A thousands separator that was taken for a decimal mark is the likelier cause.
            numbers.checkDecimalMark();
            throw new BadInput(time.title().shown() + ": " + Names.quote(time.in(cells))
                    + (early
                            ? " is not later than the row before; " + wayOn(repeated)
                            : " is over three years after the first row"));
        }
        repeats += repeated ? 1 : 0;
        lastLengthNs = rows == 1 || repeated ? lastLengthNs : ns - lastNs;
        lastNs = ns;
        timesNs.add(ns);
    }

    private String wayOn(boolean repeated) {
        return repeated
                ? "to let such rows share their time, set " + columns.keyWith(Map.of())
                : "sort the rows of one link by time, or play them as they stand with " + columns.keysWithoutTimes();
    }

    private long sinceFirstNs(Column time, List<String> cells) {
        String text = filled(time, cells);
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
        double size = unitNs.applyAsDouble(time, cell);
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

    private static String filled(Column column, List<String> cells) {
        if (column.in(cells).isEmpty()) {
            throw new BadInput(column.title().shown() + ": has no value");
        }
        return column.in(cells);
    }

    long periodNs() {
        return lastNs + lastLengthNs;
    }

    boolean startsAtZero() {
        return firstMs == 0 && firstNs.signum() == 0 && !byClock;
    }

    boolean repeatsTimes() {
        return repeats > 0;
    }

    /** Rising, since rows with one time share evenly what is left until the next. It ends the adding. */
    long[] startsNs() {
        if (rows > 1 && lastNs == 0) {
            throw new BadInput("all its rows have the same time; set " + columns.keysWithoutTimes());
        } else if (periodNs() / 2_000_000 > LinkTraceFiles.MAX_TIME_MS) {
            throw new BadInput("its rows would last for over three years");
        }
        long[] startsNs = timesNs.build().toArray();
        for (int first = 0, next = 0; first < rows; first = next) {
            while (next < rows && startsNs[next] == startsNs[first]) {
                next++;
            }
            long shareNs = ((next < rows ? startsNs[next] : periodNs()) - startsNs[first]) / (next - first);
            if (shareNs == 0 || periodNs() / rows < LEAST_MEAN_ROW_NS) {
                throw new BadInput("its rows are less than a microsecond apart; check the unit of their times");
            }
            for (int row = first + 1; row < next; row++) {
                startsNs[row] = startsNs[row - 1] + shareNs;
            }
        }
        return startsNs;
    }

    List<String> warnings(long[] startsNs) {
        List<String> warnings = new ArrayList<>();
        clock.assumedOrder()
                .ifPresent(order -> warnings.add("its dates are read " + order + ", which puts them closest together"));
        if (repeats > 0) {
            warnings.add("the time repeats in " + Names.count(repeats, "row", "rows")
                    + "; rows with one time are played" + " in turn until the next, so they must be of one link");
        }
        if (rows >= LEAST_ROWS_FOR_GAPS && !columns.arePlain()) {
            long[] lengthsNs = new long[rows];
            Arrays.setAll(lengthsNs, row -> (row + 1 < rows ? startsNs[row + 1] : periodNs()) - startsNs[row]);
            Arrays.sort(lengthsNs);
            long usualNs = lengthsNs[rows / 2];
            long[] gapsNs =
                    Arrays.stream(lengthsNs).filter(ns -> ns / 10 > usualNs).toArray();
            double share = (double) Arrays.stream(gapsNs).sum() / periodNs();
            if (share > 0.1) {
                warnings.add(
                        Math.round(100 * share) + "% of its time goes to " + Names.count(gapsNs.length, "row", "rows")
                                + " before gaps of over ten times the usual " + TIME.format(usualNs)
                                + "; to give every row the same weight, set " + columns.keysWithoutTimes());
            }
        }
        return warnings;
    }
}
