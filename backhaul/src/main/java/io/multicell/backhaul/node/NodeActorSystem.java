package io.multicell.backhaul.node;

import com.typesafe.config.ConfigFactory;
import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.NodeSettings;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** A process's actor system. Nodes run on a dispatcher of their own, because a solve holds its thread. Thread-safe. */
public final class NodeActorSystem implements AutoCloseable {
    private static final String CONFIG = """
            pekko.loglevel = WARNING
            pekko.daemonic = on
            pekko.logger-startup-timeout = 120s
            pekko.log-dead-letters = off
            pekko.coordinated-shutdown.run-by-jvm-shutdown-hook = off
            pekko.scheduler.tick-duration = 100ms
            pekko.actor.default-dispatcher.fork-join-executor { parallelism-min = 1, parallelism-max = 1 }
            pekko.actor.internal-dispatcher.fork-join-executor { parallelism-min = 1, parallelism-max = 1 }
            nodes { type = Dispatcher, executor = io.multicell.backhaul.node.NodeExecutor }
            nodes.threads =\s""";

    /** An agent that is stuck in a call must not hold the process up for longer. */
    private static final long SHUTDOWN_SECONDS = 2;

    private final ActorSystem<Void> system;
    private final Node.Factory factory;
    private final AtomicLong spawned = new AtomicLong();
    /** One for each node of a scheme with agents that has not yet shut down. */
    private final Map<Long, CompletableFuture<Boolean>> withAgents = new ConcurrentHashMap<>();

    public NodeActorSystem(Node.Factory factory, int threads) {
        this.factory = factory;
        system = ActorSystem.create(Behaviors.empty(), "multicell", ConfigFactory.parseString(CONFIG + threads));
        Thread[] running = new Thread[2 * Thread.activeCount()];
        Arrays.stream(running, 0, Thread.enumerate(running))
                .filter(thread -> thread.getName().matches("multicell-(scheduler|pekko).*"))
                .forEach(NodeActorSystem::leaveMemoryToProcess);
    }

    /** If a thread of Pekko's runs out of memory, it prints a stack trace and exits. The process can say what to do. */
    static void leaveMemoryToProcess(Thread thread) {
        Thread.UncaughtExceptionHandler ofProcess = Thread.getDefaultUncaughtExceptionHandler();
        Thread.UncaughtExceptionHandler ofPekko = thread.getUncaughtExceptionHandler();
        if (ofProcess != null && ofPekko != null) {
            thread.setUncaughtExceptionHandler((failed, error) ->
                    (error instanceof OutOfMemoryError ? ofProcess : ofPekko).uncaughtException(failed, error));
        }
    }

    /** Reads Pekko's default settings, which the library then keeps. */
    public static void preload() {
        ConfigFactory.defaultReference();
    }

    public ActorRef<NodeActor.Command> spawn(NodeId id, NodeSettings settings, EnvelopeSender sender) {
        long number = spawned.incrementAndGet();
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        if (settings.getAgents()) {
            withAgents.put(number, stopped);
        }
        return system.systemActorOf(
                NodeActor.create(id, settings, factory, sender, () -> {
                    withAgents.remove(number);
                    stopped.complete(true);
                }),
                id + "-" + number,
                DispatcherSelector.fromConfig("nodes"));
    }

    /** Lets agents that a failed run has left close, since the process may exit next. */
    @Override
    public void close() {
        system.terminate();
        withAgents.values().stream()
                .map(stopped -> stopped.completeOnTimeout(false, SHUTDOWN_SECONDS, TimeUnit.SECONDS))
                .toList()
                .forEach(CompletableFuture::join);
    }
}
