package io.multicell.scenario.warnings;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkId;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import java.util.List;
import java.util.Optional;

/** Where the way that a scenario groups its cells flatters the schemes, or leaves a setting without effect. */
public final class ClusterWarnings {
    private ClusterWarnings() {}

    /** Under wrap-around, even a single cluster has no edge. */
    public static Optional<String> isolated(Scenario scenario) {
        return scenario.hasSeveralClusters() || scenario.get(Keys.WRAP_AROUND)
                ? Optional.empty()
                : Optional.of(
                        "Optimistic: nothing outside this one cluster interferes; the preset urban-macro has neighbours");
    }

    /** A cell that works alone is the usual baseline, and a distant controller would hold it down. */
    static Optional<String> remoteControllerOfOneCell(Scenario scenario) {
        if (!scenario.hasSeveralClusters() || scenario.leadNs() != null) {
            return Optional.empty();
        }
        BaseLinks links = scenario.links();
        return scenario.inDrop(0).clusters().stream()
                .filter(cluster -> cluster.cells().size() == 1)
                .filter(cluster -> scenario.schemes().stream()
                        .anyMatch(scheme -> NodeSettingsFactory.of(scenario, cluster, scheme, 0)
                                        .settings()
                                        .getLeadNs()
                                > 0))
                .flatMap(cluster -> cluster.topology().links().stream())
                .filter(link -> !links.isOnSite(link) && links.of(link).delayNs() > 0)
                .findFirst()
                .map(link -> "Pessimistic: a cluster of one cell still waits for its controller, as on " + link
                        + "; with topology: mesh it solves for itself");
    }

    static Optional<String> noBackhaul(Scenario scenario) {
        BaseLinks links = scenario.links();
        List<LinkId> all = scenario.graph().links();
        return !all.isEmpty()
                        && all.stream().allMatch(links::isOnSite)
                        && !links.onSite().containsValue(links.common())
                ? Optional.of(
                        "The common settings of links have no effect, since every link lies within a site; links.overrides can name those")
                : Optional.empty();
    }
}
