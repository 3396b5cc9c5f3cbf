package io.multicell.emulator.sweep;

import static io.multicell.emulator.results.Display.percent;

import io.multicell.emulator.input.Names;
import io.multicell.emulator.results.Display;
import io.multicell.emulator.results.SummaryEntry;
import io.multicell.emulator.results.SweepResult;
import io.multicell.emulator.results.TextTable;
import java.util.List;

/** The main columns of sweep.csv, for a terminal. */
public final class SweepTable {
    private static final int MAX_ROWS = 60;

    private record Row(List<String> values, SummaryEntry summary) {
        String share(String field) {
            return percent(summary.number(field));
        }
    }

    private SweepTable() {}

    public static String of(SweepResult sweep) {
        List<Row> rows = sweep.points().stream()
                .flatMap(point ->
                        point.schemes().stream().map(scheme -> new Row(point.values(), new SummaryEntry(scheme))))
                .toList();
        TextTable<Row> table = new TextTable<Row>()
                .column("scheme", "", row -> row.summary().scheme().name());
        for (int i = 0; i < sweep.axes().size(); i++) {
            int axis = i;
            table.column(
                    Names.shorten(sweep.axes().get(axis).key()),
                    "",
                    row -> Names.shorten(row.values().get(axis)));
        }
        table.column("lead", "ms", row -> Display.tenths(row.summary().number("lead_ms")))
                .column("payload", "bits/frame", row -> Math.round(row.summary().bitsPerFrame()))
                .column("power", "dBm", row -> Display.power(row.summary().powerDbm()))
                .column("SER", "", row -> Display.ser(row.summary().ser()))
                .column("target", "met", row -> row.share("target_met"))
                .column("backed", "off", row -> row.share("backed_off"))
                .column("fell", "back", row -> row.share("fallback"));
        return rows.size() <= MAX_ROWS
                ? table.render(rows)
                : table.render(rows.subList(0, MAX_ROWS)) + "... and " + (rows.size() - MAX_ROWS)
                        + " more rows in sweep.csv\n";
    }
}
