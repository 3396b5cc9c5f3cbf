package io.multicell.emulator.cli;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.report.table.TextTable;
import io.multicell.scenario.Inspection;
import io.multicell.traces.array.Variable;
import io.multicell.traces.channel.LinkSamples;
import io.multicell.traces.channel.LoadedTrace;
import io.multicell.traces.channel.LoadedTrace.StoredUsers;
import io.multicell.traces.channel.Trace;
import io.multicell.traces.channel.TraceLoader;
import io.multicell.traces.channel.TraceOverview;
import io.multicell.traces.channel.TraceWarnings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** What {@code multicell inspect} prints. */
final class InspectionText {
    private static final int MAX_ARRAYS = 200;
    private static final int MAX_USERS = 32;
    private static final int MAX_SITES = 12;
    private static final List<Integer> LAGS = List.of(1, 2, 5, 10, 20, 50);

    private InspectionText() {}

    static String arrays(Path file, List<Variable> arrays) {
        List<Variable> shown = arrays.subList(0, Math.min(arrays.size(), MAX_ARRAYS));
        int nameWidth = shown.stream().mapToInt(it -> name(it).length()).max().orElse(0);
        int shapeWidth = shown.stream().mapToInt(it -> shape(it).length()).max().orElse(0);
        StringBuilder text = new StringBuilder(Text.printable(String.valueOf(file.getFileName())) + " holds:\n");
        for (Variable array : shown) {
            text.append("  " + padded(name(array), nameWidth) + "  " + padded(shape(array), shapeWidth) + "  "
                    + Text.printable(array.type())
                    + (array.ragged() ? "; elements differ in shape, so pick one" : "") + "\n");
        }
        return text + (shown.size() < arrays.size() ? "  and " + (arrays.size() - shown.size()) + " more\n" : "")
                + "\n";
    }

    static String reading(Inspection inspection) {
        TraceOverview survey = inspection.survey();
        LoadedTrace reading = inspection.reading();
        List<String> lines = new ArrayList<>();
        lines.add(Text.printable(TraceLoader.describe(survey.request().files(), reading)));
        if (survey.guessedAxes()) {
            lines.add("The axes " + survey.request().axes()
                    + " are a guess from the shape. If they are wrong, --set channel.axes.");
        }
        if (!survey.usersByBestSite().isEmpty()) {
            lines.add("Of the users that have a channel, the sites serve " + survey.usersByBestSite() + " best.");
        }
        lines.add("");
        lines.add(gains(reading, survey.request().selection().sites()));
        lines.add(correlation(reading.trace().placement(0)));

        List<String> warnings = new ArrayList<>(TraceWarnings.about(reading.trace()));
        TraceWarnings.aboutAgeing(reading.trace()).ifPresent(warnings::add);
        if (reading.sionnaTimeSteps() && !inspection.intervalGiven()) {
            warnings.add(TraceWarnings.SIONNA_TIME_STEPS);
        }
        lines.add("");
        lines.addAll(warnings.isEmpty() ? List.of("No warnings.") : warnings);
        lines.add("\n# Paste this into a scenario:");
        return String.join("\n", lines) + "\n" + inspection.keys();
    }

    static String noReading(BadInput refusal) {
        return "No reading could be guessed. " + Text.printable(String.valueOf(refusal.getMessage())) + "\n";
    }

    static String sayMore(String keys) {
        return "Say more with --set, and inspect it again.\n\n# A scenario needs this, and more:\n" + keys;
    }

    /** Under the numbers that the file gives its sites and users. */
    private static String gains(LoadedTrace reading, List<Integer> sites) {
        Trace trace = reading.trace().placement(0);
        StoredUsers stored = reading.placements().get(0);
        double[][] gains = trace.meanGains();
        List<Integer> best = trace.strongestCells();
        IntUnaryOperator site = cell -> sites.isEmpty() ? cell : sites.get(cell);
        TextTable<Integer> table = new TextTable<Integer>()
                .column("user", "", user -> stored.users().get(user));
        IntStream.range(0, Math.min(trace.cells(), MAX_SITES))
                .forEach(cell -> table.column(
                        "site " + site.applyAsInt(cell),
                        "dB",
                        user -> gains[user][cell] == 0
                                ? "none"
                                : String.format(Locale.ROOT, "%.1f", 10 * StrictMath.log10(gains[user][cell]))));
        table.column("best site", "", user -> site.applyAsInt(best.get(user)));
        boolean cut = trace.users() > MAX_USERS || trace.cells() > MAX_SITES;
        return "Mean gain" + (reading.trace().drops() > 1 ? " in the first drop" : "")
                + (cut ? ", of the first users and sites" : "") + ":\n"
                + table.render(IntStream.range(0, Math.min(trace.users(), MAX_USERS))
                        .boxed()
                        .toList());
    }

    private static String correlation(Trace trace) {
        List<LinkSamples> fading = IntStream.range(0, trace.cells() * trace.users())
                .mapToObj(link -> new LinkSamples(trace, link / trace.users(), link % trace.users(), 0, trace.frames()))
                .filter(link -> link.variance() > 0)
                .toList();
        if (fading.isEmpty()) {
            return "Correlation in time: the channel is static.";
        }
        StringJoiner text =
                new StringJoiner(", ", "Correlation in time, as the mean |ρ| of the links' varying part: ", ".");
        for (int lag : LAGS) {
            if (lag == 1 || 2 * lag <= trace.frames()) {
                double mean = fading.stream()
                        .map(link -> link.correlation(lag))
                        .mapToDouble(rho -> StrictMath.hypot(rho[0], rho[1]))
                        .average()
                        .orElseThrow();
                text.add(String.format(Locale.ROOT, "%.2f at %s", mean, Names.count(lag, "entry", "entries")));
            }
        }
        return text + (trace.frames() < 20 ? " Only " + trace.frames() + " entries, so that is rough." : "");
    }

    private static String name(Variable array) {
        return array.name().isEmpty() ? "one array" : Text.printable(array.name());
    }

    private static String shape(Variable array) {
        int[] shape = array.shape();
        String own = shape.length == array.cellAxes()
                ? ""
                : Variable.text(Arrays.copyOfRange(shape, array.cellAxes(), shape.length));
        return array.cellAxes() == 0 ? own : Variable.text(Arrays.copyOf(shape, array.cellAxes())) + " of " + own;
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length());
    }
}
