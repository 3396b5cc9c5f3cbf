package io.multicell.controller.exchange;

import io.multicell.precoding.frame.FramePrecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Solves a frame's subbands side by side, for all the nodes of a process. Thread-safe. */
public final class SubbandWorkers {
    /** Each node solves on its own thread. */
    public static final SubbandWorkers NONE = new SubbandWorkers(1);

    /** An answer never depends on what a workspace solved before, so it does not matter which thread takes a subband. */
    private static final ThreadLocal<FramePrecoder> WORKSPACE = ThreadLocal.withInitial(FramePrecoder::new);

    private final ThreadPoolExecutor pool;

    /** Threads start when they are needed, and end when they are not. */
    public SubbandWorkers(int threads) {
        pool = new ThreadPoolExecutor(threads, threads, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, "multicell-subbands");
            thread.setDaemon(true);
            return thread;
        });
        pool.allowCoreThreadTimeOut(true);
    }

    public interface SubbandTask<T> {
        T solve(int subband, FramePrecoder workspace);
    }

    /** The results in order. A failure is that of the first subband to have one, as it would be on one thread. */
    public <T> List<T> solve(ClusterProtocol setup, int subbands, SubbandTask<T> task) {
        List<T> results = new ArrayList<>();
        if (subbands == 1 || pool.getCorePoolSize() == 1 || !setup.solvesInAnyOrder()) {
            for (int subband = 0; subband < subbands; subband++) {
                results.add(task.solve(subband, WORKSPACE.get()));
            }
            return results;
        }
        List<CompletableFuture<T>> pending = IntStream.range(0, subbands)
                .mapToObj(subband -> CompletableFuture.supplyAsync(() -> task.solve(subband, WORKSPACE.get()), pool))
                .toList();
        try {
            pending.forEach(result -> results.add(result.join()));
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
        return results;
    }

    /** The calling thread's. */
    public static FramePrecoder workspace() {
        return WORKSPACE.get();
    }
}
