package io.multicell.emulator.terminal;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Turns running out of memory, on whichever thread, into one line that says what to do. */
public final class OutOfMemory {
    private static final int MOST_CAUSES = 20;
    private static final int RESERVE_BYTES = 1 << 20;

    /** Made beforehand, since there may be no room for it when it is needed. */
    private static final String ADVICE = advice(Runtime.getRuntime().maxMemory());

    private static volatile @Nullable OutOfMemory ofProcess;

    private final PrintWriter err;
    private final int exitCode;
    private final Thread exit;
    private boolean told;

    /** Given up to make room for the message and for the removal of unfinished files. */
    @SuppressWarnings("UnusedVariable") // It works by being held.
    private volatile byte @Nullable [] reserve = new byte[RESERVE_BYTES];

    private OutOfMemory(PrintWriter err, int exitCode) {
        this.err = err;
        this.exitCode = exitCode;
        // A thread of its own, because the one that failed may be a shutdown hook, or be awaited by one.
        exit = new Thread(() -> System.exit(exitCode), "multicell-exit");
    }

    /** From here on, a thread that dies for want of memory ends the process, which might otherwise wait for it for ever. */
    public static void endsProcess(PrintWriter err, int exitCode) {
        ofProcess = new OutOfMemory(err, exitCode);
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            if (!endIfCauseOf(error)) {
                err.print("Exception in thread \"" + thread.getName() + "\" ");
                error.printStackTrace(err);
            }
        });
    }

    /** For an error that no caller will hear of. Returns whether the process is ending. */
    public static boolean endIfCauseOf(@Nullable Throwable error) {
        OutOfMemory process = ofProcess;
        if (process == null || !caused(error)) {
            return false;
        }
        try {
            if (process.tellOnce()) {
                process.exit.start();
            }
        } catch (OutOfMemoryError again) {
            Runtime.getRuntime().halt(process.exitCode);
        }
        return true;
    }

    public static boolean caused(@Nullable Throwable error) {
        Throwable cause = error;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
            if (cause instanceof OutOfMemoryError) {
                return true;
            }
            cause = cause.getCause();
        }
        return false;
    }

    /** For the command's own thread. */
    public static void tell(PrintWriter err) {
        OutOfMemory process = ofProcess;
        if (process == null) {
            err.println(ADVICE);
        } else {
            process.tellOnce();
        }
    }

    private synchronized boolean tellOnce() {
        reserve = null;
        if (told) {
            return false;
        }
        err.println(ADVICE);
        told = true;
        return true;
    }

    private static String advice(long heapBytes) {
        long mebibytes = heapBytes >> 20;
        return "multicell: out of memory, with " + mebibytes
                + " MiB for Java; give it more, as in MULTICELL_JAVA_OPTS=-Xmx" + (2 * mebibytes / 1024 + 1)
                + "g, or work on fewer drops at once with a lower --threads";
    }
}
