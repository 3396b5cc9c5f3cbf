package io.multicell.engine.results;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        Map<SiteId, List<LinkId>> leaving = new HashMap<>();
        Map<SiteId, List<LinkId>> entering = new HashMap<>();
        for (LinkId link : scenario.graph().links()) {
            SiteId from = sites.get(link.from());
            SiteId to = sites.get(link.to());
            if (from != null && !from.equals(to)) {
                leaving.computeIfAbsent(from, same -> new ArrayList<>()).add(link);
            }
            if (to != null && !to.equals(from)) {
                entering.computeIfAbsent(to, same -> new ArrayList<>()).add(link);
            }
        }
        return new TreeSet<>(sites.values())
                .stream()
                        .map(site -> new BusiestSite(
                                site,
                                BusiestLink.loadBps(result, leaving.getOrDefault(site, List.of())),
                                BusiestLink.loadBps(result, entering.getOrDefault(site, List.of()))))
                        .filter(site -> site.loadBps() > 0)
                        .reduce((first, other) -> other.loadBps() > first.loadBps() ? other : first);
    }

    /** In the direction that carries more. */
    public double loadBps() {
        return Math.max(upBps, downBps);
    }
}
