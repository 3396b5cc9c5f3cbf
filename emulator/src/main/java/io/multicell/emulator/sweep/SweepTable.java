package io.multicell.emulator.sweep;

import static io.multicell.emulator.results.ComparisonTable.percent;

import io.multicell.emulator.input.Names;
import io.multicell.emulator.results.ComparisonTable;
import io.multicell.emulator.results.Proportion;
import io.multicell.emulator.results.SweepResult;
import io.multicell.emulator.results.TextTable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The main columns of sweep.csv, for a terminal. */
public final class SweepTable {
    private static final int MAX_ROWS = 60;

    private record Row(List<String> values, Map<String, @Nullable Object> summary) {
        Number number(String field) {
            return (Number) Objects.requireNonNull(summary.get(field));
        }

        OptionalDouble powerDbm() {
            return summary.get("power_dbm_median") instanceof Number dbm
                    ? OptionalDouble.of(dbm.doubleValue())
                    : OptionalDouble.empty();
        }

        Proportion ser() {
            return new Proportion(
                    number("symbol_errors").longValue(), number("symbols").longValue());
        }

        long bitsPerFrame() {
            Map<?, ?> byKind = (Map<?, ?>) Objects.requireNonNull(summary.get("payload_bits"));
            double bits = byKind.values().stream()
                    .mapToDouble(kind -> ((Number) kind).doubleValue())
                    .sum();
            return Math.round(bits / number("frames").doubleValue());
        }

        String share(String field) {
            return percent(number(field).doubleValue());
        }
    }

    private SweepTable() {}

    public static String of(SweepResult sweep) {
        List<Row> rows = sweep.points().stream()
                .flatMap(point -> point.schemes().stream().map(scheme -> new Row(point.values(), scheme)))
                .toList();
        TextTable<Row> table = new TextTable<Row>()
                .column("scheme", "", row -> String.valueOf(row.summary().get("scheme")));
        for (int i = 0; i < sweep.axes().size(); i++) {
            int axis = i;
            table.column(
                    shown(sweep.axes().get(axis).key()),
                    "",
                    row -> shown(row.values().get(axis)));
        }
        table.column(
                        "lead",
                        "ms",
                        row -> String.format(
                                Locale.ROOT, "%.1f", row.number("lead_ms").doubleValue()))
                .column("payload", "bits/frame", Row::bitsPerFrame)
                .column("power", "dBm", row -> ComparisonTable.power(row.powerDbm()))
                .column("SER", "", row -> ComparisonTable.ser(row.ser()))
                .column("target", "met", row -> row.share("target_met"))
                .column("backed", "off", row -> row.share("backed_off"))
                .column("fell", "back", row -> row.share("fallback"));
        return rows.size() <= MAX_ROWS
                ? table.render(rows)
                : table.render(rows.subList(0, MAX_ROWS)) + "... and " + (rows.size() - MAX_ROWS)
                        + " more rows in sweep.csv\n";
    }

    private static String shown(String typed) {
        return Names.shorten(typed).replaceAll("\\p{Cc}", " ");
    }
}
