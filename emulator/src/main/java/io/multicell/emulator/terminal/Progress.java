package io.multicell.emulator.terminal;

import io.multicell.engine.run.ExitHook;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error if that is a terminal, and otherwise nothing. Thread-safe. */
public final class Progress implements AutoCloseable {
    private static final int COLUMNS = 79;

    private final PrintWriter err;
    private final @Nullable ProgressBar bar;
    private final ExitHook onExit;
    /** After Ctrl-C a redraw would land on the shell's prompt. */
    private volatile boolean exiting;

    public Progress(PrintWriter err, String things, long total) {
        this.err = err;
        onExit = new ExitHook(() -> exiting = true);
        bar = !onTerminal()
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(things)
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .setConsumer(new DelegatingProgressBarConsumer(this::redraw, COLUMNS))
                        .build();
    }

    public void step() {
        if (bar != null) {
            bar.step();
        }
    }

    /** A line of its own, which the bar then follows. */
    public void println(String line) {
        if (bar != null) {
            redraw(" ".repeat(COLUMNS) + "\r");
        }
        err.println(line);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            redraw(" ".repeat(COLUMNS) + "\r");
        }
        onExit.close();
    }

    /** Java cannot ask about standard error alone, so the launcher says. */
    @SuppressWarnings("SystemConsoleNull") // Only Java 22 to 24 have a console without a terminal.
    private static boolean onTerminal() {
        String told = System.getProperty("multicell.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    private void redraw(String line) {
        if (!exiting) {
            err.print("\r" + line);
            err.flush();
        }
    }
}
