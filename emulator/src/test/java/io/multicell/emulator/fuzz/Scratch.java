package io.multicell.emulator.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file for the readers that need one. */
final class Scratch {
    private static final Path FILE =
            Path.of("target", "fuzz-input-" + ProcessHandle.current().pid());

    private Scratch() {}

    static Path holding(byte[] bytes) throws IOException {
        FILE.toFile().deleteOnExit();
        return Files.write(FILE, bytes);
    }
}
