package io.multicell.scenario.keys;

import static io.multicell.input.Quantity.TIME;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.backhaul.link.TraceSettings;
import io.multicell.input.BadInput;
import io.multicell.input.UserFiles;
import io.multicell.traces.link.LinkTraceFiles;
import io.multicell.traces.link.TraceOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Reads and writes {@code trace} and the keys beside it, in {@code links} or in an override. */
public final class LinkTraceKeys {
    private static final String COLUMNS = "trace_columns";
    private static final String STEP = "trace_step";
    private static final String START = "trace_start";
    private static final String SPREAD = "spread";
    private static final long MAX_STEP_NS = 86_400_000_000_000L;

    static final List<String> BESIDE = List.of(COLUMNS, STEP, START);

    private LinkTraceKeys() {}

    /** Empty if the section has no {@code trace}. It takes nothing from another section, whose file may differ. */
    public static Optional<LinkTrace> read(YamlSection section, LinkTraceFiles files) {
        YamlValue value = section.get("trace");
        if (!value.given()) {
            section.forbid(BESIDE, "needs a trace beside it, and " + value.key() + " is not given");
            return Optional.empty();
        }
        TraceSettings settings = settings(section);
        if (value.is("none")) {
            return Optional.of(RowTrace.NONE);
        }
        Path file = value.parse(name -> UserFiles.resolve(value.node().origin().folder(), name));
        LinkTrace trace =
                value.placing(() -> files.read(file, new TraceOptions(settings.columns(), settings.stepNs())));
        if (settings.startNs().orElse(0) >= trace.periodNs()) {
            throw section.get(START)
                    .refusal("must be below " + TIME.format(trace.periodNs()) + ", the length of " + file.getFileName()
                            + "; its first row is time 0");
        }
        return Optional.of(trace.with(settings));
    }

    /** The keys beside {@code trace} that were given, each with its value as YAML. */
    public static Map<String, String> describe(TraceSettings settings) {
        Map<String, String> fields = new LinkedHashMap<>();
        if (!settings.columns().isEmpty()) {
            fields.put(
                    COLUMNS,
                    settings.columns().stream()
                            .map(title -> title.matches("(?i)(?!null$)[a-z]\\w*") ? title : OptionSection.quoted(title))
                            .toList()
                            .toString());
        }
        settings.stepNs().ifPresent(ns -> fields.put(STEP, TIME.format(ns)));
        settings.startNs().ifPresent(ns -> fields.put(START, TIME.format(ns)));
        if (settings.spread()) {
            fields.put(START, SPREAD);
        }
        return fields;
    }

    private static TraceSettings settings(YamlSection section) {
        YamlValue columns = section.get(COLUMNS);
        List<String> titles =
                columns.given() ? columns.words().stream().map(YamlValue::text).toList() : List.of();
        if (columns.given() && titles.isEmpty()) {
            throw columns.refusal("needs a word for each column, as in [time_s, skip, rtt_ms]");
        }
        YamlValue step = section.get(STEP);
        YamlValue start = section.get(START);
        boolean spread = start.given() && start.is(SPREAD);
        return new TraceSettings(
                titles,
                step.given() ? OptionalLong.of(step.whole(TIME, 1, MAX_STEP_NS)) : OptionalLong.empty(),
                start.given() && !spread ? OptionalLong.of(start.parse(LinkTraceKeys::startNs)) : OptionalLong.empty(),
                spread);
    }

    private static long startNs(String text) {
        try {
            return TIME.whole(text, 0, 1_000_000_000_000_000_000L);
        } catch (BadInput error) {
            throw new BadInput("is a time within the trace, or spread: " + error.getMessage());
        }
    }
}
