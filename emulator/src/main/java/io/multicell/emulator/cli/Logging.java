package io.multicell.emulator.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import org.slf4j.LoggerFactory;

/** Raises the project's own log level above the warnings that logback.xml allows. */
final class Logging {
    private Logging() {}

    static void setVerbosity(int verbosity) {
        if (verbosity > 0 && LoggerFactory.getLogger("io.multicell") instanceof Logger logger) {
            logger.setLevel(verbosity == 1 ? Level.INFO : Level.DEBUG);
        }
    }
}
