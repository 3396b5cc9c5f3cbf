package io.multicell.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Finds the files that users name, and says why one cannot be read. */
public final class UserFiles {
    private UserFiles() {}

    /** Relative to the folder. A shell leaves the ~ of {@code key=~/file} alone, so it is expanded here. */
    public static Path resolve(Path folder, String name) {
        try {
            Path path = name.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), name.substring(2))
                    : folder.resolve(name);
            // A scenario written on Windows may part its folders with backslashes.
            return Files.exists(path) || !name.contains("\\") ? path : folder.resolve(name.replace('\\', '/'));
        } catch (InvalidPathException error) {
            throw new BadInput(Names.quote(name) + " is not a file name here: " + error.getReason(), error);
        }
    }

    /** A whole text file, which may be a pipe. */
    public static String readText(Path file, int maxMebibytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((maxMebibytes << 20) + 1);
            if (bytes.length > maxMebibytes << 20) {
                throw new BadInput(file + ": is larger than the limit of " + maxMebibytes + " MiB");
            }
            return Text.decode(bytes);
        } catch (IOException error) {
            throw unreadable(file, error);
        }
    }

    public static BadInput unreadable(Path file, IOException error) {
        return new BadInput(file + ": " + (Files.isDirectory(file) ? "is a folder, not a file" : cause(error)), error);
    }

    /** In words, and without the file's name. */
    public static String cause(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(error instanceof FileSystemException system ? system.getReason() : error.getMessage());
    }
}
