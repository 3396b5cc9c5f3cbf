package io.multicell.emulator.options;

import io.multicell.input.BadInput;
import picocli.CommandLine.Option;

/** How much of the machine a command uses. */
public final class ThreadOptions {
    private static final int MOST = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each core. Results do not depend on it.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public int count() {
        return checked(threads);
    }

    public static int checked(int threads) {
        if (threads < 1 || threads > MOST) {
            throw new BadInput("--threads: must be from 1 to " + MOST + ", not " + threads);
        }
        return threads;
    }
}
