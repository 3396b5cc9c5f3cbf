package io.multicell.report.table;

import static io.multicell.report.table.NumberText.percent;

import io.multicell.engine.results.Contest;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.Ranking;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sweep.SweepResult;
import io.multicell.input.Names;
import java.util.ArrayList;
import java.util.List;

/** The main columns of sweep.csv, for a terminal. Where one table would be too wide, there are two. */
public final class SweepTable {
    private static final int MAX_ROWS = 60;
    private static final int MAX_COLUMNS = 100;

    private record SchemeAtPoint(List<String> values, SummaryEntry summary) {}

    private SweepTable() {}

    public static String of(SweepResult sweep) {
        List<SchemeAtPoint> rows = sweep.points().stream()
                .flatMap(point -> point.entries().stream().map(entry -> new SchemeAtPoint(point.values(), entry)))
                .toList();
        List<SchemeAtPoint> shown = rows.subList(0, Math.min(MAX_ROWS, rows.size()));

        String text = withDetails(withScores(sweep, shown), shown).render(shown);
        if (text.lines().anyMatch(line -> line.length() > MAX_COLUMNS)) {
            text = withScores(sweep, shown).render(shown) + "\n"
                    + withDetails(keys(sweep), shown).render(shown);
        }
        if (rows.size() > MAX_ROWS) {
            text += "... and " + (rows.size() - MAX_ROWS) + " more rows in sweep.csv\n";
        }
        List<String> notes = notes(sweep);
        return notes.isEmpty() ? text : text + "\n" + String.join("\n", notes) + "\n";
    }

    /** The lines under the table. */
    public static List<String> notes(SweepResult sweep) {
        List<String> notes = new ArrayList<>(RunWarnings.of(sweep));
        if (sweep.metrics(Contest::columns).contains(Metric.RATE_FAIR)) {
            MetricText.marginWarning(sweep.points().stream()
                            .flatMap(point -> point.entries().stream())
                            .toList())
                    .ifPresent(notes::add);
        }
        if (!sweep.points().stream().allMatch(point -> point.ranking().hasEnoughPlacements())) {
            notes.add(Ranking.tooFew(sweep.base()));
        }
        return notes;
    }

    private static TextTable<SchemeAtPoint> keys(SweepResult sweep) {
        TextTable<SchemeAtPoint> table = new TextTable<SchemeAtPoint>()
                .column("scheme", "", row -> row.summary().scheme().name());
        for (int i = 0; i < sweep.axes().size(); i++) {
            int axis = i;
            table.column(
                    Names.shorten(sweep.axes().get(axis).key()),
                    "",
                    row -> Names.shorten(row.values().get(axis)));
        }
        return table;
    }

    private static TextTable<SchemeAtPoint> withScores(SweepResult sweep, List<SchemeAtPoint> rows) {
        TextTable<SchemeAtPoint> table = keys(sweep);
        List<SummaryEntry> entries = rows.stream().map(SchemeAtPoint::summary).toList();
        boolean intervals =
                entries.stream().anyMatch(entry -> entry.interval(Metric.SER).isPresent());
        MetricText.columns(entries, sweep.metrics(Contest::columns), intervals && !sweep.goesByRate())
                .forEach(score -> table.column(
                        score.name(), score.unit(), row -> score.cell().apply(row.summary())));
        // With the rates there is no room for intervals or targets, which sweep.csv has.
        return sweep.goesByRate()
                ? table
                : table.column("target", "met", row -> percent(row.summary().targetMet()));
    }

    private static TextTable<SchemeAtPoint> withDetails(TextTable<SchemeAtPoint> table, List<SchemeAtPoint> rows) {
        table.column("backed", "off", row -> percent(row.summary().share(StationEvent.BACKED_OFF)));
        CoordinationLoss.withColumns(table, rows, SchemeAtPoint::summary)
                .column("lead", "ms", row -> NumberText.tenths(row.summary().leadMs()))
                .column("payload", "bits", row -> Math.round(row.summary().bitsPerFrame()));
        return rows.stream().anyMatch(row -> row.summary().sendsOnSite())
                ? table.column(
                        "on site", "bits", row -> Math.round(row.summary().onSiteBitsPerFrame()))
                : table;
    }
}
