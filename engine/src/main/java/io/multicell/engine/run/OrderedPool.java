package io.multicell.engine.run;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/** Works on several threads but hands results over in order, so that no sum or file depends on which came first. */
public final class OrderedPool {
    /** Lets threads run ahead of one slow task, while bounding the results that wait. */
    private static final int WAITING_PER_THREAD = 8;

    /** A task may be stuck in a user's scheme, which must not keep the failure from being told. */
    private static final Duration LONGEST_WAIT_FOR_END = Duration.ofSeconds(10);

    private OrderedPool() {}

    /**
     * Runs tasks 0 to count − 1. The consumer runs on the calling thread. A failure interrupts the other tasks, and is
     * thrown once they have ended.
     *
     * @throws CancellationException if the calling thread is interrupted, which ends the tasks in the same way
     */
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
                consumer.accept(pending.removeFirst().get());
            }
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause
                    ? cause
                    : new CompletionException(failure.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for a task");
        } finally {
            end(pool);
        }
    }

    /** An interrupt does not cut the wait short, and is left for the caller to see. */
    private static void end(ExecutorService pool) {
        pool.shutdownNow();
        long deadlineNs = System.nanoTime() + LONGEST_WAIT_FOR_END.toNanos();
        boolean interrupted = false;
        while (!pool.isTerminated() && deadlineNs - System.nanoTime() > 0) {
            try {
                pool.awaitTermination(deadlineNs - System.nanoTime(), TimeUnit.NANOSECONDS);
            } catch (InterruptedException again) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
