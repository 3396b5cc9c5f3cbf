package io.multicell.report.table;

import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.BusiestSite;
import io.multicell.engine.results.Contest;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.input.Names;
import io.multicell.proto.wire.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** What a run prints by default: one table, what had no room in it, a verdict and the warnings. */
public final class ShortTable {
    static final int WIDTH = 100;

    private record Row(SchemeResult result, SummaryEntry entry) {
        String name() {
            return result.scheme().name();
        }
    }

    private record Column(String name, String unit, Function<Row, String> cell) {}

    /** A figure that most runs lack. If it has no room as a column, it is listed under the table after its title. */
    private record Caveat(Column column, String title, Predicate<Row> applies) {}

    private static final List<Caveat> CAVEATS = List.of(
            share(StationEvent.FALLBACK, "fell", "back", "Fell back"),
            share(StationEvent.CUT_OFF, "cut", "off", "Cut off"),
            share(StationEvent.PARTIAL, "partial", "", "Followed a partial decision"),
            share(StationEvent.BACKED_OFF, "backed", "off", "Backed off"),
            new Caveat(
                    new Column("on site", "bits", row -> NumberText.whole(row.entry.onSiteBitsPerFrame())),
                    "Further bits a frame, on site",
                    row -> row.entry.sendsOnSite()));

    private final RunResult run;
    private final Contest contest;
    private final List<SummaryEntry> entries;
    private final List<Row> rows;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private ShortTable(RunResult run) {
        this.run = run;
        contest = Contest.of(run.scenario());
        Metric order = contest.isAtFullPower() ? contest.ranked().get(0) : Metric.MEDIAN_POWER;
        Metric errors = contest == Contest.RATE ? Metric.BER : contest.errors();
        rows = run.schemes().stream()
                .map(result -> new Row(result, SummaryEntry.of(result)))
                .sorted(Comparator.comparingDouble((Row row) -> order.cost(row.entry.value(order)))
                        .thenComparingDouble(row -> errors.cost(row.entry.value(errors))))
                .toList();
        entries = rows.stream().map(Row::entry).toList();
        addScoresAndCosts();
        CAVEATS.forEach(this::add);
        noteOtherTraffic();
    }

    public static String of(RunResult run) {
        return new ShortTable(run).text();
    }

    /** Empty if there is none. */
    public static String verdict(RunResult run) {
        return RunVerdict.of(run, new ShortTable(run).entries).orElse("");
    }

    /** The warnings under the table. */
    public static List<String> warnings(RunResult run) {
        return new ShortTable(run).cautions();
    }

    private List<String> cautions() {
        return withoutRepeats(ComparisonTable.cautions(run, entries));
    }

    private String text() {
        List<String> paragraphs = new ArrayList<>();
        paragraphs.add(ComparisonTable.heading(run.scenario()) + "\n");
        paragraphs.add(caption() + "\nBackhaul is a frame's payload between sites"
                + loadCaption()
                + ". --details has more.\n" + table() + lines(notes));
        RunVerdict.of(run, entries).ifPresent(verdict -> paragraphs.add(verdict + "\n"));
        List<String> cautions = cautions();
        if (!cautions.isEmpty()) {
            paragraphs.add(lines(cautions));
        }
        return String.join("\n", paragraphs);
    }

    /** A warning that every scheme has, as after a crash, is given once. */
    private List<String> withoutRepeats(List<String> cautions) {
        return cautions.stream()
                .map(line -> {
                    String said = line.substring(Math.max(0, line.indexOf(": ")));
                    boolean ofAll =
                            rows.size() > 1 && rows.stream().allMatch(row -> cautions.contains(row.name() + said));
                    return ofAll ? "Every scheme" + said : line;
                })
                .distinct()
                .toList();
    }

    private String loadCaption() {
        if (columns.stream().anyMatch(column -> column.name.equals("site"))) {
            return "; link and site are the busiest";
        }
        return columns.stream().anyMatch(column -> column.name.equals("busiest")) ? "; busiest is one link's load" : "";
    }

    private String caption() {
        return switch (contest) {
            case POWER -> "Least power first, of all base stations together. Read it with the symbol error rate (SER).";
            case CODED_POWER ->
                "Least power first, of all base stations together. Read it with the block error rate (BLER).";
            case RATE ->
                entries.stream().allMatch(entry -> entry.value(Metric.RATE_FAIR).isPresent())
                        ? "Best first, by the users' fair rate. BER is the bit error rate."
                        : "Best first, by the users' fair rate. Schemes that have no rate go by their bit error rate (BER).";
            case THROUGHPUT -> "Best first, by the users' fair throughput. BLER is the block error rate.";
        };
    }

