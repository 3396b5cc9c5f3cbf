package io.multicell.engine.run;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Step;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;

/** The embedded cluster, with each round passed through a function. A lost node is always ready to rejoin. */
record Intercepted(Transport cluster, BiFunction<SortedMap<NodeId, Step>, Session.Round, Session.Round> filter)
        implements Transport {
    Intercepted(BiFunction<SortedMap<NodeId, Step>, Session.Round, Session.Round> filter) {
        this(Played.CLUSTER, filter);
    }

    /** Loses a node once, after so many rounds. */
    static BiFunction<SortedMap<NodeId, Step>, Session.Round, Session.Round> losing(
            NodeId victim, AtomicInteger roundsLeft) {
        return (steps, round) -> {
            if (roundsLeft.getAndDecrement() != 0) {
                return round;
            }
            var survivors = new TreeMap<>(round.results());
            survivors.remove(victim);
            return new Session.Round(survivors, Set.of(victim));
        };
    }

    @Override
    public Session open(NodeSettings settings, List<NodeId> nodes) {
        Session real = cluster.open(settings, nodes);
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
        return cluster.socketCounts();
    }

    @Override
    public void close() {}
}
