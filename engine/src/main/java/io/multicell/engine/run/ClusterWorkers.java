package io.multicell.engine.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Plays an episode's clusters side by side, on the threads that the other open episodes leave free. Thread-safe. */
final class ClusterWorkers {
    /** Threads outlast a frame, since each keeps a solver's workspace. */
    private static final ExecutorService POOL = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "multicell-clusters");
        thread.setDaemon(true);
        return thread;
    });

    private static final long LONGEST_WAIT_FOR_END_S = 2;

    private final int threads;
    private final AtomicInteger openEpisodes = new AtomicInteger();

    ClusterWorkers(int threads) {
        this.threads = threads;
    }

    /** For the wall clock, where no cluster may wait for another's thread. */
    static ClusterWorkers oneForEachCluster() {
        return new ClusterWorkers(Integer.MAX_VALUE);
    }

    void episodeOpened() {
        openEpisodes.incrementAndGet();
    }

    void episodeClosed() {
        openEpisodes.decrementAndGet();
    }

    /**
     * The results in order. A failure is that of the first cluster to have one, as it would be on one thread.
     *
     * @throws CancellationException if the calling thread is interrupted
     */
    <C, T> List<T> map(List<C> clusters, Function<C, T> task) {
        int share = Math.min(clusters.size(), threads / Math.max(1, openEpisodes.get()));
        if (share <= 1) {
            return clusters.stream().map(task).toList();
        }
        List<FutureTask<T>> tasks = clusters.stream()
                .map(cluster -> new FutureTask<>(() -> task.apply(cluster)))
                .toList();
        Queue<FutureTask<T>> waiting = new ConcurrentLinkedQueue<>(tasks);
        CountDownLatch ended = new CountDownLatch(share);
        for (int worker = 0; worker < share; worker++) {
            POOL.execute(() -> {
                for (FutureTask<T> next = waiting.poll(); next != null; next = waiting.poll()) {
                    next.run();
                }
                ended.countDown();
            });
        }
        try {
            List<T> results = new ArrayList<>();
            for (FutureTask<T> next : tasks) {
                results.add(next.get());
            }
            return results;
        } catch (ExecutionException failure) {
            stop(tasks, ended);
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause
                    ? cause
                    : new CompletionException(failure.getCause());
        } catch (InterruptedException interrupted) {
            stop(tasks, ended);
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while waiting for a cluster");
        }
    }

    /** The caller closes the clusters next, so it waits for their threads, but not for one that is stuck in a user's scheme. */
    private static void stop(List<? extends Future<?>> tasks, CountDownLatch ended) {
        tasks.forEach(task -> task.cancel(true));
        try {
            ended.await(LONGEST_WAIT_FOR_END_S, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
