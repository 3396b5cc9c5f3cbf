package io.multicell.emulator.live;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * How to reach a live cluster. Each leaves its own in a temporary file that only its user can read, and holds a lock on
 * that file, by which one left behind by a killed process is told apart.
 */
record LiveAddress(String url, String token) {
    private static final String PREFIX = "multicell-live-";
    /** Past the text, because on Windows a lock bars readers. */
    private static final long LOCKED_BYTE = 1 << 20;

    /** Closing withdraws it. A cluster runs on without one, since --url and --token still reach it. */
    Closeable post() {
        try {
            Path file = Files.createTempFile(folder(), PREFIX, ".url");
            file.toFile().deleteOnExit();
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
            channel.lock(LOCKED_BYTE, 1, false);
            channel.write(StandardCharsets.UTF_8.encode(url + "\n" + token + "\n"));
            return () -> {
                channel.close();
                Files.deleteIfExists(file);
            };
        } catch (IOException error) {
            LoggerFactory.getLogger(LiveAddress.class)
                    .warn("multicell fault will need --url and --token: {}", error.toString());
            return () -> {};
        }
    }

    /** This user's running clusters on this machine. */
    static List<LiveAddress> posted() {
        List<LiveAddress> contacts = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder(), PREFIX + "*.url")) {
            UserPrincipal user = user();
            for (Path file : files) {
                if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                        && Files.getOwner(file, LinkOption.NOFOLLOW_LINKS).equals(user)) {
                    read(file, contacts);
                }
            }
        } catch (IOException error) {
            LoggerFactory.getLogger(LiveAddress.class).info("Could not look for live clusters: {}", error.toString());
        }
        contacts.sort(Comparator.comparing(LiveAddress::url));
        return contacts;
    }

    private static void read(Path file, List<LiveAddress> contacts) throws IOException {
        List<String> lines = Files.readAllLines(file);
        // A file that is still empty may not be locked yet.
        if (lines.size() == 2) {
            if (isLocked(file)) {
                contacts.add(new LiveAddress(lines.get(0), lines.get(1)));
            } else {
                Files.deleteIfExists(file);
            }
        }
    }

    private static boolean isLocked(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return channel.tryLock(LOCKED_BYTE, 1, true) == null;
        } catch (OverlappingFileLockException byThisProcess) {
            return true;
        }
    }

    /** From a file of our own, since a container's user may have no name. */
    private static UserPrincipal user() throws IOException {
        Path probe = Files.createTempFile(folder(), PREFIX, ".owner");
        try {
            return Files.getOwner(probe);
        } finally {
            Files.delete(probe);
        }
    }

    private static Path folder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }
}
