package io.multicell.backhaul.node;

import com.typesafe.config.Config;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.dispatch.DispatcherPrerequisites;
import org.apache.pekko.dispatch.ExecutorServiceConfigurator;
import org.apache.pekko.dispatch.ExecutorServiceFactory;
import org.jspecify.annotations.Nullable;

/**
 * The executor of the nodes' dispatcher: a pool of threads, unless the sender offers its own. Most steps take less time than
 * waking another thread does. Pekko makes it by reflection, which is why it is public.
 */
public final class NodeExecutor extends ExecutorServiceConfigurator {
    /** The mailboxes that this thread has offered to run. */
    private static final ThreadLocal<@Nullable Deque<Runnable>> OWN_WORK = new ThreadLocal<>();

    private final int threads;

    public NodeExecutor(Config config, DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
        threads = config.getInt("threads");
    }

    /** Sends messages, then runs on this thread the actors that they wake, and those that these wake in turn. */
    public static void runHere(Runnable sends) {
        Deque<Runnable> work = new ArrayDeque<>();
        OWN_WORK.set(work);
        try {
            sends.run();
            while (!work.isEmpty()) {
                work.removeFirst().run();
            }
        } finally {
            OWN_WORK.set(null);
        }
    }

    @Override
    public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threadFactory) {
        ThreadFactory withProcessHandler = work -> {
            Thread thread = threadFactory.newThread(work);
            NodeActorSystem.leaveMemoryToProcess(thread);
            return thread;
        };
        return () ->
                new ThreadPoolExecutor(
                        threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), withProcessHandler) {
                    @Override
                    public void execute(Runnable mailbox) {
                        Deque<Runnable> work = OWN_WORK.get();
                        if (work == null) {
                            super.execute(mailbox);
                        } else {
                            work.add(mailbox);
                        }
                    }
                };
    }
}
