package io.multicell.engine.choice;

import java.io.IOException;
import java.nio.file.Path;

/** Writes a choice's report.html. */
@FunctionalInterface
public interface ChoiceReporter {
    void write(Path file, ChoiceResult choice) throws IOException;
}
