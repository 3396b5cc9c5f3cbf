package io.multicell.engine.sweep;

import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.Run;
import io.multicell.engine.files.ResultFolder;
import io.multicell.engine.results.RunFiles;
import io.multicell.engine.results.RunReporter;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.RunRequest;
import io.multicell.input.BadInput;
import io.multicell.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Plays a sweep's points as whole runs, and keeps the files of each in points/N/. */
public record KeptPoints(Transport transport, int threads, Runnable frameDone, Supplier<RunReporter> reporters) {
    public static final String FOLDER = "points";

    /** Refuses to write among files that are not this sweep's. */
    static void checkFree(Destination to) {
        Path out = to.out();
        if (out == null) {
            return;
        }
        Path folder = out.resolve(FOLDER);
        if (Files.isRegularFile(folder)) {
            throw new BadInput("--keep: " + folder + " is a file, not a folder");
        } else if (!to.replace() && Files.exists(folder) && !Checkpoint.isIn(out)) {
            throw new BadInput("--out: " + out + " already holds " + FOLDER + "; name another folder, or add --force");
        }
    }

    /** The numbers of the runs there beyond so many, which an earlier sweep left. */
    static List<Integer> beyond(int kept, Path out) throws IOException {
        if (!Files.isDirectory(out.resolve(FOLDER))) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(out.resolve(FOLDER))) {
            return folders.map(folder -> folder.getFileName().toString())
                    .filter(name -> name.matches("\\d{1,9}"))
                    .map(Integer::valueOf)
                    .filter(point -> point >= kept)
                    .sorted()
                    .toList();
        }
    }

    /** The files are in place when this returns, so a point that counts as finished always has them. */
    PointSummary play(Scenario scenario, Path out, int point) {
        RunRequest request = new RunRequest(scenario, RunRequest.ClockChoice.VIRTUAL, Set.of());
        Path path = out.resolve(FOLDER).resolve(Integer.toString(point));
        try (ResultFolder folder =
                ResultFolder.claim(path, "run", RunFiles.names(request), true).discardOnExit(() -> {})) {
            RunResult result = new Run(request, transport, folder.staging(), reporters.get()).play(threads, frameDone);
            folder.publish();
            return PointSummary.of(result.schemes());
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
