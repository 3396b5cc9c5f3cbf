package io.multicell.emulator.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error if that is a terminal, and otherwise nothing. Thread-safe. */
final class Progress implements AutoCloseable {
    private static final int COLUMNS = 79;

    private final PrintWriter err;
    private final @Nullable ProgressBar bar;

    Progress(PrintWriter err, String things, long total) {
        this.err = err;
        bar = !onTerminal()
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(things)
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .setConsumer(new DelegatingProgressBarConsumer(line -> redraw(err, line), COLUMNS))
                        .build();
    }

    void step() {
        if (bar != null) {
            bar.step();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            redraw(err, " ".repeat(COLUMNS) + "\r");
        }
    }

    /** Java cannot ask about standard error alone, so the launcher says. */
    @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal.
    private static boolean onTerminal() {
        String told = System.getProperty("multicell.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    private static void redraw(PrintWriter err, String line) {
        err.print("\r" + line);
        err.flush();
    }
}
