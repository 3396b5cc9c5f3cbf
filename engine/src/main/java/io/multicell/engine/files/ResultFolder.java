package io.multicell.engine.files;

import io.multicell.engine.run.ExitHook;
import io.multicell.input.BadInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Where results go. They are written to a hidden subfolder and moved out only when all are whole, so a full disk or an
 * interruption leaves nothing that looks complete, and loses no earlier result.
 */
public final class ResultFolder implements AutoCloseable {
    /** The log of messages, which a run writes only on request. */
    public static final String MESSAGES = "messages.csv";

    /** Each user's scores in each frame, which a run writes only on request. */
    public static final String USER_FRAMES = "user-frames.csv";

    /** What schemes logged, which a run writes only if any did. */
    public static final String LOGS = "logs.csv";

    /** Where a sweep or a choice keeps its points until it is complete, and the file there that says which it is. */
    public static final Path GRID_IDENTITY = Path.of("unfinished", "identity.json");

    private static final Path DEFAULT_PARENT = Path.of("results");
    private static final int CLEAN_UP_ATTEMPTS = 5;

    /** Of a run, a sweep, a choice and a reproduction. Their other files share names, so even --force must not mix them. */
    private static final List<String> MARKERS = List.of("summary.json", "sweep.csv", "choice.json", "claims.csv");

    private static final List<String> GRID_MARKERS = List.of("sweep.csv", "choice.json");

    private final Path path;
    private final StagingFolder stagingFolder;
    private final Path staging;
    private final List<String> files;
    private final boolean replace;
    private final boolean created;
    private @Nullable ExitHook onExit;
    private boolean done;

    private ResultFolder(Path path, boolean created, List<String> files, boolean replace) throws IOException {
        this.path = path;
        this.created = created;
        this.files = new ArrayList<>(files);
        this.replace = replace;
        stagingFolder = new StagingFolder(path, files.get(files.size() - 1));
        staging = stagingFolder.path();
    }

