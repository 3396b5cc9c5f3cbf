package io.multicell.backhaul.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The links before any fault: common conditions, then overrides in order.
 *
 * @param onSite the links between the nodes of one site, with what they have in place of the common conditions
 * @param borders the shared links, with those of the sites first
 * @param addedNs by link: what {@link #slowedBy} has added
 */
public record BaseLinks(
        LinkConditions common,
        Map<LinkId, LinkConditions> onSite,
        List<LinkOverride> overrides,
        List<Border> borders,
        TracePosition position,
        Map<LinkId, Long> addedNs) {
    public record LinkOverride(LinkSelector links, LinkChange change) {}

    public BaseLinks(LinkConditions common, List<LinkOverride> overrides) {
        this(common, Map.of(), overrides, List.of());
    }

    public BaseLinks(
            LinkConditions common,
            Map<LinkId, LinkConditions> onSite,
            List<LinkOverride> overrides,
            List<Border> borders) {
        this(common, onSite, overrides, borders, TracePosition.FIRST, Map.of());
    }

    /** Whether a link stays within a site, and so is no backhaul. */
    public boolean isOnSite(LinkId link) {
        return onSite.containsKey(link);
    }

    /** @param drops how many the scenario has */
    public BaseLinks inDrop(int drop, int drops, long dropNs, long seed) {
        return new BaseLinks(common, onSite, overrides, borders, position.inDrop(drop, drops, dropNs, seed), Map.of());
    }

    /**
     * With a spread trace shared among these drops, and not among the scenario's.
     *
     * @param sample 0 for the starts of a run of so many drops, and any other number for independent ones
     */
    public BaseLinks spreadOver(List<Integer> drops, int sample) {
        return new BaseLinks(common, onSite, overrides, borders, TracePosition.among(drops, sample), addedNs);
    }

    /** With every trace spread that has no start of its own. */
    public BaseLinks spreadUnlessGiven() {
        List<LinkOverride> spread = new ArrayList<>();
        for (LinkOverride override : overrides) {
            LinkTrace trace = override.change().trace();
            spread.add(
                    trace == null
                            ? override
                            : new LinkOverride(
                                    override.links(), override.change().with(trace.spreadUnlessGiven())));
        }
        LinkConditions all =
                LinkChange.trace(common.trace().spreadUnlessGiven()).replacing(common);
        return new BaseLinks(all, onSite, List.copyOf(spread), borders, position, addedNs);
    }

    /** As a plan must see them if some links take so much longer. */
    public BaseLinks slowedBy(Map<LinkId, Long> extraNs) {
        List<LinkOverride> slowed = new ArrayList<>(overrides);
        Map<LinkId, Long> added = new HashMap<>(addedNs);
        extraNs.forEach((link, ns) -> {
            added.merge(link, ns, Long::sum);
            LinkConditions own = of(link);
            // A trace's delay replaces the link's, but leaves its jitter.
            boolean traced = own.trace().givesDelay();
            slowed.add(new LinkOverride(
                    new LinkSelector.Between(link, false),
                    traced ? LinkChange.jitter(own.jitterNs() + ns) : LinkChange.delay(own.delayNs() + ns)));
        });
        return new BaseLinks(common, onSite, slowed, borders, position, added);
    }

    /** Of what {@link #slowedBy} has added to a link, the part that is spent in queues and not in flight. */
    public long plannedWaitNs(LinkId link) {
        long flightNs = route(link).all().stream()
                .mapToLong(side -> of(side).worstFlightNs(0))
                .sum();
        return Math.max(0, addedNs.getOrDefault(link, 0L) - flightNs);
    }

    /** Where in a trace this drop's first frame starts. */
    public long startNs(LinkTrace trace) {
        return position.startNs(trace);
    }

    public Route route(LinkId link) {
        return Route.of(link, borders);
    }

    /** Both directions of each shared link. */
    public List<BorderSide> borderSides() {
        return borders.stream()
                .flatMap(border -> Stream.of(border.outward(), border.inward()))
                .toList();
    }

    /** Groups the clusters whose messages meet in a shared link, directly or through others, by their places in the list. */
    public List<List<Integer>> joined(List<Topology> clusters) {
        int[] groupOf = IntStream.range(0, clusters.size()).toArray();
        List<List<LinkId>> links = clusters.stream().map(Topology::links).toList();
        for (Border border : borders) {
            SortedSet<Integer> meeting = IntStream.range(0, groupOf.length)
                    .filter(cluster -> links.get(cluster).stream().anyMatch(border::isCrossedBy))
                    .mapToObj(cluster -> groupOf[cluster])
                    .collect(Collectors.toCollection(TreeSet::new));
            Arrays.setAll(groupOf, cluster -> meeting.contains(groupOf[cluster]) ? meeting.first() : groupOf[cluster]);
        }
        return List.copyOf(IntStream.range(0, groupOf.length)
                .boxed()
                .collect(Collectors.groupingBy(cluster -> groupOf[cluster], TreeMap::new, Collectors.toList()))
                .values());
    }

    public LinkConditions of(Hop hop) {
        LinkConditions conditions =
                hop instanceof BorderSide side ? side.border().conditions() : onSite.getOrDefault((LinkId) hop, common);
        for (LinkOverride override : overrides) {
            if (override.links().selects(hop)) {
                conditions = override.change().replacing(conditions);
            }
        }
        return conditions;
    }
}
