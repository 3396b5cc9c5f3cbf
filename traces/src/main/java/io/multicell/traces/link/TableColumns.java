package io.multicell.traces.link;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.csv.ClockTimes;
import io.multicell.traces.csv.TableCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which column of a table is read for each measure. What is in doubt is refused with the key that settles it. */
final class TableColumns {
    static final String SKIP = "skip";
    static final String CHOICES =
            "A column is a time, delay, rtt or rate with its unit, such as rate_mbps, or loss, loss_pct or skip";

    static final String WITH_STEP = " and the time between rows, as in trace_step: 100ms";

    /** Days since 1900, in this century. */
    private static final String SERIAL_DATE = "[3-7]\\d{4}[.,]\\d+";

    private static final Set<String> SKIPS = Set.of(SKIP, "ignore", "");

    private final TableLayout layout;
    private final boolean named;
    private final Map<Measure, Column> chosen = new EnumMap<>(Measure.class);
    private final List<String> suggested;
    private final List<String> faults = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private final List<Column> columns;

    record Column(int position, ColumnTitle title) {
        /** Empty if the row is too short. */
        String in(List<String> cells) {
            return position < cells.size() ? cells.get(position) : "";
        }
    }

    TableColumns(TableLayout layout, TraceOptions options) {
        this.layout = layout;
        named = !options.columns().isEmpty();
        suggested = new ArrayList<>(Collections.nCopies(layout.titles().size(), SKIP));
        columns = IntStream.range(0, layout.titles().size())
                .mapToObj(this::column)
                .flatMap(Optional::stream)
                .toList();
        Arrays.stream(Measure.values())
                .filter(measure -> measure != Measure.DATE)
                .forEach(this::choose);
        Optional.ofNullable(chosen.get(Measure.TIME)).flatMap(this::dateOf).ifPresent(date -> {
            chosen.put(Measure.DATE, date);
            suggested.set(date.position, "date");
        });
        check(options);
    }

    /** Refuses a word of trace_columns that is not known, before the file is looked at. */
    static void checkNames(List<String> names) {
        for (String name : names) {
            Optional<ColumnTitle> title = ColumnTitle.of(name);
            if (!SKIPS.contains(Names.fold(name))
                    && title.filter(ColumnTitle::isKnown).isEmpty()) {
                throw new BadInput("trace_columns: " + Names.quote(name) + ": "
                        + title.map(ColumnTitle::fault).orElse("it is not known") + ". " + CHOICES
                        + ", as in [time_s, skip, rtt_ms]");
            }
        }
        if (!names.isEmpty()
                && names.stream()
                        .flatMap(name -> ColumnTitle.of(name).stream())
                        .noneMatch(title -> title.measure().isCondition())) {
            throw new BadInput("trace_columns: names no delay, rtt, rate or loss");
        }
    }

    static String key(List<String> names) {
        return "trace_columns: [" + String.join(", ", names) + "]";
    }

    /** A column titled date may hold the whole time, and one titled time only the day. Dates need no known title. */
    private Optional<Column> column(int position) {
        String text = layout.titles().get(position);
        String first = layout.firstCell(position);
        Optional<ColumnTitle> title = ColumnTitle.of(text);
        boolean dated = ClockTimes.isDate(first) || ClockTimes.isClock(first);
        if (dated && title.map(known -> !known.measure().isCondition()).orElse(!named)) {
            Measure measure = ClockTimes.isDate(first) ? Measure.DATE : Measure.TIME;
            title = Optional.of(new ColumnTitle(text, measure, false, Double.NaN, ""));
        }
        return title.map(known -> new Column(position, known));
    }

    /** The column that has the day, if this one has only the time of day. */
    private Optional<Column> dateOf(Column time) {
        return columns.stream()
                .filter(date -> date.title.measure() == Measure.DATE
                        && !TableCell.isNumber(firstCell(time))
                        && ClockTimes.isClock(firstCell(date) + " " + firstCell(time)))
                .findFirst();
    }

    /** Whether it holds times of day, as opposed to numbers. */
    boolean isClock(Column column) {
        return column.title.measure() == Measure.TIME
                && (ClockTimes.isClock(firstCell(column)) || dateOf(column).isPresent());
    }

    private void choose(Measure measure) {
        List<Column> ranked = columns.stream()
                .filter(column -> column.title.measure() == measure)
                .sorted(Comparator.comparingInt(this::rank))
                .toList();
        if (ranked.isEmpty()) {
            return;
        }
        Column best = ranked.get(0);
        suggested.set(best.position, suggestion(best));
        String fault = fault(best);
        // Two clocks count the same rows, so either will do.
        if (fault.isEmpty() && ranked.size() > 1 && (named || (!isClock(best) && rank(ranked.get(1)) == rank(best)))) {
            fault = "two columns mean " + Names.word(measure) + ", " + Names.quote(best.title.text()) + " and "
                    + Names.quote(ranked.get(1).title.text());
        }
        if (fault.isEmpty()) {
            chosen.put(measure, best);
        } else if (named || measure == Measure.TIME || ranked.stream().anyMatch(c -> c.title.startsPlainly())) {
            faults.add(fault);
        } else {
            doubts.add(fault);
        }
    }

    private String suggestion(Column column) {
        if (isClock(column)) {
            return "time";
        }
        boolean dispensable = column.title.isForeign()
                && column.title.measure().isCondition()
                && columns.stream().anyMatch(other -> other.title.measure().isCondition() && other.title.isKnown());
        return dispensable || isUnreadableTime(column) ? SKIP : column.title.suggestion(firstCell(column));
    }

