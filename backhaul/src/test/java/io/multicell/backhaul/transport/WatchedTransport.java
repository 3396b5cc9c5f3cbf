package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;

/**
 * Passes everything on unchanged, and shows each step with its result to a watcher.
 *
 * @param watchers makes one for each session
 */
public record WatchedTransport(Transport watched, Function<NodeSettings, Watcher> watchers) implements Transport {
    public interface Watcher {
        /** It is called after each round, in the order of the nodes. */
        void see(NodeId node, Step step, StepResult result);
    }

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        Watcher watcher = watchers.apply(settings);
        Session session = watched.open(settings, nodes);
        return new Session() {
            @Override
            public Round exchange(SortedMap<NodeId, Step> steps) {
                Round round = session.exchange(steps);
                round.results().forEach((node, result) -> watcher.see(node, steps.get(node), result));
                return round;
            }

            @Override
            public boolean rejoin(NodeId node) {
                return session.rejoin(node);
            }

            @Override
            public void close() {
                session.close();
            }
        };
    }

    @Override
    public SocketCounts socketCounts() {
        return watched.socketCounts();
    }

    @Override
    public void close() {
        watched.close();
    }
}
