package io.multicell.emulator.options;

import io.multicell.input.BadInput;
import io.multicell.input.UserFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The single file that a command's --out names. */
public record OutFile(Path path) {
    public OutFile {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new BadInput(path + ": is not a file; --out needs a file's name");
        }
    }

    /** Null for standard output. */
    public static @Nullable OutFile named(@Nullable String name) {
        return name == null || name.equals("-") ? null : new OutFile(UserFiles.resolve(Path.of(""), name));
    }

    /** Refuses to take the place of a file that is being read, which not even --force asks for. */
    public void spare(List<Path> inputs) {
        if (inputs.stream().anyMatch(input -> isSame(path, input))) {
            throw new BadInput("--out: " + path + " is being read; name another file");
        }
    }

    /** False if either is missing. */
    static boolean isSame(Path a, Path b) {
        try {
            return Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    public Path realFolder() {
        try {
            return Objects.requireNonNull(path.toAbsolutePath().getParent()).toRealPath();
        } catch (IOException error) {
            throw unwritable(error);
        }
    }

    /** Through a draft, since an empty or partial file could pass for a whole one. */
    public void write(String text, boolean replace) throws IOException {
        Path draft =
                path.resolveSibling(".unfinished-" + ProcessHandle.current().pid());
        try {
            Files.writeString(draft, text, StandardOpenOption.CREATE_NEW);
            Files.move(draft, path, replace ? new CopyOption[] {StandardCopyOption.ATOMIC_MOVE} : new CopyOption[0]);
        } catch (FileAlreadyExistsException error) {
            throw new BadInput(path + ": exists already; name another with --out, or replace it with --force", error);
        } catch (FileSystemException error) {
            throw unwritable(error);
        } finally {
            if (Files.exists(draft)) {
                Files.delete(draft);
            }
        }
    }

    private BadInput unwritable(IOException error) {
        return new BadInput(path + ": cannot be written: " + UserFiles.cause(error), error);
    }
}
