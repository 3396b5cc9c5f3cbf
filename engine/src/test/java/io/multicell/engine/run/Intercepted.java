package io.multicell.engine.run;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Step;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BiFunction;

/** The embedded cluster, with each round passed through a function. A lost node is always ready to rejoin. */
record Intercepted(BiFunction<SortedMap<NodeId, Step>, Session.Round, Session.Round> filter) implements Transport {
    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        Session real = Played.CLUSTER.open(settings, nodes);
        return new Session() {
            @Override
            public Round exchange(SortedMap<NodeId, Step> steps) {
                return filter.apply(steps, real.exchange(steps));
            }

            @Override
            public boolean rejoin(NodeId node) {
                return true;
            }

            @Override
            public void close() {
                real.close();
            }
        };
    }

    @Override
    public SocketCounts socketCounts() {
        return Played.CLUSTER.socketCounts();
    }

    @Override
    public void close() {}
}