    /**
     * Makes sure, before any work, that the results will have somewhere to go.
     *
     * @param out null for a new folder under results/, named by the prefix and the time
     * @param files all that may be written, ending with the one that marks the folder as complete
     * @param replace whether earlier results there may be overwritten
     */
    public static ResultFolder claim(@Nullable Path out, String prefix, List<String> files, boolean replace) {
        try {
            if (out == null) {
                removeAbandonedDefaults();
                return new ResultFolder(createFresh(prefix), true, files, false);
            }
            if (GRID_MARKERS.stream().noneMatch(files::contains) && Files.exists(out.resolve(GRID_IDENTITY))) {
                throw new BadInput("--out: " + out
                        + " holds a sweep or choice that is running or unfinished; name another" + " folder, or delete "
                        + out.resolve(GRID_IDENTITY.getName(0)) + " to give its points up");
            }
            List<String> underWay = StagingFolder.removeAbandoned(out, MARKERS);
            for (String marker : MARKERS) {
                if (!files.contains(marker) && underWay.contains(marker)) {
                    throw new BadInput(
                            "--out: another command is making its " + marker + " in " + out + "; name another folder");
                }
                if (!files.contains(marker) && Files.exists(out.resolve(marker))) {
                    throw new BadInput(
                            "--out: " + out + " holds another command's " + marker + "; name another folder");
                }
            }
            for (String file : files) {
                if (!replace && Files.exists(out.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                    throw new BadInput(
                            "--out: " + out + " already holds " + file + "; name another folder, or add --force");
                }
            }
            boolean created = !Files.exists(out);
            return new ResultFolder(
                    Files.isDirectory(out) ? out : Files.createDirectories(out), created, files, replace);
        } catch (IOException error) {
            throw new BadInput(
                    "--out: cannot write to " + (out == null ? DEFAULT_PARENT : out) + ": " + cause(error), error);
        }
    }

    /** Nobody names such a folder again, so a kill would leave it for ever. */
    private static void removeAbandonedDefaults() {
        try {
            for (Path folder : StagingFolder.list(DEFAULT_PARENT)) {
                if (folder.getFileName().toString().matches("[a-z]+-\\d{8}-\\d{6}(-\\d+)?")
                        && !StagingFolder.in(folder).isEmpty()) {
                    StagingFolder.removeAbandoned(folder, MARKERS);
                    if (StagingFolder.list(folder).isEmpty()) {
                        Files.deleteIfExists(folder);
                    }
                }
            }
        } catch (IOException | UncheckedIOException error) {
            LoggerFactory.getLogger(ResultFolder.class).debug("Could not tidy {}", DEFAULT_PARENT, error);
        }
    }

    /** Makes a new folder under results/, named by the prefix and the time. */
    private static Path createFresh(String prefix) throws IOException {
        if (!Files.isDirectory(DEFAULT_PARENT)) {
            Files.createDirectories(DEFAULT_PARENT);
        }
        String name = prefix + "-"
                + LocalDateTime.now(ZoneId.systemDefault())
                        .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
        for (int copy = 1; ; copy++) {
            try {
                return Files.createDirectory(DEFAULT_PARENT.resolve(copy == 1 ? name : name + "-" + copy));
            } catch (FileAlreadyExistsException taken) {
                // Another run began in the same second.
            }
        }
    }

    /** Has Ctrl-C remove whatever is unfinished, and then call back if there was any. */
    public ResultFolder discardOnExit(Runnable discarded) {
        onExit = new ExitHook(() -> {
            if (discard()) {
                discarded.run();
            }
        });
        return this;
    }

    /** Write the files here. */
    public Path staging() {
        return staging;
    }

    /** Adds a file whose name was not known when the folder was claimed. */
    public synchronized void include(String file) {
        if (!files.contains(file)) {
            files.add(0, file);
        }
    }

    /** Moves the files into place, and returns their folder. */
    public synchronized Path publish() throws IOException {
        if (done) {
            throw new IOException("interrupted, so no results were written");
        }
        List<String> written = files.stream()
                .filter(file -> Files.exists(staging.resolve(file)))
                .toList();
        for (String file : written) {
            // Some file systems report a full disk only now.
            try (FileChannel channel = FileChannel.open(staging.resolve(file), StandardOpenOption.WRITE)) {
                channel.force(true);
            }
        }
        stagingFolder.unlock();
        for (int i = written.size() - 1; replace && i >= 0; i--) {
            Files.deleteIfExists(path.resolve(written.get(i)));
        }
        for (String optional : List.of(MESSAGES, USER_FRAMES, LOGS)) {
            if (replace && files.contains(optional)) {
                // An earlier run's file would pass for this one's.
                Files.deleteIfExists(path.resolve(optional));
            }
        }
        // From here on the files are whole, and are kept even if they cannot be moved.
        done = true;
        try {
            for (String file : written) {
                Files.move(staging.resolve(file), path.resolve(file));
            }
        } catch (FileAlreadyExistsException taken) {
            throw new IOException(
                    taken.getFile() + " appeared during the run, so the results are in " + staging, taken);
        }
        Files.delete(staging);
        return path;
    }

    @Override
    public void close() {
        discard();
        if (onExit != null) {
            onExit.close();
        }
    }

    private synchronized boolean discard() {
        boolean unfinished = !done;
        // Workers may still be making files.
        for (int attempt = 1; !done; attempt++) {
            try {
                stagingFolder.delete();
                done = true;
                if (created && StagingFolder.list(path).isEmpty()) {
                    Files.delete(path);
                }
            } catch (IOException | UncheckedIOException error) {
                if (attempt == CLEAN_UP_ATTEMPTS) {
                    LoggerFactory.getLogger(ResultFolder.class)
                            .warn("Could not remove {}: {}", staging, error.toString());
                    done = true;
                }
            }
        }
        return unfinished;
    }

    private static String cause(IOException error) {
        if (error instanceof FileAlreadyExistsException) {
            return error.getMessage() + " is a file, not a folder";
        }
        return error instanceof AccessDeniedException ? "permission denied" : String.valueOf(error.getMessage());
    }
}
