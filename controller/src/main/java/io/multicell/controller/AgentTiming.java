package io.multicell.controller;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.PeerMessage;
import io.multicell.scheme.ClusterShape;
import io.multicell.schemes.solver.AgentAdapter;
import io.multicell.schemes.solver.WatchedOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** How long agents' messages take at worst on the base links. In one exchange, each agent sends one to every peer. */
final class AgentTiming {
    private static final int WARM_UP_FRAMES = 20;
    private static final int WARM_UP_DELAYS = 4;

    private record Shape(int cells, int antennas, int[] serving, int subbands, int periods, Map<String, Object> options)
            implements ClusterShape {}

    private final ClusterProtocol setup;
    private final AgentAdapter agents;

    AgentTiming(ClusterProtocol setup, AgentAdapter agents) {
        this.setup = setup;
        this.agents = agents;
    }

    int exchanges() {
        return agents.exchanges(setup.options());
    }

    /** What the scheme asks for. It is whole frames. */
    long warmUpNs(BaseLinks links) {
        if (!agents.warmUp()) {
            return 0;
        }
        long frameNs = setup.settings().getFrameNs();
        long longestNs = longestNs(false, hop -> links.of(hop).worstFlightNs(0));
        return WARM_UP_FRAMES * frameNs + ProtocolTiming.wholeFrames(WARM_UP_DELAYS * longestNs, frameNs);
    }

    /**
     * Time for all exchanges in a row. Where those outlast a frame, the exchanges of the frames before and after share their
     * queues. Each such frame is allowed to hold this one up once, since the two then follow each other.
     */
    long leadNs(BaseLinks links) {
        int bytes = messageBytes();
        int exchanges = exchanges();
        long exchangeNs = longestNs(true, hop -> hopNs(links, hop, bytes));
        long frameNs = setup.settings().getFrameNs();
        if (setup.topology().links().stream().anyMatch(hop -> exchanges * queuedNs(links, hop, bytes) > frameNs)) {
            // No lead helps a link that is overloaded.
            return exchanges * exchangeNs;
        }
        long queuedNs = longestNs(true, hop -> queuedNs(links, hop, bytes) + links.plannedWaitNs(hop));
        long framesEachSide = Math.min(exchanges - 1, ((exchanges - 1) * exchangeNs + queuedNs) / frameNs);
        return exchanges * exchangeNs + 2 * framesEachSide * queuedNs;
    }

    /** By link: its part of all exchanges. */
    Map<LinkId, Long> latenciesNs(BaseLinks links) {
        int bytes = messageBytes();
        int exchanges = exchanges();
        return setup.topology().links().stream()
                .collect(Collectors.toMap(link -> link, link -> exchanges * hopNs(links, link, bytes)));
    }

    /** From an exchange's first message entering a link until its last is across. */
    private long hopNs(BaseLinks links, LinkId hop, int bytes) {
        return queuedNs(links, hop, bytes) + links.of(hop).worstFlightNs(bytes);
    }

    private long queuedNs(BaseLinks links, LinkId hop, int bytes) {
        long ownNs = messagesOnLink() * links.of(hop).serialisationNs(bytes);
        if (hop.from().isStation()) {
            return ownNs;
        }
        // A relay passes on duplicates too.
        return ProtocolTiming.heartbeatNs(setup, links, hop) + (duplicatesToward(hop.from(), links) ? 2 : 1) * ownNs;
    }

    /** By link: what one exchange puts on it. Empty if the scheme has none. */
    Map<LinkId, Integer> exchangeBytes() {
        Map<LinkId, Integer> bytes = new HashMap<>();
        if (exchanges() > 0) {
            int onLink = messagesOnLink() * messageBytes();
            setup.topology().links().forEach(link -> bytes.put(link, onLink));
        }
        return bytes;
    }

    /** In a star, a base station's messages to all its peers share one link, and so do theirs to it. */
    private int messagesOnLink() {
        return setup.topology().hasController() ? setup.settings().getCells() - 1 : 1;
    }

    private boolean duplicatesToward(NodeId relay, BaseLinks links) {
        return setup.topology().stations().stream()
                .anyMatch(station -> links.of(new LinkId(station, relay)).duplicate() > 0);
    }

    /** Asks the scheme for its sizes once more, and watches which options it reads to answer. */
    List<String> optionsRead() {
        WatchedOptions watched = new WatchedOptions(WatchedOptions.unwatched(setup.options()));
        if (agents.exchanges(watched) > 0) {
            agents.messageBytes(shape(watched));
        }
        return watched.takeRead();
    }

    private ClusterShape shape(Map<String, Object> options) {
        NodeSettings settings = setup.settings();
        return new Shape(
                settings.getCells(),
                settings.getAntennas(),
                settings.getServingList().stream().mapToInt(Integer::intValue).toArray(),
                setup.subbands().count(),
                setup.subbands().subcarriers() * settings.getSymbolsPerFrame(),
                options);
    }

    /** With its header. */
    private int messageBytes() {
        int payloadBytes = agents.messageBytes(shape(setup.options()));
        PeerMessage specimen = PeerMessage.newBuilder()
                .setSource(0)
                .setDestination(0)
                .setSentNs(0)
                .setFrame(0)
                .setPayload(ByteString.copyFrom(new byte[payloadBytes]))
                .build();
        return OutboundMessage.peer(0, specimen).bytes().length;
    }

    /** Of the ways from one base station to another. */
    private long longestNs(boolean alsoByStandby, ToLongFunction<LinkId> hopNs) {
        Topology topology = setup.topology();
        List<List<LinkId>> ways = new ArrayList<>();
        for (int from = 0; from < setup.settings().getCells(); from++) {
            for (int to = 0; to < setup.settings().getCells(); to++) {
                if (from != to) {
                    ways.add(topology.route(from, to));
                    NodeId first = topology.station(from);
                    NodeId last = topology.station(to);
                    topology.standby(from)
                            .filter(standby -> alsoByStandby)
                            .ifPresent(standby ->
                                    ways.add(List.of(new LinkId(first, standby), new LinkId(standby, last))));
                }
            }
        }
        Map<LinkId, Long> known = new HashMap<>();
        return ways.stream()
                .mapToLong(way -> way.stream()
                        .mapToLong(hop -> known.computeIfAbsent(hop, hopNs::applyAsLong))
                        .sum())
                .max()
                .orElse(0);
    }
}
