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
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Scores(NetworkMap.Score kind, String title, double[] byUser) {}

    private UserMap() {}

    /** Empty on a trace, which has no positions. */
    static Optional<NetworkMap> of(SchemeResult result) {
        EpisodeInfo episode = result.firstEpisode();
        Scenario scenario = episode.scenario();
        if (!(scenario.channel() instanceof ModelChannel model)) {
            return Optional.empty();
        }
        Scores scores = scores(result);
        NetworkMap map = new NetworkMap(
                "Map of users' " + scores.title() + ": " + result.scheme().name(),
                scores.kind(),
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
        double[] values = scores.byUser();
        for (int user = 0; user < values.length; user++) {
            UserPlace place = episode.places().get(user);
            Position at = place.position().orElseThrow();
            map.user(place.cell(), at, sites.nearestImage(sites.siteOf(place.cell()), at), values[user]);
        }
        return Optional.of(map.caption("The users of drop " + episode.drop()
                + ", as in users.csv, each joined to the site that serves it. Numbers are those of cells."
                + (scores.kind() != NetworkMap.Score.SER
                        ? ""
                        : " A symbol-level scheme has no rate, so colours tell the symbol error rate.")
                + (clusters.hasSeveral() ? " Heavy lines part the clusters." : "")
                + (scenario.get(Keys.WRAP_AROUND)
                        ? " The network wraps around: what lies beyond one edge is a copy of the opposite one."
                        : "")));
    }

    /** With a code, every scheme has a throughput. */
    private static Scores scores(SchemeResult result) {
        double[] throughputs = result.throughputs();
        if (throughputs.length > 0) {
            return new Scores(NetworkMap.Score.THROUGHPUT, "throughputs in bit/s/Hz", throughputs);
        }
        return result.firstEpisode().hasRate()
                ? new Scores(NetworkMap.Score.RATE, "rates in bit/s/Hz", result.rates())
                : new Scores(NetworkMap.Score.SER, "symbol errors", result.userSers());
    }
}
