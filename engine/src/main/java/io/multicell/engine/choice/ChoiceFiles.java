package io.multicell.engine.choice;

import io.multicell.engine.files.Json;
import io.multicell.engine.files.ResultFolder;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.Numbers;
import io.multicell.engine.sweep.Grid;
import io.multicell.engine.sweep.SweepCsv;
import io.multicell.engine.sweep.SweepResult;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** choice.json, choice.csv, and each point's scenario for the scheme to run. */
final class ChoiceFiles {
    private static final String JSON = "choice.json";
    private static final String CSV = "choice.csv";
    private static final String REPORT = "report.html";
    private static final String BEST = "best(-\\d+)?\\.yaml";

    private ChoiceFiles() {}

    /** The last one marks the folder as complete. */
    static List<String> names(Grid grid) {
        List<String> names = new ArrayList<>();
        IntStream.range(0, grid.size()).forEach(point -> names.add(bestFile(grid.axes(), point)));
        names.addAll(List.of(ScenarioWriter.TRACE_FILE, CSV, REPORT, JSON));
        return names;
    }

    static boolean mayReplace(String name) {
        return name.matches(BEST + "|(best(-\\d+)?-)?" + Pattern.quote(ScenarioWriter.TRACE_FILE))
                || name.equals(CSV)
                || name.equals(REPORT)
                || name.equals(JSON);
    }

    private static String bestFile(List<SweepResult.VariedKey> axes, int point) {
        return axes.isEmpty() ? "best.yaml" : "best-" + point + ".yaml";
    }

    static void publish(ChoiceResult result, ChoiceReporter reporter, ResultFolder folder, Path out)
            throws IOException {
        Path staging = folder.staging();
        for (int point = 0; point < result.points().size(); point++) {
            Optional<Scenario> best = result.points().get(point).scenarioToRun();
            if (best.isPresent()) {
                save(best.get(), bestFile(result.axes(), point), folder);
            }
        }
        SweepCsv.write(
                staging.resolve(CSV),
                result.axes(),
                result.points().stream()
                        .map(point -> new SweepCsv.PointRows(
                                point.values(), point.choice().schemes()))
                        .toList());
        reporter.write(staging.resolve(REPORT), result);
        Json.write(staging.resolve(JSON), json(result));
        if (Files.deleteIfExists(out.resolve(JSON))) {
            // A winner of the choice that is being replaced must not pass for one of this.
            for (Path file : list(out)) {
                if (file.getFileName().toString().matches(BEST)) {
                    Files.delete(file);
                }
            }
        }
        folder.publish();
    }

    /** Points share the files that their scenarios name. One that differs from an earlier point's gets a name of its own. */
    private static void save(Scenario scenario, String name, ResultFolder folder) throws IOException {
        Path alone = Files.createDirectory(folder.staging().resolve("point"));
        try {
            ScenarioWriter.save(scenario, alone);
            String yaml = Files.readString(alone.resolve(ScenarioWriter.SCENARIO_FILE));
            Files.delete(alone.resolve(ScenarioWriter.SCENARIO_FILE));
            for (Path file : list(alone)) {
                String shared = file.getFileName().toString();
                Path taken = folder.staging().resolve(shared);
                String kept = Files.exists(taken) && Files.mismatch(file, taken) >= 0
                        ? name.replace(".yaml", "-") + shared
                        : shared;
                Files.move(file, folder.staging().resolve(kept), StandardCopyOption.REPLACE_EXISTING);
                folder.include(kept);
                yaml = yaml.replace(": " + shared, ": " + kept);
            }
            Files.writeString(folder.staging().resolve(name), yaml);
        } finally {
            for (Path file : list(alone)) {
                Files.delete(file);
            }
            Files.delete(alone);
        }
    }

    private static Map<String, @Nullable Object> json(ChoiceResult result) {
        Map<String, @Nullable Object> file = new LinkedHashMap<>();
        file.put("format", 1);
        Criteria criteria = result.criteria();
        for (Metric errors : List.of(Metric.SER, Metric.BER, Metric.BLER)) {
            boolean limited = !criteria.maximises() && criteria.limited() == errors;
            file.put(errors.label().field() + "_limit", limited ? Numbers.rounded(criteria.limit()) : null);
        }
        file.put("maximise", criteria.maximises() ? criteria.ranked().label().field() : null);
        file.put("rank", criteria.maximises() ? null : criteria.ranked().label().heading());
        file.put("max_backhaul_bit_s", criteria.maxBackhaulBps());
        Map<String, List<String>> tune = new LinkedHashMap<>();
        criteria.tune().forEach(key -> tune.put(key.key(), key.values()));
        file.put("tune", tune);
        file.put(
                "points",
                result.points().stream().map(point -> json(result, point)).toList());
        return file;
    }

    private static Map<String, @Nullable Object> json(ChoiceResult result, ChosenPoint point) {
        Map<String, String> vary = new LinkedHashMap<>();
        result.axes().forEach(axis -> vary.put(axis.key(), point.values().get(vary.size())));
        PointChoice choice = point.choice();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("vary", vary);
        fields.put("best", choice.best());
        fields.put("chosen", point.chosen().map(ChoiceEntry::name).orElse(null));
        fields.put("nearest", point.nearest().map(ChoiceEntry::name).orElse(null));
        fields.put("drops", choice.drops());
        fields.put("frames", choice.frames());
        fields.put("frames_played", choice.framesPlayed());
        fields.put("frames_without_racing", choice.framesWithoutRacing());
        fields.put("warnings", point.warnings());
        fields.put("schemes", choice.schemes());
        return fields;
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
