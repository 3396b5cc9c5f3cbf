package io.multicell.engine.results;

import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.NodeId;
import io.multicell.scenario.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The backhaul link that a scheme loads most for its capacity, in both directions. Among links of unlimited rate, it is the one
 * that carries most.
 *
 * @param up towards the controller, or in a mesh towards the higher-numbered base station
 */
public record BusiestLink(LinkLoad up, LinkLoad down) {
    /**
     * One direction, in bits a second.
     *
     * @param loadBps of the frames' messages, whatever their fate, and of those that a fault kept from being sent
     * @param capacityBps its rate before any fault, or a link trace's mean; empty if unlimited
     */
    public record LinkLoad(Hop link, double loadBps, OptionalLong capacityBps) {
        /** Of the capacity, and 0 if that is unlimited. */
        double share() {
            return capacityBps.isEmpty() ? 0 : loadBps / Math.max(1, capacityBps.getAsLong());
        }
    }

    /** Empty if no link that leaves a site carries anything in the frames. */
    public static Optional<BusiestLink> of(SchemeResult result) {
        Scenario scenario = result.firstEpisode().scenario();
        return scenario.graph().links().stream()
                .filter(link -> link.from().compareTo(link.to()) < 0
                        && !scenario.links().isOnSite(link))
                .map(link -> new BusiestLink(load(result, link), load(result, link.reversed())))
                .filter(link -> link.loadBps() > 0)
                .max(Comparator.comparingDouble(BusiestLink::share).thenComparingDouble(BusiestLink::loadBps));
    }

    /** The same among shared links, whose {@code up} is outward. Empty if none carries anything in the frames. */
    public static Optional<BusiestLink> ofShared(SchemeResult result) {
        return shared(result).stream()
                .filter(link -> link.loadBps() > 0)
                .max(Comparator.comparingDouble(BusiestLink::share).thenComparingDouble(BusiestLink::loadBps));
    }

    /** The load of each shared link. */
    public static List<BusiestLink> shared(SchemeResult result) {
        return result.firstEpisode().scenario().links().borders().stream()
                .map(border -> new BusiestLink(load(result, border.outward()), load(result, border.inward())))
                .toList();
    }

    /** The busiest link and the busiest shared link, each if it is overloaded. */
    public static List<BusiestLink> overloaded(SchemeResult result) {
        return Stream.of(of(result), ofShared(result))
                .flatMap(Optional::stream)
                .filter(BusiestLink::isOverloaded)
                .toList();
    }

    /** If so, its queue grows for as long as the run lasts. */
    public boolean isOverloaded() {
        return share() > 1;
    }

    /** Of the capacity, in the fuller direction. */
    public double share() {
        return Math.max(up.share(), down.share());
    }

    public LinkLoad fuller() {
        return up.share() >= down.share() ? up : down;
    }

    /** As a scenario names it. */
    public String name() {
        return up.link() instanceof BorderSide side
                ? side.border().name()
                : new LinkSelector.Between((LinkId) up.link(), true).toString();
    }

    /** In the direction that carries more. */
    public double loadBps() {
        return Math.max(up.loadBps(), down.loadBps());
    }

    /** A standby's link must carry the load of the controller's, even if it is idle while the controller runs. */
    private static LinkId inPlaceOf(LinkId link) {
        UnaryOperator<NodeId> usual = node -> node.isStandby() ? NodeId.controller(node.index()) : node;
        return new LinkId(usual.apply(link.from()), usual.apply(link.to()));
    }

    /** What some links must carry together, whether a controller or its standby is in charge. */
    static double loadBps(SchemeResult result, List<LinkId> links) {
        Map<LinkId, Double> byUsualLink = new TreeMap<>();
        links.forEach(
                link -> byUsualLink.merge(inPlaceOf(link), result.linkUse().loadBps(link), Double::sum));
        double sum = 0;
        for (Map.Entry<LinkId, Double> usual : byUsualLink.entrySet()) {
            sum += Math.max(usual.getValue(), result.linkUse().loadBps(usual.getKey()));
        }
        return sum;
    }

    private static LinkLoad load(SchemeResult result, Hop link) {
        Scenario scenario = result.firstEpisode().scenario();
        LinkConditions conditions = scenario.links().of(link);
        long rateBps = conditions.trace().meanRateBps().orElse(conditions.rateBps());
        return new LinkLoad(
                link,
                link instanceof BorderSide side
                        ? loadBps(
                                result,
                                scenario.graph().links().stream()
                                        .filter(side::carries)
                                        .toList())
                        : loadBps(result, List.of((LinkId) link)),
                rateBps == LinkConditions.UNLIMITED ? OptionalLong.empty() : OptionalLong.of(rateBps));
    }
}
