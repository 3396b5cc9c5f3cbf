package io.multicell.scenario.warnings;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.Topology;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Names the links that set {@code lead: auto} for a whole cluster, where they are far slower than the rest. */
final class SlowLinkWarnings {
    /** Far slower is so many times as slow, and slower by at least {@link #LEAST_GAP_NS}. */
    private static final int LEAST_RATIO = 2;

    private static final long LEAST_GAP_NS = 1_000_000;
    private static final long ROUNDING_NS = 10_000;
    private static final int MOST_NAMED = 3;

    /** The longest that a link's messages of a frame take, from its first end and to it. */
    private record LinkTimes(LinkId link, long forthNs, long backNs) {}

    private SlowLinkWarnings() {}

    /** Schemes share a line if their leads agree. */
    static List<String> of(Scenario scenario) {
        if (scenario.leadNs() != null
                || (scenario.links().overrides().isEmpty()
                        && scenario.links().borders().isEmpty())) {
            return List.of();
        }
        Map<String, List<String>> schemesByLine = new LinkedHashMap<>();
        for (Scheme scheme : scenario.schemes()) {
            IntStream.range(0, scenario.clusters().size())
                    .mapToObj(cluster -> about(scenario, cluster, scheme))
                    .flatMap(Optional::stream)
                    .limit(MOST_NAMED)
                    .forEach(line -> schemesByLine
                            .computeIfAbsent(line, same -> new ArrayList<>())
                            .add(scheme.name()));
        }
        return schemesByLine.entrySet().stream()
                .map(line -> String.join(", ", line.getValue()) + ": " + line.getKey())
                .toList();
    }

    private static Optional<String> about(Scenario scenario, int cluster, Scheme scheme) {
        NodeSettings settings = scenario.dropsOfDistinctLoad().stream()
                .map(drop -> NodeSettingsFactory.of(
                                scenario, scenario.inDrop(drop).clusters().get(cluster), scheme, drop)
                        .settings())
                .max(Comparator.comparingLong(NodeSettings::getLeadNs))
                .orElseThrow();
        if (settings.getLeadNs() == 0) {
            return Optional.empty();
        }
        Topology topology = Topology.of(settings);
        Map<LinkId, Long> ns = ProtocolTiming.frameLatenciesNs(
                new ClusterProtocol(settings, scheme),
                NodeSettingsFactory.plannedLinks(
                        scenario, scenario.inDrop(0).clusters().get(cluster), scheme, 0));
        List<LinkTimes> slowestFirst = topology.links().stream()
                .filter(link -> link.from().compareTo(link.to()) < 0)
                .map(link -> new LinkTimes(
                        link, Objects.requireNonNull(ns.get(link)), Objects.requireNonNull(ns.get(link.reversed()))))
                .sorted(Comparator.comparingLong(times -> -neededNs(topology, List.of(times))))
                .toList();
        for (int count = slowestFirst.size() - 1; count > 0; count--) {
            List<LinkTimes> slow = slowestFirst.subList(0, count);
            long slowNs = neededNs(topology, slow.subList(count - 1, count));
            long restNs = neededNs(topology, slowestFirst.subList(count, slowestFirst.size()));
            if (settings.getAgents()) {
                // An agent's message goes up one link of a star and down another, so one slow link counts only once.
                slowNs = Math.min(slowNs, settings.getLeadNs());
            }
            if (slowNs >= LEAST_RATIO * restNs
                    && slowNs - restNs >= LEAST_GAP_NS
                    && (2 * count <= slowestFirst.size() || (!topology.hasController() && shareANode(slow)))) {
                // The computing time, and the wall clock's allowances, stay in the lead.
                long shorterNs = Math.max(0, settings.getLeadNs() - neededNs(topology, slowestFirst)) + restNs;
                return Optional.of(line(slow, settings.getLeadNs(), shorterNs, scenario.hasSeveralClusters()));
            }
        }
        return Optional.empty();
    }

    /** In a star the slowest answer follows the slowest report. A mesh has reports alone. */
    private static long neededNs(Topology topology, List<LinkTimes> links) {
        // A controller and its standby wait only for their own links.
        return links.stream()
                .collect(Collectors.partitioningBy(times -> times.link().to().isStandby()))
                .values()
                .stream()
                .mapToLong(own -> neededByOneNs(topology, own))
                .max()
                .orElseThrow();
    }

    private static long neededByOneNs(Topology topology, List<LinkTimes> links) {
        long forthNs = links.stream().mapToLong(LinkTimes::forthNs).max().orElse(0);
        long backNs = links.stream().mapToLong(LinkTimes::backNs).max().orElse(0);
        return topology.hasController() ? forthNs + backNs : Math.max(forthNs, backNs);
    }

    private static boolean shareANode(List<LinkTimes> links) {
        LinkId first = links.get(0).link();
        return Stream.of(first.from(), first.to())
                .anyMatch(node -> links.stream()
                        .allMatch(times -> times.link().from().equals(node)
                                || times.link().to().equals(node)));
    }

    private static String line(List<LinkTimes> slow, long leadNs, long shorterNs, boolean severalClusters) {
        List<String> names = slow.stream()
                .limit(MOST_NAMED)
                .map(times -> new LinkSelector.Between(times.link(), true).toString())
                .toList();
        boolean one = slow.size() == 1;
        return (one ? "the slow link " : "the slow links ") + String.join(", ", names)
                + (slow.size() > MOST_NAMED ? " and " + (slow.size() - MOST_NAMED) + " more" : "")
                + (one ? " sets" : " set") + " lead: auto, so every cell's CSI "
                + (severalClusters ? "in that cluster " : "") + "is " + roundedUp(leadNs) + " old; lead: "
                + roundedUp(shorterNs) + " would leave " + (one ? "it" : "them") + " out"
                + (slow.stream().anyMatch(times -> times.link().touchesStandby())
                        ? ", but the standby could then not answer there in time"
                        : "");
    }

    private static String roundedUp(long ns) {
        return BigDecimal.valueOf(ProtocolTiming.wholeFrames(ns, ROUNDING_NS), 6)
                        .stripTrailingZeros()
                        .toPlainString() + "ms";
    }
}
