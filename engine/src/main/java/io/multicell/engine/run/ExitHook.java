package io.multicell.engine.run;

/** Until closed, runs a task if this process exits, as it does on Ctrl-C. */
public final class ExitHook implements AutoCloseable {
    private final Thread thread;

    public ExitHook(Runnable task) {
        thread = new Thread(task);
        Runtime.getRuntime().addShutdownHook(thread);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(thread);
        } catch (IllegalStateException exiting) {
            // The task is running.
        }
    }
}
