package io.multicell.engine.sweep;

import io.multicell.engine.files.Json;
import io.multicell.engine.results.OptionUse;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.run.Runner;
import io.multicell.input.Names;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.warnings.ClusterWarnings;
import io.multicell.scenario.warnings.ScenarioWarnings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sweep: it plays each point's scenario as it stands, and writes the result files. */
public final class Sweep implements Closeable {
    private static final String CSV = "sweep.csv";
    /** The last one marks the folder as complete. */
    public static final List<String> FILES =
            List.of(ScenarioWriter.SCENARIO_FILE, ScenarioWriter.TRACE_FILE, "grid.json", "report.html", CSV);

    private final boolean keep;
    private final GridPlan plan;
    private final GridFolder<PointSummary> folder;

    /**
     * Checks every point, and only then takes the folder.
     *
     * @param vary each KEY=v1,v2,...
     * @param read gives the scenario under further KEY=VALUE settings
     * @param keep whether the points are to be played with {@link #playAndKeep}
     */
    public Sweep(List<String> vary, Function<List<String>, Scenario> read, Destination to, boolean keep)
            throws IOException {
        this.keep = keep;
        plan = GridPlan.of(Grid.parse(vary), read);
        if (keep) {
            KeptPoints.checkFree(to);
        }
        folder = new GridFolder<>(
                plan,
                "sweep",
                keep ? "--keep" : "",
                PointSummary.class,
                ScenarioWriter.withLinkTraces(plan.base(), FILES),
                to);
    }

    public GridFolder<?> folder() {
        return folder;
    }

    public long framesLeft() {
        return folder.remaining().stream()
                .map(plan.points()::get)
                .mapToLong(point -> point.episodes() * point.frames())
                .sum();
    }

    /** Runs the remaining points. */
    public void play(Runner runner) throws IOException {
        Deque<Integer> remaining = new ArrayDeque<>(folder.remaining());
        folder.fill(() -> runner.play(
                remaining.stream().map(plan.points()::get).toList(),
                SchemeResult::new,
                new PointTotals(schemes -> folder.save(remaining.removeFirst(), PointSummary.of(schemes)))));
    }

    /** Runs the remaining points, one after another, and keeps each one's run files. */
    public void playAndKeep(KeptPoints kept) throws IOException {
        folder.fill(() -> folder.remaining()
                .forEach(point -> folder.save(point, kept.play(plan.points().get(point), folder.path(), point))));
    }

    /**
     * Writes the result files, once every point has run.
     *
     * @param notes takes a line for the user
     */
    public SweepResult finish(SweepReporter reporter, Consumer<String> notes) throws IOException {
        return folder.finish((points, files) -> {
            SweepResult result = result(points);
            Path staging = files.staging();
            Optional<Grid> repeating = new SavedGrid(plan, files).save();
            if (repeating.isEmpty()) {
                notes.accept("These keys act differently on the saved scenario.yaml. To repeat this sweep, keep its"
                        + " own command and files.");
            }
            List<Integer> stale = KeptPoints.beyond(keep ? points.size() : 0, folder.path());
            if (!stale.isEmpty()) {
                notes.accept("In " + folder.path().resolve(KeptPoints.FOLDER) + ", the folders from " + stale.get(0)
                        + " on are not from this sweep.");
            }
            Json.write(staging.resolve("grid.json"), gridFile(repeating));
            reporter.write(staging.resolve("report.html"), result);
            SweepCsv.write(staging.resolve(CSV), result);
            files.publish();
            return result;
        });
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }

    private SweepResult result(List<PointSummary> summaries) {
        List<SweepResult.GridPoint> points = new ArrayList<>();
        for (PointSummary summary : summaries) {
            points.add(new SweepResult.GridPoint(
                    plan.grid().values(points.size()),
                    summary.schemes(),
                    summary.ranking(),
                    plan.base().registry()));
        }
        List<String> warnings =
                new ArrayList<>(plan.warnings(point -> warnings(plan.points().get(point))));
        warnings.addAll(
                0,
                OptionUse.together(summaries.stream().map(PointSummary::options).toList())
                        .notes());
        if (mixesPowersUnasked()) {
            warnings.add(
                    0,
                    "The points do not compare: those with several clusters are at full power, and the others at the"
                            + " least; --set radio.power=full puts all alike");
        }
        return new SweepResult(plan.base(), plan.grid().axes(), points, warnings);
    }

    /** The default of radio.power follows the number of clusters. */
    private boolean mixesPowersUnasked() {
        return plan.points().stream()
                                .map(point -> point.radio().fullPower())
                                .distinct()
                                .count()
                        > 1
                && plan.points().stream().allMatch(point -> point.radio().fullPower() == point.hasSeveralClusters())
                && plan.grid().axes().stream()
                        .noneMatch(axis -> Names.fold(axis.key()).equals(Keys.POWER_USE.name()));
    }

    private static List<String> warnings(Scenario point) {
        return Stream.concat(ScenarioWarnings.of(point).stream(), ClusterWarnings.isolated(point).stream())
                .toList();
    }

    private Map<String, @Nullable Object> gridFile(Optional<Grid> repeating) {
        Map<String, @Nullable Object> file = new LinkedHashMap<>();
        file.put("format", 1);
        file.put("vary", plan.grid().axes());
        file.put("command", repeating.map(this::command).orElse(null));
        return file;
    }

    private String command(Grid grid) {
        String plugins = plan.base().registry().plugins().stream()
                .map(plugin -> " --plugin " + Names.shellWord(plugin.file()))
                .collect(Collectors.joining());
        return grid.arguments().stream()
                .map(argument -> " --vary " + Names.shellWord(argument))
                .collect(Collectors.joining("", "multicell sweep " + ScenarioWriter.SCENARIO_FILE, plugins));
    }
}
