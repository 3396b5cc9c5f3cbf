package io.multicell.scenario;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import io.multicell.backhaul.link.Topology;
import io.multicell.scenario.keys.Clustering;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.KeyValues;
import io.multicell.scenario.keys.Keys;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Which cells each cluster has, and which of its links stay within a site. */
final class ClusterLayout {
    private ClusterLayout() {}

    /** {@code network.clusters}, with the cells that its rule gives. */
    static Clustering resolve(KeyReader keys, Scenario.Channel channel) {
        Clustering given = keys.get(Keys.CLUSTERS);
        Sites sites = Sites.of(keys, channel);
        if (given.rule() == Clustering.Rule.CORNER && sites.sectors() == 1) {
            throw keys.yaml(Keys.CLUSTERS)
                    .refusal(
                            channel instanceof Scenario.TraceChannel
                                    ? "corner needs sectors, which a trace does not have; list each cluster's cells, as in [[0, 1], [2]]"
                                    : "corner joins sectors of three sites, so it needs network.sectors: 3");
        }
        List<Integer> all = IntStream.range(0, sites.cells()).boxed().toList();
        return new Clustering(
                given.rule(),
                switch (given.rule()) {
                    case ALL -> List.of(all);
                    case NONE -> all.stream().map(List::of).toList();
                    case SITE -> sites.siteGroups();
                    case CORNER -> sites.cornerGroups();
                    case LISTED -> given.cells();
                });
    }

    /** The site of each base station, and with sectors that of each controller whose cluster lies within one site. */
    static Map<NodeId, SiteId> nodeSites(Sites sites, List<Topology> clusters) {
        Map<NodeId, SiteId> standing = new TreeMap<>();
        for (Topology cluster : clusters) {
            cluster.stations().forEach(station -> standing.put(station, new SiteId(sites.siteOf(station.index()))));
            List<SiteId> spanned =
                    cluster.stations().stream().map(standing::get).distinct().toList();
            if (sites.sectors() > 1 && cluster.hasController() && spanned.size() == 1) {
                standing.put(cluster.coordinator(0), spanned.get(0));
            }
        }
        return standing;
    }

    /** Each cluster's nodes and links. */
    static List<Topology> graphs(KeyValues values) {
        boolean standby = values.get(Keys.STANDBY) != Keys.Standby.NONE;
        return values.get(Keys.TOPOLOGY).ofClusters(values.get(Keys.CLUSTERS).cells()).stream()
                .map(graph -> standby ? graph.withStandby() : graph)
                .toList();
    }

    static void checkStandby(KeyReader keys) {
        if (keys.get(Keys.STANDBY) != Keys.Standby.NONE && keys.get(Keys.TOPOLOGY) == Topology.Kind.MESH) {
            throw keys.yaml(Keys.STANDBY)
                    .refusal("a mesh has no controller to stand in for, since each base station decides for itself;"
                            + " a standby needs topology: star");
        }
    }

    /** The links between the sectors of a site, and those to the controller of a cluster that lies within one site. */
    static Set<LinkId> onSiteLinks(Sites sites, List<Topology> clusters) {
        Set<LinkId> onSite = new HashSet<>();
        if (sites.sectors() == 1) {
            return onSite;
        }
        for (Topology cluster : clusters) {
            for (LinkId link : cluster.links()) {
                if (link.touchesStandby()) {
                    // A standby never stands at a site.
                    continue;
                }
                List<NodeId> stations = cluster.hasController() ? cluster.stations() : List.of(link.from(), link.to());
                if (stations.stream()
                                .map(station -> sites.siteOf(station.index()))
                                .distinct()
                                .count()
                        == 1) {
                    onSite.add(link);
                }
            }
        }
        return onSite;
    }
}