    private boolean isUnreadableTime(Column column) {
        return column.title.measure() == Measure.TIME
                && !isClock(column)
                && !firstCell(column).isEmpty()
                && !TableCell.isValue(firstCell(column));
    }

    /** The lowest is read. A round trip gives way to a delay, which needs no halving, and a number to a titled date. */
    private int rank(Column column) {
        ColumnTitle title = column.title;
        if (!fault(column).isEmpty()) {
            return title.isKnown() ? 4 : title.isForeign() ? 6 : 5;
        } else if (isClock(column)) {
            return ColumnTitle.of(title.text()).filter(ColumnTitle::isKnown).isPresent() ? 1 : 3;
        }
        return title.isPlain() ? 0 : title.roundTrip() ? 3 : 2;
    }

    private String fault(Column column) {
        ColumnTitle title = column.title;
        String first = firstCell(column);
        String name = "the column " + Names.quote(title.text());
        if (!title.isKnown()) {
            return name + (title.fault().startsWith("it ") ? title.fault().substring(2) : ": " + title.fault());
        } else if (title.hasUnit() || !TableCell.of(first).unit().isEmpty() || isClock(column)) {
            return "";
        }
        return isUnreadableTime(column)
                ? name + " needs numbers or times such as 2030-03-04T10:00:00.2, but has " + Names.quote(first)
                : name + " has no unit"
                        + (title.measure() == Measure.TIME && first.matches(SERIAL_DATE)
                                ? " (a spreadsheet's dates are time_days)"
                                : "");
    }

    private void check(TraceOptions options) {
        boolean hasCondition = chosen.keySet().stream().anyMatch(Measure::isCondition);
        boolean timed = options.stepNs().isPresent()
                || columns.stream()
                        .anyMatch(c -> c.title.measure() == Measure.TIME
                                && !suggested.get(c.position).equals(SKIP));
        String key = key(suggested) + (timed ? "" : WITH_STEP);
        String advice = key + ", if those are the columns and their units";
        if (!faults.isEmpty() && layout.firstRow().isEmpty()) {
            throw new BadInput("has a header but no rows");
        } else if (columns.stream().noneMatch(column -> column.title.measure().isCondition())) {
            throw refusal("no column is titled as a delay, rtt, rate or loss; say what each column is, in order, by"
                    + " completing " + key + ". " + CHOICES);
        } else if (!faults.isEmpty() || !hasCondition) {
            faults.addAll(doubts);
            throw refusal(String.join(", and ", faults) + "; set " + advice);
        } else if (!chosen.containsKey(Measure.TIME) && options.stepNs().isEmpty()) {
            throw refusal("no column is a time; give the time between rows, as in trace_step: 100ms"
                    + (layout.titles().size() == 1 ? "" : ", or name the column with trace_columns"));
        } else if (chosen.containsKey(Measure.TIME) && options.stepNs().isPresent()) {
            warnings.add("trace_step is not used, since the rows have times of their own");
        }
        doubts.forEach(doubt -> warnings.add(doubt + ", so that is left out; to read it, set " + advice));
    }

    private BadInput refusal(String cause) {
        return named ? new BadInput(cause) : new BadInput(cause).at("line " + layout.linesAbove());
    }

    private String firstCell(Column column) {
        return layout.firstCell(column.position);
    }

    @Nullable
    Column of(Measure measure) {
        return chosen.get(measure);
    }

    /** Whether the user has said what the columns are. */
    boolean areNamed() {
        return named;
    }

    /** A table with time_ms and another plain title is made for this program, so a gap in it is more likely a slip. */
    boolean arePlain() {
        List<Measure> plain = chosen.values().stream()
                .map(Column::title)
                .filter(ColumnTitle::isPlain)
                .map(ColumnTitle::measure)
                .toList();
        return !named && plain.contains(Measure.TIME) && plain.size() > 1;
    }

    boolean isRead(int position) {
        return chosen.values().stream().anyMatch(column -> column.position == position);
    }

    /** The key that reads what is read now, but for these other names. */
    String keyWith(Map<Measure, String> otherNames) {
        List<String> names = new ArrayList<>(Collections.nCopies(suggested.size(), SKIP));
        chosen.forEach((measure, column) ->
                names.set(column.position, otherNames.getOrDefault(measure, suggested.get(column.position))));
        return key(names);
    }

    /** The keys that give every row the same length. */
    String keysWithoutTimes() {
        return keyWith(Map.of(Measure.TIME, SKIP, Measure.DATE, SKIP)) + WITH_STEP;
    }

    List<String> warnings() {
        return warnings;
    }

    /** The titles of the conditions that are read. */
    List<String> given() {
        return chosen.values().stream()
                .map(Column::title)
                .filter(title -> title.measure().isCondition())
                .map(title -> title.shown() + way(title))
                .toList();
    }

    /** Many loggers call a round trip latency. */
    private static String way(ColumnTitle title) {
        return title.roundTrip() ? " (halved)" : Names.fold(title.text()).contains("latency") ? " (as one way)" : "";
    }

    /** The titles in the file that are not. */
    List<String> ignored() {
        return IntStream.range(0, named ? 0 : layout.titles().size())
                .filter(i -> !isRead(i))
                .mapToObj(layout.titles()::get)
                .filter(title -> !title.isEmpty())
                .toList();
    }
}