    private void addScoresAndCosts() {
        List<Metric> metrics = switch (contest) {
            case POWER, CODED_POWER ->
                contest.columns().stream().filter(one -> one != Metric.BER).toList();
            case RATE -> List.of(Metric.RATE_FAIR, Metric.RATE_MEAN, Metric.RATE_EDGE, Metric.BER);
            case THROUGHPUT -> contest.ranked();
        };
        columns.add(new Column("scheme", "", Row::name));
        boolean hasInterval = entries.stream()
                .anyMatch(entry -> entry.interval(contest.ranked().get(0)).isPresent());
        for (MetricText.ScoreColumn score : MetricText.columns(entries, metrics, hasInterval)) {
            // The caption names the throughput, or else it has one column.
            String name = contest == Contest.THROUGHPUT
                    ? score.name().replace(" throughput", "")
                    : score.name().replace("mean throughput", "throughput");
            addUnlessEmpty(new Column(name, score.unit(), row -> score.cell().apply(row.entry)));
        }
        columns.add(new Column("backhaul", "bits", row -> NumberText.whole(row.entry.bitsPerFrame())));
        if (rows.stream().allMatch(row -> busiest(row).equals(busiestSite(row)))) {
            addUnlessEmpty(new Column("busiest", "Mbit/s", ShortTable::busiest));
        } else {
            columns.add(new Column("link", "Mbit/s", ShortTable::busiest));
            columns.add(new Column("site", "Mbit/s", ShortTable::busiestSite));
        }
        // Only a long name of a plug-in, or a vast load, needs this room.
        for (String spare : List.of("edge", "mean rate", "throughput", "95% interval")) {
            if (!fits()) {
                columns.removeIf(column -> column.name.startsWith(spare));
            }
        }
    }

    private void addUnlessEmpty(Column column) {
        if (rows.stream().anyMatch(row -> !column.cell.apply(row).equals("-"))) {
            columns.add(column);
        }
    }

    private void add(Caveat caveat) {
        List<String> figures = rows.stream()
                .filter(caveat.applies)
                .map(row -> row.name() + " " + caveat.column.cell.apply(row))
                .toList();
        if (figures.isEmpty()) {
            return;
        }
        columns.add(caveat.column);
        if (!fits()) {
            columns.remove(caveat.column);
            notes.add(listed(caveat.title, figures));
        }
    }

    private void noteOtherTraffic() {
        List<String> onlyOnce = rows.stream()
                .filter(row -> row.entry.bitsPerFrame() == 0
                        && !row.entry.sendsOnSite()
                        && row.result.traffic().of(Kind.KIND_STATISTICS).payloadBits() > 0)
                .map(Row::name)
                .toList();
        if (!onlyOnce.isEmpty()) {
            notes.add(Names.list(onlyOnce) + " sent only one-off statistics, which the table leaves out.");
        }
        if (!run.sockets().bytes().isEmpty()) {
            long socketBytes = rows.stream()
                    .mapToLong(row -> run.sockets().total(row.name()))
                    .sum();
            long messageBytes = rows.stream()
                    .mapToLong(row -> row.result.traffic().messageBytes())
                    .sum();
            notes.add("In all, the sockets carried " + NumberText.whole((double) socketBytes) + " bytes, for "
                    + NumberText.whole((double) messageBytes) + " bytes of messages.");
        }
    }

    private boolean fits() {
        return table().lines().allMatch(line -> line.length() <= WIDTH);
    }

    private String table() {
        TextTable<Row> table = new TextTable<>();
        columns.forEach(column -> table.column(column.name, column.unit, column.cell::apply));
        return table.render(rows);
    }

    private static String busiest(Row row) {
        return BusiestLink.of(row.result)
                .map(link -> NumberText.megabits(link.loadBps()))
                .orElse("-");
    }

    private static String busiestSite(Row row) {
        return BusiestSite.of(row.result)
                .map(site -> NumberText.megabits(site.loadBps()))
                .orElse("-");
    }

    private static Caveat share(StationEvent event, String name, String unit, String title) {
        return new Caveat(
                new Column(name, unit, row -> CoordinationLoss.cell(row.entry, event)),
                title,
                row -> row.entry.share(event) > 0);
    }

    /** On as many lines as it takes. */
    private static String listed(String title, List<String> items) {
        StringBuilder text = new StringBuilder(title + ":");
        for (String item : items) {
            int used = text.length() - text.lastIndexOf("\n") - 1;
            text.append(used + item.length() + 2 > WIDTH ? "\n  " : " ")
                    .append(item)
                    .append(',');
        }
        return text.substring(0, text.length() - 1);
    }

    private static String lines(List<String> lines) {
        return lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
    }
}
