package io.multicell.engine.sweep;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.engine.files.ResultFolder;
import io.multicell.input.BadInput;
import io.multicell.schemes.PluginId;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An unfinished grid's finished points, each in a file that is either whole or absent. */
final class Checkpoint<T> implements Closeable {
    private static final String FOLDER = ResultFolder.GRID_IDENTITY.getName(0).toString();
    private static final String IDENTITY = ResultFolder.GRID_IDENTITY.getName(1).toString();
    private static final String LOCK = "lock";
    private static final String README = "README.txt";
    private static final String POINTS = "point-\\d+\\.json";
    private static final String LEFTOVERS = "next.*\\.part|shard-[\\d_]+\\.log";
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(
                    DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

    /**
     * What points must have in common to belong together.
     *
     * @param work "sweep" or "choice"
     * @param options those of the command that a point's result depends on
     */
    record Identity(
            String build, String work, String options, List<String> grid, List<PluginId> plugins, String scenarios) {}

    private final Path out;
    private final Path folder;
    private final Identity identity;
    private final Class<T> type;
    private final FolderLock lock;
    private final Path part;

    /**
     * @param replace whether the points of some other grid may be thrown away
     * @param shared whether other shards may work here at the same time
     */
    Checkpoint(Path out, Identity identity, Class<T> type, boolean replace, boolean shared) throws IOException {
        this.out = out;
        this.identity = identity;
        this.type = type;
        folder = Files.createDirectories(out.resolve(FOLDER));
        part = folder.resolve(shared ? "next-" + UUID.randomUUID() + ".part" : "next.part");
        lock = new FolderLock(folder.resolve(LOCK));
        try {
            FileLock turn = lock.changing();
            try (turn) {
                adopt(replace);
                take(shared);
            }
        } catch (IOException | RuntimeException error) {
            lock.close();
            throw error;
        }
    }

    static boolean isIn(Path out) {
        return Files.exists(out.resolve(FOLDER).resolve(IDENTITY));
    }

    Path folder() {
        return folder;
    }

    /** Lets shards in, or shuts them out. */
    void hold(boolean shared) throws IOException {
        FileLock turn = lock.changing();
        try (turn) {
            take(shared);
        }
    }

    /** From one listing. Asking for each file would load a file server, and NFS remembers that a file was missing. */
    List<Integer> savedPoints() throws IOException {
        // The last step of another process may have removed the folder.
        return !Files.isDirectory(folder)
                ? List.of()
                : files("point-\\d{1,9}\\.json").stream()
                        .map(file ->
                                Integer.valueOf(file.getFileName().toString().replaceAll("\\D", "")))
                        .toList();
    }

    /** Null if the point is still to be run. */
    @Nullable
    T read(int point) throws IOException {
        try {
            return Files.exists(file(point)) ? JSON.readValue(file(point).toFile(), type) : null;
        } catch (JacksonException damaged) {
            return null;
        }
    }

    void save(int point, T result) throws IOException {
        write(file(point), result);
    }

    /** Once the results are in place. Files that are not ours stay. */
    void delete() throws IOException {
        deleteAll(POINTS + "|" + LEFTOVERS);
        for (String file : List.of(IDENTITY, README, LOCK)) {
            Files.deleteIfExists(folder.resolve(file));
        }
        close();
        if (files(".*").isEmpty()) {
            Files.delete(folder);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private void take(boolean shared) throws IOException {
        if (!lock.tryHold(shared)) {
            throw new BadInput("--out: another " + identity.work() + " is running in " + out);
        }
    }

    private void adopt(boolean replace) throws IOException {
        String other = isIn(out) ? difference() : "";
        if (other == null) {
            return;
        }
        // Alone, or a running shard of the other grid would go on to write its points among ours.
        take(false);
        if (!replace && !other.isEmpty() && !files(POINTS).isEmpty()) {
            throw new BadInput(
                    "--out: " + out + " holds an unfinished " + other
                            + "; repeat its command, on the same files, to resume it, name another folder, or add --force to start again");
        }
        deleteAll(POINTS);
        Files.writeString(
                folder.resolve(README),
                "This " + identity.work()
                        + " is unfinished. To resume it, repeat its command, with --out naming the folder above.\n");
        write(folder.resolve(IDENTITY), identity);
    }

    /** What is here, by how it differs from ours, or null if it does not. */
    private @Nullable String difference() throws IOException {
        Identity theirs;
        try {
            theirs = JSON.readValue(folder.resolve(IDENTITY).toFile(), Identity.class);
        } catch (JacksonException unknownLayout) {
            theirs = null;
        }
        if (theirs == null || !identity.build().equals(theirs.build())) {
            return identity.work() + " by another version or build of multicell";
        } else if (!identity.work().equals(theirs.work())) {
            return theirs.work();
        } else if (!identity.options().equals(theirs.options())) {
            return theirs.work()
                    + (theirs.options().isEmpty() ? " without " + identity.options() : " with " + theirs.options());
        } else if (!identity.grid().equals(theirs.grid())) {
            return theirs.work() + " of another grid";
        } else if (!identity.plugins().equals(theirs.plugins())) {
            return theirs.work() + pluginDifference(theirs.plugins());
        }
        return identity.equals(theirs) ? null : theirs.work() + " of another scenario or trace";
    }

    private String pluginDifference(List<PluginId> theirs) {
        List<String> names = theirs.stream().map(PluginId::file).toList();
        List<String> changed = identity.plugins().stream()
                .filter(plugin -> names.contains(plugin.file()) && !theirs.contains(plugin))
                .map(PluginId::file)
                .toList();
        if (!changed.isEmpty()) {
            return " whose plug-in has changed since it began: " + String.join(", ", changed);
        }
        return names.isEmpty() ? " without plug-ins" : " with other plug-ins: " + String.join(", ", names);
    }

    private void write(Path file, Object value) throws IOException {
        Files.write(part, JSON.writeValueAsBytes(value));
        try (FileChannel channel = FileChannel.open(part, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private void deleteAll(String names) throws IOException {
        for (Path file : files(names)) {
            Files.delete(file);
        }
    }

    private List<Path> files(String names) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(names))
                    .toList();
        }
    }

    private Path file(int point) {
        return folder.resolve("point-" + point + ".json");
    }
}
