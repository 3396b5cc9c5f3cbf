package io.multicell.engine.results;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.engine.files.Json;
import io.multicell.engine.files.ResultFolder;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.RunRequest;
import io.multicell.engine.run.WallRun;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scenario.TimesCsv;
import io.multicell.scheme.Scheme;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers a run's episodes into its result files. */
public final class RunFiles {
    private static final String USERS = "users.csv";
    private static final List<String> FILES = List.of(
            "frames.csv",
            "links.csv",
            USERS,
            ResultFolder.USER_FRAMES,
            ResultFolder.MESSAGES,
            ResultFolder.LOGS,
            ScenarioWriter.SCENARIO_FILE,
            ScenarioWriter.TRACE_FILE,
            "measured.json",
            "report.html",
            "summary.json");

    private final Path folder;

    private final RunReporter reporter;
    private final RunRequest request;
    private final long beganNs = System.nanoTime();
    private final Map<Scheme, SchemeResult> results = new LinkedHashMap<>();
    private final List<Fault> outages = new ArrayList<>();
    private @Nullable WallRun wall;

    public RunFiles(RunRequest request, Path folder, RunReporter reporter) {
        this.folder = folder;
        this.reporter = reporter;
        this.request = request;
    }

    /** All that a run may write or replace, ending with the file that marks its folder as complete. */
    public static List<String> names(RunRequest request) {
        List<String> names = new ArrayList<>(ScenarioWriter.withLinkTraces(request.scenario(), FILES));
        if (request.onWallClock() || request.scenario().measuredTimes().file() != null) {
            names.add(0, TimesCsv.FILE);
        }
        return names;
    }

    /** The results then include this run's recording, and how well its clock did. */
    public void include(WallRun run) {
        wall = run;
    }

    /** Thread-safe. */
    public EpisodeRecorder open(EpisodeInfo episode) {
        try {
            return new EpisodeRecorder(
                    episode,
                    folder.resolve(episode.scheme().name() + "-" + episode.drop() + ".part"),
                    reporter,
                    request);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** Takes a closed log. They must come in order of scheme, then drop. */
    public void add(EpisodeRecorder log) {
        append(log.file(), "frames.csv");
        appendUsers(log.result());
        if (request.asksFor(RunRequest.ExtraFile.USER_FRAMES)) {
            append(log.userFramesFile(), ResultFolder.USER_FRAMES);
        }
        if (request.asksFor(RunRequest.ExtraFile.MESSAGES)) {
            append(log.messagesFile(), ResultFolder.MESSAGES);
        }
        if (Files.exists(log.logsFile())) {
            append(log.logsFile(), ResultFolder.LOGS);
        }
        SchemeResult earlier = results.putIfAbsent(log.result().scheme(), log.result());
        if (earlier != null) {
            earlier.add(log.result());
        }
        outages.addAll(log.outages());
    }

    private void appendUsers(SchemeResult drop) {
        try (Writer all =
                Files.newBufferedWriter(folder.resolve(USERS), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            if (results.isEmpty()) {
                all.write(UsersCsv.HEADER);
            }
            UsersCsv.writeDrop(all, drop.firstEpisode(), drop.users());
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private void append(Path part, String name) {
        boolean hasHeader = Files.exists(folder.resolve(name));
        try (BufferedReader rows = Files.newBufferedReader(part);
                Writer all = Files.newBufferedWriter(
                        folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            if (hasHeader) {
                // Only the first header is kept.
                rows.readLine();
            }
            rows.transferTo(all);
            Files.delete(part);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /**
     * Writes the remaining files, once every episode is closed and added.
     *
     * @param scenario with the frames and scripted faults that it really had
     */
    public RunResult finish(Scenario scenario, SocketCounts sockets) throws IOException {
        List<Fault> faults = new ArrayList<>(scenario.faults());
        faults.addAll(outages);
        Scenario asRun = scenario.asRun(scenario.drops(), scenario.frames(), faults);
        RunResult run = new RunResult(
                wall == null ? asRun : wall.record(asRun),
                List.copyOf(results.values()),
                sockets,
                wall == null ? Map.of() : wall.figures());
        LinksCsv.write(folder.resolve("links.csv"), run);
        ScenarioWriter.save(run.scenario(), folder);
        reporter.write(folder.resolve("report.html"), run);
        Json.write(folder.resolve("measured.json"), MeasuredJson.of(run, System.nanoTime() - beganNs, outages.size()));
        Json.write(folder.resolve("summary.json"), Summary.of(run.schemes()));
        return run;
    }
}
