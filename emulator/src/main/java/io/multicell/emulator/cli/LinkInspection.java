package io.multicell.emulator.cli;

import static io.multicell.input.Quantity.TIME;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.TraceTotals;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scenario.keys.LinkTraceKeys;
import io.multicell.scenario.warnings.LinkTraceWarnings.Mean;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.traces.channel.TraceOverview;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What {@code inspect} prints for a link trace. */
final class LinkInspection {
    private static final int PARTS = 10;
    private static final Pattern KEY = Pattern.compile("trace_(?:columns|step)");

    private LinkInspection() {}

    /** For a file that is refused as a channel file. That refusal stands unless the file is text of another kind. */
    static String instead(BadInput refusal, Path file, int files, List<String> settings) {
        if (!TraceOverview.isOtherText(refusal) || files > 1 || !settings.isEmpty()) {
            throw refusal;
        }
        try {
            return text(file, settings);
        } catch (BadInput error) {
            boolean namesKey = KEY.matcher(String.valueOf(error.getMessage())).find();
            throw new BadInput("the file reads neither as a channel nor as a link trace. As channel.file: "
                    + refusal.getMessage() + ". As " + error.getMessage()
                    + (namesKey ? ". Give a link trace's keys here as --set 'links.trace_columns=[...]'" : ""));
        }
    }

    static boolean isOfLinks(String setting) {
        return Names.fold(setting).startsWith("links.");
    }

    static String text(Path file, List<String> settings) {
        String name = "'" + file.toAbsolutePath().toString().replace("'", "''") + "'";
        List<String> all = new ArrayList<>(settings);
        all.add("links.trace=" + name);
        List<String> lines = new ArrayList<>();
        LinkTrace trace = new ScenarioReader(null, SchemeRegistry.BUILT_IN, lines::add)
                .with(all)
                .links()
                .common()
                .trace();
        lines.add("\nMeans over time, with delays one way:");
        for (int part = 0; part < PARTS; part++) {
            long fromNs = startNs(trace, part);
            lines.add(row("from " + TIME.format(fromNs), trace.totals(fromNs, startNs(trace, part + 1) - fromNs)));
        }
        lines.add(row("whole", trace.totals(0, trace.periodNs())));
        lines.add("\nFor a scenario:\n\nlinks:\n  trace: " + name);
        LinkTraceKeys.describe(trace.settings()).forEach((key, value) -> lines.add("  " + key + ": " + value));
        return String.join("\n", lines) + "\n";
    }

    /** Where one of the equal parts starts. The period is divided first, so as not to overflow. */
    private static long startNs(LinkTrace trace, int part) {
        return trace.periodNs() / PARTS * part + trace.periodNs() % PARTS * part / PARTS;
    }

    private static String row(String when, TraceTotals totals) {
        StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "  %-20s", when));
        for (Mean mean : Mean.values()) {
            mean.of(totals)
                    .ifPresent(value ->
                            row.append(String.format(Locale.ROOT, " %-17s", mean.word() + " " + mean.format(value))));
        }
        return row.toString().stripTrailing();
    }
}
