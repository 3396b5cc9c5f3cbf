package io.multicell.engine.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/** Works on several threads but hands results over in order, so that no sum or file depends on which came first. */
public final class OrderedPool {
    /** Lets threads run ahead of one slow task, while bounding the results that wait. */
    private static final int WAITING_PER_THREAD = 8;

    private OrderedPool() {}

    /** Runs tasks 0 to count − 1. The consumer runs on the calling thread. A failure interrupts the other tasks. */
    public static <T> void run(int threads, long count, LongFunction<T> task, Consumer<T> consumer) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "multicell-worker");
            thread.setDaemon(true);
            return thread;
        });
        Deque<CompletableFuture<T>> pending = new ArrayDeque<>();
        try {
            for (long next = 0; next < count || !pending.isEmpty(); ) {
                while (next < count && pending.size() < WAITING_PER_THREAD * threads) {
                    long index = next++;
                    pending.add(CompletableFuture.supplyAsync(() -> task.apply(index), pool));
                }
                consumer.accept(pending.removeFirst().join());
            }
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        } finally {
            pool.shutdownNow();
        }
    }
}
