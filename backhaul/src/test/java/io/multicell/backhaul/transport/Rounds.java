package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.proto.wire.Deliver;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.LinkState;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Start;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.Wake;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Drives one session of {@link Chatter}s by hand, all at virtual time 0. */
public final class Rounds implements AutoCloseable {
    public static final int CELLS = 2;
    public static final NodeId BS_0 = NodeId.station(0);
    public static final NodeId BS_1 = NodeId.station(1);

    public final Session session;
    public final List<NodeId> nodes;
    /** Of every link, in the rounds to come. */
    public LinkState links = LinkState.getDefaultInstance();

    private long round;

    public Rounds(Transport transport, NodeSettings.Builder settings) {
        nodes = Topology.of(settings.build()).nodes();
        session = transport.open(settings.build(), nodes);
    }

    public static NodeSettings.Builder star(String scheme) {
        return NodeSettings.newBuilder().setScheme(scheme).setCells(CELLS);
    }

    public Session.Round start(List<NodeId> who, boolean restart) {
        return exchange(
                who, node -> Step.newBuilder().setStart(Start.newBuilder().setRestart(restart)));
    }

    public Session.Round start() {
        return start(nodes, false);
    }

    public Session.Round wake(List<NodeId> who) {
        return exchange(who, node -> Step.newBuilder().setWake(Wake.getDefaultInstance()));
    }

    /** Hands over all that was sent in an earlier round. */
    public Session.Round deliver(Session.Round earlier) {
        Map<NodeId, Deliver.Builder> due = new TreeMap<>();
        earlier.results()
                .forEach((from, result) -> result.getSentList()
                        .forEach(sent -> sent.getCopiesList()
                                .forEach(copy -> due.computeIfAbsent(
                                                NodeId.ofNumber(sent.getDestination()), to -> Deliver.newBuilder())
                                        .addEnvelopes(EnvelopeId.newBuilder()
                                                .setSource(from.number())
                                                .setSequence(copy.getSequence())))));
        return exchange(List.copyOf(due.keySet()), node -> Step.newBuilder().setDeliver(due.get(node)));
    }

    /** Everyone writes to its neighbours, and they read it. */
    public List<Fate> talk() {
        return fates(deliver(wake(nodes)));
    }

    public static List<Fate> fates(Session.Round round) {
        return round.results().values().stream()
                .flatMap(result -> result.getFatesList().stream())
                .toList();
    }

    @Override
    public void close() {
        session.close();
    }

    private Session.Round exchange(List<NodeId> who, Function<NodeId, Step.Builder> event) {
        round++;
        SortedMap<NodeId, Step> steps = new TreeMap<>();
        for (NodeId node : who) {
            Step.Builder step = event.apply(node).setRound(round);
            nodes.forEach(peer -> step.putLinks(peer.number(), links));
            steps.put(node, step.build());
        }
        return session.exchange(steps);
    }
}
