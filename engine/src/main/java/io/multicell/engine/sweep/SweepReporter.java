package io.multicell.engine.sweep;

import java.io.IOException;
import java.nio.file.Path;

/** Writes a sweep's report.html. */
@FunctionalInterface
public interface SweepReporter {
    void write(Path file, SweepResult sweep) throws IOException;
}
