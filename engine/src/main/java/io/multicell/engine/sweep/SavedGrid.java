package io.multicell.engine.sweep;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.engine.files.ResultFolder;
import io.multicell.engine.sweep.SweepResult.VariedKey;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.UserFiles;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.traces.channel.NpyWriter;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Saves a sweep's scenario and the traces that its varied keys name, and finds the grid that repeats it from those. */
final class SavedGrid {
    private static final int DIGEST_DIGITS = 16;
    /** A link trace inside a value such as {@code {link: bs-0, trace: lte.csv}}. */
    private static final Pattern NESTED_TRACE =
            Pattern.compile("(?i)(trace[\"']?\\s*:\\s*)(\"[^\"]*\"|'[^']*'|[^,}\\]]+)");

    private final GridPlan plan;
    private final ResultFolder folder;
    private final Path staging;
    private final Fingerprints fingerprints = new Fingerprints();
    /** The name of each link trace's copy, by its source. */
    private final Map<Path, String> linkCopies = new HashMap<>();
    /** The same for channel traces, by the value of channel.file. */
    private final Map<String, String> channelCopies = new HashMap<>();

    SavedGrid(GridPlan plan, ResultFolder folder) {
        this.plan = plan;
        this.folder = folder;
        staging = folder.staging().toAbsolutePath();
    }

    /** Returns the grid that gives the same points in the results' folder, if there is one. */
    Optional<Grid> save() throws IOException {
        ScenarioWriter.save(plan.base(), staging);
        for (int point = 0; point < plan.points().size(); point++) {
            saveTraces(plan.points().get(point), plan.grid().values(point));
        }
        if (repeats(onCopies(name -> "'" + staging.resolve(name).toString().replace("'", "''") + "'"))) {
            return Optional.of(onCopies(name -> name));
        }
        boolean hasCopies = !linkCopies.isEmpty() || !channelCopies.isEmpty();
        return hasCopies && repeats(plan.grid()) ? Optional.of(plan.grid()) : Optional.empty();
    }

    private void saveTraces(Scenario point, List<String> values) throws IOException {
        for (LinkTrace trace : ScenarioWriter.linkTraces(point).values()) {
            linkCopies.put(trace.source().file(), trace.source().savedName());
            if (isNew(trace.source().savedName())) {
                ScenarioWriter.save(trace, staging);
            }
        }
        for (int axis = 0; axis < values.size(); axis++) {
            if (isChannelFile(plan.grid().axes().get(axis))
                    && point.channel() instanceof Scenario.TraceChannel traced
                    && !channelCopies.containsKey(values.get(axis))) {
                Trace trace = traced.trace();
                String name = "channel-" + fingerprints.of(trace).substring(0, DIGEST_DIGITS) + ".npy";
                channelCopies.put(values.get(axis), name);
                if (isNew(name)) {
                    NpyWriter.write(trace, staging.resolve(name));
                }
            }
        }
    }

    /** Makes the file one of the results, and says whether it is still to be written. */
    private boolean isNew(String name) {
        folder.include(name);
        return !Files.exists(staging.resolve(name));
    }

    /** @param spell turns a copy's name into a value */
    private Grid onCopies(UnaryOperator<String> spell) {
        List<VariedKey> axes = new ArrayList<>();
        for (VariedKey axis : plan.grid().axes()) {
            Set<String> values = new LinkedHashSet<>();
            for (String typed : axis.values()) {
                String saved = onCopies(axis, typed, spell);
                // Two files of one content have one copy, and a grid takes no value twice.
                for (int dots = 1;
                        values.contains(saved) && dots <= axis.values().size();
                        dots++) {
                    String prefix = "./".repeat(dots);
                    saved = onCopies(axis, typed, name -> spell.apply(prefix + name));
                }
                values.add(saved);
            }
            axes.add(new VariedKey(axis.key(), List.copyOf(values)));
        }
        return new Grid(axes);
    }

    private String onCopies(VariedKey axis, String value, UnaryOperator<String> spell) {
        String key = Names.fold(axis.key());
        if (isChannelFile(axis)) {
            return Optional.ofNullable(channelCopies.get(value)).map(spell).orElse(value);
        } else if (!key.startsWith("links")) {
            return value;
        } else if (key.endsWith(".trace")) {
            return linkCopy(value, spell);
        }
        return NESTED_TRACE
                .matcher(value)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + linkCopy(found.group(2), spell)));
    }

    private String linkCopy(String value, UnaryOperator<String> spell) {
        String name = value.strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
        try {
            return Optional.ofNullable(linkCopies.get(UserFiles.resolve(Path.of(""), name)))
                    .map(spell)
                    .orElse(value);
        } catch (BadInput noFileName) {
            return value;
        }
    }

    private static boolean isChannelFile(VariedKey axis) {
        return Names.fold(axis.key()).equals("channel.file");
    }

    /**
     * A resolved scenario has lost some of what a key can act on, such as the other variables of a trace's file. And a
     * relative path that holds here does not hold in the results' folder.
     */
    private boolean repeats(Grid grid) {
        try {
            ScenarioReader reader = new ScenarioReader(
                    staging.resolve(ScenarioWriter.SCENARIO_FILE).toString(),
                    plan.base().registry(),
                    note -> {});
            GridPlan again = GridPlan.of(grid, reader::with);
            return again.fingerprints().equals(plan.fingerprints())
                    && again.points().stream()
                            .flatMap(point -> ScenarioWriter.traceSources(point).stream())
                            .allMatch(Path::isAbsolute);
        } catch (BadInput refused) {
            return false;
        }
    }
}
