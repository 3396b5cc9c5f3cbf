package io.multicell.traces.link;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.util.ArrayList;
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
    static final String CHOICES = "A column is a time, delay, rtt or rate with its unit, or loss, loss_pct or skip";

    private static final Set<String> SKIPS = Set.of(SKIP, "ignore", "");

    private final TableLayout layout;
    private final boolean named;
    private final Map<Measure, Column> chosen = new EnumMap<>(Measure.class);
    private final List<String> suggested;
    private final List<String> faults = new ArrayList<>();
    private final List<String> doubts = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    record Column(int position, ColumnTitle title) {}

    TableColumns(TableLayout layout, TraceOptions options) {
        this.layout = layout;
        named = !options.columns().isEmpty();
        suggested = new ArrayList<>(Collections.nCopies(layout.titles().size(), SKIP));
        List<Column> columns = IntStream.range(0, layout.titles().size())
                .mapToObj(this::column)
                .flatMap(Optional::stream)
                .toList();
        for (Measure measure : Measure.values()) {
            choose(
                    measure,
                    columns.stream()
                            .filter(column -> column.title.measure() == measure)
                            .toList());
        }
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

    /** A column titled date may hold the whole time, and one titled time only the day. */
    private Optional<Column> column(int position) {
        String first = layout.firstCell(position);
        return ColumnTitle.of(layout.titles().get(position)).map(title -> {
            Measure measure = title.measure();
            if (!measure.isCondition()) {
                measure = RowTimes.isDate(first) ? Measure.DATE : RowTimes.isClock(first) ? Measure.TIME : measure;
            }
            return new Column(
                    position, new ColumnTitle(title.text(), measure, title.roundTrip(), title.size(), title.fault()));
        });
    }

    private void choose(Measure measure, List<Column> columns) {
        List<Column> ranked =
                columns.stream().sorted(Comparator.comparingInt(this::rank)).toList();
        if (ranked.isEmpty()) {
            return;
        }
        Column best = ranked.get(0);
        if (measure == Measure.DATE) {
            Column time = chosen.get(Measure.TIME);
            if (time != null && RowTimes.isClock(firstCell(best) + " " + firstCell(time))) {
                chosen.put(measure, best);
                suggested.set(best.position, "date");
            }
            return;
        }
        suggested.set(best.position, best.title.suggestion(firstCell(best)));
        String fault = fault(best);
        // Two times that can both be read count the same rows, unless a title such as time_ms stands twice.
        boolean mayTie = measure == Measure.TIME && RowTimes.isClock(firstCell(best));
        if (fault.isEmpty() && ranked.size() > 1 && (named || (!mayTie && rank(ranked.get(1)) == rank(best)))) {
            fault = "two columns mean " + Names.word(measure) + ", " + Names.quote(best.title.text()) + " and "
                    + Names.quote(ranked.get(1).title.text());
        }
        if (fault.isEmpty()) {
            chosen.put(measure, best);
        } else if (named || measure == Measure.TIME || columns.stream().anyMatch(c -> c.title.startsPlainly())) {
            faults.add(fault);
        } else {
            doubts.add(fault);
        }
    }

    /** The lowest is read. A round trip gives way to a delay, which needs no halving, and a number to a date. */
    private int rank(Column column) {
        ColumnTitle title = column.title;
        if (!fault(column).isEmpty()) {
            return title.isKnown() ? 4 : 5;
        }
        return title.isPlain() ? 0 : RowTimes.isClock(firstCell(column)) ? 1 : title.roundTrip() ? 3 : 2;
    }

    private String fault(Column column) {
        ColumnTitle title = column.title;
        String first = firstCell(column);
        String name = "the column " + Names.quote(title.text());
        if (!title.isKnown()) {
            return name + (title.fault().startsWith("it ") ? title.fault().substring(2) : ": " + title.fault());
        } else if (title.hasUnit()
                || !TableCell.of(first).unit().isEmpty()
                || (title.measure() == Measure.TIME && RowTimes.isClock(first))) {
            return "";
        }
        return title.measure() == Measure.TIME && !first.isEmpty() && !TableCell.isValue(first)
                ? name + " needs numbers or times such as 2030-03-04T10:00:00.2, but has " + Names.quote(first)
                : name + " has no unit";
    }

    private void check(TraceOptions options) {
        boolean hasCondition = chosen.keySet().stream().anyMatch(Measure::isCondition);
        String advice = key(suggested) + ", if those are the columns and their units";
        if (!faults.isEmpty() && layout.firstRow().isEmpty()) {
            throw new BadInput("has a header but no rows");
        } else if (!faults.isEmpty() || (!hasCondition && !doubts.isEmpty())) {
            faults.addAll(doubts);
            throw refusal(String.join(", and ", faults) + "; set " + advice);
        } else if (!hasCondition) {
            throw refusal("no column is titled as a delay, rtt, rate or loss; say what each column is, in order, by"
                    + " completing " + key(suggested) + ". " + CHOICES);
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

    List<String> warnings() {
        return warnings;
    }

    /** The titles of the conditions that are read. */
    List<String> given() {
        return chosen.values().stream()
                .map(Column::title)
                .filter(title -> title.measure().isCondition())
                .map(title -> title.shown() + (title.roundTrip() ? " (halved)" : ""))
                .toList();
    }

    /** The titles in the file that are not. */
    List<String> ignored() {
        return IntStream.range(0, named ? 0 : layout.titles().size())
                .filter(i -> chosen.values().stream().noneMatch(column -> column.position == i))
                .mapToObj(layout.titles()::get)
                .filter(title -> !title.isEmpty())
                .toList();
    }
}
