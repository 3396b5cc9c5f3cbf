package io.multicell.report;

import io.multicell.engine.air.UserPlace;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.report.page.NetworkMap;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Sites;
import io.multicell.scenario.keys.Clustering;
import io.multicell.scenario.keys.Keys;
import java.util.Optional;

/** The network with the users of one drop, so that the page does not grow with the drops. */
final class UserMap {
    private UserMap() {}

    /** Empty on a trace, which has no positions. */
    static Optional<NetworkMap> of(SchemeResult result) {
        EpisodeInfo episode = result.firstEpisode();
        Scenario scenario = episode.scenario();
        if (!(scenario.channel() instanceof ModelChannel model)) {
            return Optional.empty();
        }
        boolean rated = episode.hasRate();
        NetworkMap map = new NetworkMap(
                (rated ? "Map of users' rates in bit/s/Hz: " : "Map of users' symbol errors: ")
                        + result.scheme().name(),
                rated ? NetworkMap.Score.RATE : NetworkMap.Score.SER,
                model.siteDistanceM());
        Sites sites = scenario.sites();
        Clustering clusters = scenario.get(Keys.CLUSTERS);
        for (int cell = 0; cell < sites.cells(); cell++) {
            Position site = sites.ofCell(cell);
            Position first = sites.ofCell(clusters.around(cell).get(0));
            map.cell(
                    clusters.indexOf(cell),
                    site,
                    sites.sectors() == 1 ? null : sites.boresightDeg(cell),
                    clusters.hasSeveral() ? sites.nearestImage(sites.siteOf(cell), first) : site);
        }
        double[] values = rated ? result.rates() : result.userSers();
        for (int user = 0; user < values.length; user++) {
            UserPlace place = episode.places().get(user);
            Position at = place.position().orElseThrow();
            map.user(place.cell(), at, sites.nearestImage(sites.siteOf(place.cell()), at), values[user]);
        }
        return Optional.of(map.caption("The users of drop " + episode.drop()
                + ", as in users.csv, each joined to the site that serves it. Numbers are those of cells."
                + (rated ? "" : " A symbol-level scheme has no rate, so colours tell the symbol error rate.")
                + (clusters.hasSeveral() ? " Heavy lines part the clusters." : "")
                + (scenario.get(Keys.WRAP_AROUND)
                        ? " The network wraps around: what lies beyond one edge is a copy of the opposite one."
                        : "")));
    }
}
