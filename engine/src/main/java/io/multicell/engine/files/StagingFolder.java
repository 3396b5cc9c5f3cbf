package io.multicell.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The hidden folder in which results are made. Its owner locks a file in it. The system frees that lock however the owner
 * ends, so a later command can tell a folder in use from one that a kill left behind.
 */
final class StagingFolder {
    private static final Logger LOG = LoggerFactory.getLogger(StagingFolder.class);
    private static final String PREFIX = ".unfinished-";
    /** Once locked, it holds the name of the owner's marker file, a space, and the owner's machine. */
    private static final String LOCK = "owner.lock";
    /** The byte that is locked lies past the text, which Windows would otherwise let nobody read. */
    private static final int LOCKED_BYTE = 1024;
    /** Where no lock tells, a folder is abandoned once nothing in it has changed for this long. */
    private static final Duration IDLE = Duration.ofDays(1);
    /** This process's folders and their markers. To open and close one of their lock files would free the lock. */
    private static final Map<Path, String> OWN = new HashMap<>();

    private final Path path;
    private final Path realPath;
    private final FileChannel lock;

    /** @param marker the file that will mark the results as complete */
    StagingFolder(Path parent, String marker) throws IOException {
        path = Files.createTempDirectory(parent, PREFIX);
        realPath = path.toRealPath();
        synchronized (OWN) {
            OWN.put(realPath, marker);
        }
        lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            if (lock.tryLock(LOCKED_BYTE, 1, false) != null) {
                lock.write(ByteBuffer.wrap((marker + " " + machine()).getBytes(UTF_8)));
            }
        } catch (IOException noLocks) {
            LOG.debug("Could not lock {}", path, noLocks);
        }
    }

    Path path() {
        return path;
    }

    /** From here on, other commands leave the folder alone if it holds whole results. */
    void unlock() throws IOException {
        // The text goes first, or another process could find the lock free and take the folder for abandoned.
        if (lock.isOpen()) {
            // An interrupt would close the channel with its text still there.
            boolean interrupted = Thread.interrupted();
            try (lock) {
                lock.truncate(0);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
        Files.deleteIfExists(path.resolve(LOCK));
        synchronized (OWN) {
            OWN.remove(realPath);
        }
    }

    void delete() throws IOException {
        unlock();
        deleteTree(path);
    }

    /**
     * Removes the abandoned staging folders of a folder. Whatever cannot be read or removed stays.
     *
     * @param markers the files that mark results as complete
     * @return the marker of each staging folder that is in use
     */
    static List<String> removeAbandoned(Path parent, List<String> markers) {
        List<String> inUse = new ArrayList<>();
        for (Path folder : in(parent)) {
            try {
                synchronized (OWN) {
                    String own = OWN.get(folder.toRealPath());
                    (own == null ? removeIfAbandoned(folder, markers) : Optional.of(own)).ifPresent(inUse::add);
                }
            } catch (IOException | UncheckedIOException error) {
                LOG.debug("Left {} alone", folder, error);
            }
        }
        return inUse;
    }

    /** None if the folder cannot be listed. */
    static List<Path> in(Path parent) {
        try {
            return list(parent).stream()
                    .filter(entry -> entry.getFileName().toString().matches("\\" + PREFIX + "\\d+")
                            && Files.isDirectory(entry, NOFOLLOW_LINKS))
                    .toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }

    /** Returns its owner's marker if it is in use. */
    private static Optional<String> removeIfAbandoned(Path folder, List<String> markers) throws IOException {
        boolean ownerIsGone = false;
        if (Files.isRegularFile(folder.resolve(LOCK), NOFOLLOW_LINKS)) {
            try (FileChannel file = FileChannel.open(folder.resolve(LOCK))) {
                String[] owner = new String(Channels.newInputStream(file).readNBytes(LOCKED_BYTE), UTF_8).split(" ", 2);
                if (owner.length == 2 && file.tryLock(LOCKED_BYTE, 1, true) == null) {
                    return Optional.of(owner[0]);
                }
                // Some network file systems keep each machine's locks to itself.
                ownerIsGone = owner.length == 2 && file.size() > 0 && owner[1].equals(machine());
            }
        }
        if (ownerIsGone || (isIdle(folder) && markers.stream().noneMatch(name -> Files.exists(folder.resolve(name))))) {
            deleteTree(folder);
        }
        return Optional.empty();
    }

    private static boolean isIdle(Path folder) throws IOException {
        Instant since = Instant.now().minus(IDLE);
        for (Path entry :
                Stream.concat(Stream.of(folder), list(folder).stream()).toList()) {
            if (Files.getLastModifiedTime(entry, NOFOLLOW_LINKS).toInstant().isAfter(since)) {
                return false;
            }
        }
        return true;
    }

    /** Names the running Linux kernel, whose containers share their locks. Empty on other systems. */
    private static String machine() {
        try {
            return Files.readAllLines(Path.of("/proc/sys/kernel/random/boot_id"))
                    .get(0);
        } catch (IOException notLinux) {
            return "";
        }
    }

    private static void deleteTree(Path entry) throws IOException {
        if (Files.isDirectory(entry, NOFOLLOW_LINKS)) {
            for (Path inner : list(entry)) {
                deleteTree(inner);
            }
        }
        Files.deleteIfExists(entry);
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
