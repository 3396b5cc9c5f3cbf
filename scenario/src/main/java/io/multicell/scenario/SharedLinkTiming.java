package io.multicell.scenario;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Route;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.scenario.keys.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The longest that shared links hold up each link's messages, if all that crosses one in a frame meets in its queue.
 *
 * <p>Messages that take W a frame of length T, and whose arrival varies by J, can bunch. With k = ⌊J / T⌋, a further
 * k W + max(0, W − ((k + 1) T − J)) may then be ahead. J comes from jitter, and from the waits in earlier queues.
 * If one node hands a queue all of a frame's messages at once, only the k W of later frames can delay the latest of them.
 */
final class SharedLinkTiming {
    /** Decisions vary as reports do, and may share their queues, so the waits are found by repeating the sums. */
    private static final int PASSES = 8;

    /** What one link carries. */
    private record Flow(LinkId link, List<Hop> hops, long frameBytes) {}

    private final BaseLinks links;
    private final long frameNs;
    /** By cluster. */
    private final List<List<Flow>> flows = new ArrayList<>();

    private final Map<Hop, LinkConditions> conditions = new HashMap<>();
    /** How long one frame's reports and decisions take to leave, and how long with the occasional messages. */
    private final Map<Hop, Long> frameWorkNs = new HashMap<>();

    private final Map<Hop, Long> allWorkNs = new HashMap<>();
    /** J of each queue. */
    private final Map<Hop, Long> variationNs = new HashMap<>();
    /** The first node found to send a frame's messages through each queue. */
    private final Map<Hop, NodeId> senders = new HashMap<>();
    /** The queues that get a frame's messages from several nodes, or from an earlier queue. */
    private final Set<Hop> staggered = new HashSet<>();

    private SharedLinkTiming(BaseLinks links, List<ClusterProtocol> clusters) {
        this.links = links;
        frameNs = clusters.get(0).settings().getFrameNs();
        for (ClusterProtocol cluster : clusters) {
            Map<LinkId, Integer> frameBytes = ProtocolTiming.frameBytes(cluster);
            Map<LinkId, Integer> occasionalBytes = ProtocolTiming.occasionalBytes(cluster);
            flows.add(cluster.topology().links().stream()
                    .map(link -> add(
                            link,
                            frameBytes.getOrDefault(link, 0),
                            occasionalBytes.getOrDefault(link, 0),
                            replaced(cluster, link)))
                    .toList());
        }
    }

    /**
     * By link: what to add to its delay.
     *
     * @param clusters all whose messages meet
     */
    static Map<LinkId, Long> extraNs(BaseLinks links, List<ClusterProtocol> clusters) {
        SharedLinkTiming timing = new SharedLinkTiming(links, clusters);
        for (int pass = 0; pass < PASSES; pass++) {
            timing.flows.forEach(timing::spreadVariation);
        }
        Map<LinkId, Long> extraNs = new HashMap<>();
        timing.flows.stream()
                .flatMap(List::stream)
                .filter(flow -> flow.hops().size() > 1)
                .forEach(flow -> extraNs.put(
                        flow.link(),
                        flow.hops().stream().mapToLong(timing::extraNs).sum()));
        return extraNs;
    }

    /** The borders at which a warm standby's reports and decisions only take the place of the controller's. */
    private List<BorderSide> replaced(ClusterProtocol cluster, LinkId link) {
        if (!link.touchesStandby() || cluster.settings().getHotStandby()) {
            return List.of();
        }
        NodeId controller = cluster.topology().coordinator(0);
        return links.route(
                        link.from().isStation()
                                ? new LinkId(link.from(), controller)
                                : new LinkId(controller, link.to()))
                .all();
    }

    private Flow add(LinkId link, long frameBytes, long occasionalBytes, List<BorderSide> replaced) {
        Route route = links.route(link);
        List<Hop> hops = new ArrayList<>(route.outward());
        hops.add(link);
        hops.addAll(route.inward());
        for (Hop hop : hops) {
            LinkConditions own = conditions.computeIfAbsent(hop, links::of);
            if (frameBytes > 0
                    && !(hop.equals(hops.get(0))
                            && senders.computeIfAbsent(hop, first -> link.from())
                                    .equals(link.from()))) {
                staggered.add(hop);
            }
            // A link's duplicates cross the receiver's borders.
            int copies = hop instanceof BorderSide side
                            && !side.outward()
                            && links.of(link).duplicate() > 0
                    ? 2
                    : 1;
            long workNs = replaced.contains(hop) ? 0 : copies * own.serialisationNs(frameBytes);
            frameWorkNs.merge(hop, workNs, Long::sum);
            allWorkNs.merge(hop, workNs + copies * own.serialisationNs(occasionalBytes), Long::sum);
        }
        return new Flow(link, hops, frameBytes);
    }

    private void spreadVariation(List<Flow> cluster) {
        long reportsNs = 0;
        // Links come in order of their senders, so the base stations' come first.
        for (Flow flow : cluster) {
            if (flow.frameBytes() == 0) {
                continue;
            }
            boolean report = flow.link().from().isStation();
            long ns = report ? 0 : reportsNs;
            for (Hop hop : flow.hops()) {
                variationNs.merge(hop, ns, Math::max);
                LinkConditions own = Objects.requireNonNull(conditions.get(hop));
                long steadyNs = own.trace().equals(RowTrace.NONE) ? own.delayNs() : 0;
                long aheadNs = hop instanceof BorderSide
                        ? allWorkNs.getOrDefault(hop, 0L) - own.serialisationNs(flow.frameBytes())
                        : Math.max(0, allWorkNs.getOrDefault(hop, 0L) - frameNs);
                ns = Math.min(
                        Limits.FRAMES_IN_FLIGHT * frameNs,
                        ns + aheadNs + bunchingNs(hop) + own.worstFlightNs(flow.frameBytes()) - steadyNs);
            }
            reportsNs = report ? Math.max(reportsNs, ns) : reportsNs;
        }
    }

    /** A link's own timing already has all but the bunching. */
    private long extraNs(Hop hop) {
        return bunchingNs(hop)
                + (hop instanceof BorderSide
                        ? allWorkNs.getOrDefault(hop, 0L)
                                + Objects.requireNonNull(conditions.get(hop)).worstFlightNs(0)
                        : 0);
    }

    private long bunchingNs(Hop hop) {
        long workNs = frameWorkNs.getOrDefault(hop, 0L);
        if (workNs > frameNs) {
            // No lead helps a queue that is overloaded.
            return 0;
        }
        long varyingNs = variationNs.getOrDefault(hop, 0L);
        return varyingNs / frameNs * workNs
                + (staggered.contains(hop) ? Math.max(0, workNs - (frameNs - varyingNs % frameNs)) : 0);
    }
}
