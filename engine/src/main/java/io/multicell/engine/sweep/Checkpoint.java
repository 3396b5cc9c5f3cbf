package io.multicell.engine.sweep;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.scenario.input.BadInput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An unfinished sweep's finished points, each in a file that is either whole or absent. One process has it at a time. */
final class Checkpoint implements Closeable {
    static final String FOLDER = "unfinished";

    private static final String IDENTITY = "identity.json";
    private static final String LOCK = "lock";
    private static final String PART = "next.part";
    private static final String README = "README.txt";
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(
                    DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

    /** What points must have in common to belong to one sweep. */
    record Identity(String build, List<String> grid, String scenarios) {}

    private final Path out;
    private final Path folder;
    private final FileChannel lock;

    Checkpoint(Path out) throws IOException {
        this.out = out;
        folder = Files.createDirectories(out.resolve(FOLDER));
        lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (!tryLock()) {
            lock.close();
            throw new BadInput("--out: another sweep is running in " + out);
        }
    }

    static boolean isIn(Path out) {
        return Files.exists(out.resolve(FOLDER).resolve(IDENTITY));
    }

    /** @param replace whether the points of some other sweep may be thrown away */
    void adopt(Identity identity, boolean replace) throws IOException {
        String other = isIn(out) ? difference(identity) : "";
        if (other == null) {
            return;
        } else if (!replace && !other.isEmpty() && !pointFiles().isEmpty()) {
            throw new BadInput("--out: " + out + " holds an unfinished sweep " + other
                    + "; repeat its command to resume it, name another folder, or add --force to start again");
        }
        deletePoints();
        Files.writeString(
                folder.resolve(README),
                "This sweep is unfinished. To resume it, repeat its command, with --out naming the folder above.\n");
        write(folder.resolve(IDENTITY), identity);
    }

    /** Null if the point is still to be run. */
    @Nullable
    PointSummary read(int point) throws IOException {
        try {
            return Files.exists(file(point)) ? JSON.readValue(file(point).toFile(), PointSummary.class) : null;
        } catch (JacksonException damaged) {
            return null;
        }
    }

    void save(int point, PointSummary summary) throws IOException {
        write(file(point), summary);
    }

    /** Once the results are in place. Files that are not ours stay. */
    void delete() throws IOException {
        deletePoints();
        for (String file : List.of(IDENTITY, PART, README, LOCK)) {
            Files.deleteIfExists(folder.resolve(file));
        }
        close();
        try (Stream<Path> others = Files.list(folder)) {
            if (others.findAny().isPresent()) {
                return;
            }
        }
        Files.delete(folder);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException byThisProcess) {
            return false;
        }
    }

    /** Of the sweep that is here from this one, or null if there is none. */
    private @Nullable String difference(Identity ours) throws IOException {
        Identity theirs;
        try {
            theirs = JSON.readValue(folder.resolve(IDENTITY).toFile(), Identity.class);
        } catch (JacksonException unknownLayout) {
            theirs = null;
        }
        if (theirs == null || !ours.build().equals(theirs.build())) {
            return "by another version or build of multicell";
        } else if (!ours.grid().equals(theirs.grid())) {
            return "of another grid";
        }
        return ours.scenarios().equals(theirs.scenarios()) ? null : "of another scenario or trace";
    }

    private void write(Path file, Object value) throws IOException {
        Path part = Files.write(folder.resolve(PART), JSON.writeValueAsBytes(value));
        try (FileChannel channel = FileChannel.open(part, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private void deletePoints() throws IOException {
        for (Path file : pointFiles()) {
            Files.delete(file);
        }
    }

    private List<Path> pointFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("point-\\d+\\.json"))
                    .toList();
        }
    }

    private Path file(int point) {
        return folder.resolve("point-" + point + ".json");
    }
}
