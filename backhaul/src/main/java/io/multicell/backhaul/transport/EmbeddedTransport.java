package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Node;
import io.multicell.backhaul.node.NodeActor;
import io.multicell.backhaul.node.NodeActorSystem;
import io.multicell.backhaul.node.NodeExecutor;
import io.multicell.proto.wire.Envelope;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.pekko.actor.typed.ActorRef;

/** Every node as an actor in this process. */
public final class EmbeddedTransport implements Transport {
    /** A round that is quicker than this would lose more by waking other threads than it could gain. */
    private static final long WORTH_SHARING_NS = 300_000;

    private final NodeActorSystem actors;
    private final int threads;
    private final AtomicInteger openSessions = new AtomicInteger();

    public EmbeddedTransport(Node.Factory factory, int threads) {
        this.threads = threads;
        actors = new NodeActorSystem(factory, threads);
    }

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        EmbeddedSession session = new EmbeddedSession(settings.getScheme());
        nodes.forEach(id -> session.nodes.put(id, actors.spawn(id, settings, session::send)));
        openSessions.incrementAndGet();
        return session;
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public SocketCounts socketCounts() {
        return SocketCounts.NONE;
    }

    @Override
    public void close() {
        actors.close();
    }

    private final class EmbeddedSession implements Session {
        private final Map<NodeId, ActorRef<NodeActor.Command>> nodes = new ConcurrentHashMap<>();
        private final String scheme;
        /** The real time of the last round of each kind. It picks threads, and so cannot reach a result. */
        private final Map<Step.EventCase, Long> lastTookNs = new EnumMap<>(Step.EventCase.class);

        private EmbeddedSession(String scheme) {
            this.scheme = scheme;
        }

        /** A local tell is in the mailbox when it returns, so the envelope is ahead of any later step. */
        private void send(NodeId to, Envelope envelope) {
            tell(to, new NodeActor.Hold(envelope));
        }

        @Override
        public Round exchange(SortedMap<NodeId, Step> steps) {
            SortedMap<NodeId, CompletableFuture<StepResult>> pending = new TreeMap<>();
            Runnable sends = () -> steps.forEach((id, step) -> {
                CompletableFuture<StepResult> result = new CompletableFuture<>();
                pending.put(id, result);
                tell(id, new NodeActor.Perform(step, result));
            });
            // Other threads help only while the sessions are too few to keep the cores busy.
            if (openSessions.get() >= threads || steps.size() < 2) {
                NodeExecutor.runHere(sends);
                return await(pending);
            }
            Step.EventCase kind = steps.values().iterator().next().getEventCase();
            long beganNs = System.nanoTime();
            if (lastTookNs.getOrDefault(kind, Long.MAX_VALUE) < WORTH_SHARING_NS) {
                NodeExecutor.runHere(sends);
            } else {
                sends.run();
            }
            Round round = await(pending);
            lastTookNs.put(kind, System.nanoTime() - beganNs);
            return round;
        }

        private Round await(SortedMap<NodeId, CompletableFuture<StepResult>> pending) {
            SortedMap<NodeId, StepResult> results = new TreeMap<>();
            for (Map.Entry<NodeId, CompletableFuture<StepResult>> result : pending.entrySet()) {
                try {
                    results.put(result.getKey(), result.getValue().join());
                } catch (CompletionException thrown) {
                    TransportFailure failure =
                            TransportFailure.ofNode(result.getKey(), scheme, String.valueOf(thrown.getCause()));
                    failure.initCause(thrown.getCause());
                    throw failure;
                }
            }
            return new Round(results, Set.of());
        }

        @Override
        public boolean rejoin(NodeId node) {
            throw new IllegalStateException("an embedded node is never lost");
        }

        @Override
        public void close() {
            openSessions.decrementAndGet();
            nodes.values().forEach(actor -> actor.tell(new NodeActor.Stop()));
        }

        private void tell(NodeId id, NodeActor.Command command) {
            Objects.requireNonNull(nodes.get(id)).tell(command);
        }
    }
}
