package io.multicell.engine.sweep;

import io.multicell.engine.results.Json;
import io.multicell.engine.results.ResultFolder;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.run.Runner;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Names;
import io.multicell.scenario.input.UserFiles;
import io.multicell.schemes.SchemeError;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One sweep in its folder: the points that it already has, those still to run, and its result files. */
public final class Sweep implements Closeable {
    private static final String CSV = "sweep.csv";
    /** The last one marks the folder as complete. */
    public static final List<String> FILES =
            List.of(ScenarioWriter.SCENARIO_FILE, ScenarioWriter.TRACE_FILE, "grid.json", "report.html", CSV);

    private final SweepPlan plan;
    private final List<String> fingerprints;
    private final Path out;
    private final Checkpoint checkpoint;
    private final Deque<Integer> remaining = new ArrayDeque<>();
    private final AtomicInteger finished = new AtomicInteger();

    /**
     * Checks every point, and only then takes the folder.
     *
     * @param vary each KEY=v1,v2,...
     * @param read gives the scenario under further KEY=VALUE settings
     * @param out null for a new folder
     * @param replace whether another sweep there may be overwritten
     */
    public Sweep(List<String> vary, Function<List<String>, Scenario> read, @Nullable Path out, boolean replace)
            throws IOException {
        plan = SweepPlan.of(Grid.parse(vary), read);
        fingerprints = plan.fingerprints();

        this.out = claim(out, replace);
        checkpoint = new Checkpoint(this.out);
        try {
            checkpoint.adopt(
                    new Checkpoint.Identity(
                            Fingerprints.ofBuild(), plan.grid().arguments(), Fingerprints.of(fingerprints)),
                    replace);
            for (int point = 0; point < points(); point++) {
                if (checkpoint.read(point) == null) {
                    remaining.add(point);
                } else {
                    finished.incrementAndGet();
                }
            }
        } catch (IOException | RuntimeException error) {
            checkpoint.close();
            throw error;
        }
    }

    public Path folder() {
        return out;
    }

    public int points() {
        return plan.points().size();
    }

    public int finishedPoints() {
        return finished.get();
    }

    public long framesLeft() {
        return remaining.stream()
                .map(plan.points()::get)
                .mapToLong(point -> point.episodes() * point.frames())
                .sum();
    }

    /** For any thread. */
    public String howToResume() {
        return finishedPoints() + " of " + points() + " points are kept; to resume, repeat the command with --out "
                + Names.shellWord(out.toString());
    }

    /**
     * Runs the remaining points, and writes the result files.
     *
     * @param notes takes a line for the user
     */
    public SweepResult run(Runner runner, SweepReporter reporter, Consumer<String> notes) throws IOException {
        try {
            runner.play(
                    remaining.stream().map(plan.points()::get).toList(),
                    SchemeResult::new,
                    new PointTotals(schemes -> save(remaining.removeFirst(), PointSummary.of(schemes))));
            SweepResult result = result();
            publish(result, reporter, notes);
            checkpoint.delete();
            return result;
        } catch (SchemeError mistake) {
            if (finishedPoints() == 0) {
                checkpoint.delete();
            }
            throw mistake;
        } catch (UncheckedIOException error) {
            throw stopped(Objects.requireNonNull(error.getCause()));
        } catch (IOException error) {
            throw stopped(error);
        }
    }

    @Override
    public void close() throws IOException {
        checkpoint.close();
    }

    private static Path claim(@Nullable Path out, boolean replace) throws IOException {
        // A sweep that was killed while it moved its files into place has left some of them.
        List<String> mustBeAbsent = out != null && Checkpoint.isIn(out) ? List.of(CSV) : FILES;
        try (ResultFolder trial = ResultFolder.claim(out, "sweep", mustBeAbsent, replace)) {
            return trial.publish();
        }
    }

    private void save(int point, PointSummary summary) {
        try {
            checkpoint.save(point, summary);
            finished.incrementAndGet();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** Every point is read back from its file, so a resumed sweep cannot differ from an uninterrupted one. */
    private SweepResult result() throws IOException {
        List<SweepResult.GridPoint> points = new ArrayList<>();
        for (int point = 0; point < points(); point++) {
            PointSummary summary = checkpoint.read(point);
            if (summary == null) {
                throw new IOException("the point " + plan.grid().name(point) + " has gone");
            }
            points.add(new SweepResult.GridPoint(
                    plan.grid().values(point),
                    summary.schemes(),
                    summary.ranking(),
                    plan.base().registry()));
        }
        return new SweepResult(plan.base(), plan.grid().axes(), points, plan.warnings());
    }

    private void publish(SweepResult result, SweepReporter reporter, Consumer<String> notes) throws IOException {
        try (ResultFolder folder = ResultFolder.claim(
                        out, "sweep", ScenarioWriter.withLinkTraces(plan.base(), FILES), true)
                .discardOnExit(() -> {})) {
            Path staging = folder.staging();
            ScenarioWriter.save(plan.base(), staging);
            boolean repeats = isRepeatedBy(staging.resolve(ScenarioWriter.SCENARIO_FILE));
            if (!repeats) {
                notes.accept("These keys act differently on the saved scenario.yaml. To repeat this sweep, keep its"
                        + " own command and files.");
            }
            Json.write(staging.resolve("grid.json"), gridFile(repeats));
            reporter.write(staging.resolve("report.html"), result);
            SweepCsv.write(staging.resolve(CSV), result);
            folder.publish();
        }
    }

    /** A resolved scenario has lost some of what a key can act on, such as the other variables of a trace's file. */
    private boolean isRepeatedBy(Path saved) {
        try {
            ScenarioReader reader =
                    new ScenarioReader(saved.toString(), plan.base().registry(), note -> {});
            return SweepPlan.of(plan.grid(), reader::with).fingerprints().equals(fingerprints);
        } catch (BadInput refused) {
            return false;
        }
    }

    private Map<String, @Nullable Object> gridFile(boolean repeats) {
        String plugins = plan.base().registry().plugins().stream()
                .map(plugin -> " --plugin " + Names.shellWord(plugin.file()))
                .collect(Collectors.joining());
        String command = plan.grid().arguments().stream()
                .map(argument -> " --vary " + Names.shellWord(argument))
                .collect(Collectors.joining("", "multicell sweep " + ScenarioWriter.SCENARIO_FILE, plugins));
        Map<String, @Nullable Object> file = new LinkedHashMap<>();
        file.put("format", 1);
        file.put("vary", plan.grid().axes());
        file.put("command", repeats ? command : null);
        return file;
    }

    private IOException stopped(IOException error) {
        return new IOException(out + ": " + UserFiles.cause(error) + "; " + howToResume(), error);
    }
}
