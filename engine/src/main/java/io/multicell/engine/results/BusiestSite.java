package io.multicell.engine.results;

import java.util.HashMap;
import io.multicell.backhaul.link.LinkId;
import java.util.Map;
import io.multicell.backhaul.link.NodeId;
import java.util.Optional;
import io.multicell.scenario.Scenario;
import io.multicell.backhaul.link.SiteId;
import java.util.TreeSet;

/**
 * The site that a scheme loads most, in its fuller direction. The loads are those of {@link BusiestLink}, in bits a second.
 *
 * @param upBps what leaves the site
 * @param downBps what enters it
 */
public record BusiestSite(SiteId site, double upBps, double downBps) {
    /** Empty if nothing leaves or enters any site in the frames. Of equals, it is the first. */
    public static Optional<BusiestSite> of(SchemeResult result) {
        Scenario scenario = result.firstEpisode().scenario();
        Map<NodeId, SiteId> sites = scenario.nodeSites();
        Map<SiteId, Double> upBps = new HashMap<>();
        Map<SiteId, Double> downBps = new HashMap<>();
        for (LinkId link : scenario.graph().links()) {
            SiteId from = sites.get(link.from());
            SiteId to = sites.get(link.to());
            if (from != null && !from.equals(to)) {
                upBps.merge(from, result.loadBps(link), Double::sum);
            }
            if (to != null && !to.equals(from)) {
                downBps.merge(to, result.loadBps(link), Double::sum);
            }
        }
        return new TreeSet<>(sites.values()).stream()
                .map(site -> new BusiestSite(site, upBps.getOrDefault(site, 0.0), downBps.getOrDefault(site, 0.0)))
                .filter(site -> site.loadBps() > 0)
                .reduce((first, other) -> other.loadBps() > first.loadBps() ? other : first);
    }

    /** In the direction that carries more. */
    public double loadBps() {
        return Math.max(upBps, downBps);
    }
}
