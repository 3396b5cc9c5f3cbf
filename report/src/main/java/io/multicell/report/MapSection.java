package io.multicell.report;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.air.UserPlace;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.proto.wire.Kind;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Diagram;
import io.multicell.report.page.Figure;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Sites;
import io.multicell.scenario.keys.Keys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The map of cells and users, and the links' loads, under each scheme. */
final class MapSection {
    /** Beyond this, a bar stands for several links, and only the longest bars are drawn. */
    private static final int MOST_BARS = 20;

    /** A larger ring of base stations would tell less than the bars. */
    private static final int MOST_IN_RING = 12;

    private static final int MOST_CELLS_NAMED = 3;

    private final Scenario scenario;
    private final SchemeResult result;
    private final List<Topology> clusters;

    private MapSection(Scenario scenario, SchemeResult result) {
        this.scenario = scenario;
        this.result = result;
        clusters = scenario.graphs();
    }

    static void fill(Section section, RunResult run) {
        Map<String, List<Figure>> schemes = new LinkedHashMap<>();
        run.schemes()
                .forEach(result ->
                        schemes.put(result.scheme().name(), new MapSection(run.scenario(), result).figures()));
        section.text(
                        "A link's load is all the messages sent on it, one-off statistics included, over the frames' duration.")
                .choice("Scheme", schemes);
    }

    private List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        UserMap.of(result).ifPresent(figures::add);
        // Sectors would hide each other, and links under wrap-around would cross the whole map.
        if (clusters.size() == 1 && scenario.sites().sectors() == 1 && !scenario.get(Keys.WRAP_AROUND)) {
            figures.addAll(List.of(wholeNetwork(), bars()));
        } else {
            figures.add(bars());
            busiestCluster().ifPresent(figures::add);
        }
        return figures;
    }

    private Diagram wholeNetwork() {
        boolean placed = scenario.channel() instanceof ModelChannel;
        double siteDistanceM = scenario.channel() instanceof ModelChannel model ? model.siteDistanceM() : 0;
        // The first three cells meet here, which is clear of every site.
        Position corner = new Position(siteDistanceM / 2, siteDistanceM / (2 * Math.sqrt(3)));
        Position otherCorner = new Position(corner.xM(), -corner.yM());
        Diagram diagram =
                new Diagram("Map and link loads in kbit/s: " + result.scheme().name(), siteDistanceM);
        Sites sites = scenario.sites();
        for (NodeId node : scenario.graph().nodes()) {
            diagram.node(
                    node,
                    !placed
                            ? null
                            : node.isStation() ? sites.ofCell(node.index()) : node.isStandby() ? otherCorner : corner);
        }
        List<UserPlace> users = result.firstEpisode().places();
        for (int user = 0; user < users.size(); user++) {
            diagram.user(
                    user,
                    NodeId.station(users.get(user).cell()),
                    users.get(user).position().orElse(null));
        }
        addLinks(diagram, scenario.graph());
        return diagram.caption(
                placed
                        ? "Users stand as in drop 0."
                                + (scenario.graph().hasController() ? " The controller's place means nothing." : "")
                        : "A trace has no positions, so this shows only which base station serves each user.");
    }

    private Optional<Diagram> busiestCluster() {
        Topology cluster = Collections.max(clusters, Comparator.comparingDouble(one -> kbps(one.links())));
        if (kbps(cluster.links()) == 0 || cluster.stations().size() > MOST_IN_RING) {
            return Optional.empty();
        }
        Diagram diagram = new Diagram("Link loads in kbit/s: " + result.scheme().name(), 0);
        cluster.nodes().forEach(node -> diagram.node(node, null));
        addLinks(diagram, cluster);
        return Optional.of(diagram.caption(
                (clusters.size() > 1 ? "Cluster " + clusters.indexOf(cluster) + ". No other sends more." : "")
                        + (cluster.links().stream().allMatch(scenario.links()::isOnSite)
                                ? " These links lie within a site, so they are no backhaul."
                                : "")));
    }

    private void addLinks(Diagram diagram, Topology graph) {
        graph.links()
                .forEach(link ->
                        diagram.link(link, kbps(List.of(link)), scenario.links().isOnSite(link)));
    }

    private Chart bars() {
        List<LinkId> links = scenario.graph().links();
        Map<String, List<LinkId>> rows = new LinkedHashMap<>();
        if (clusters.size() > 1 && (links.isEmpty() || links.size() > MOST_BARS)) {
            for (Topology cluster : clusters) {
                rows.put(rows.size() + ": " + cellsOf(cluster), cluster.links());
            }
            return bars("cluster", rows);
        }
        boolean byLink = links.size() <= MOST_BARS;
        for (LinkId link : links) {
            String name = byLink ? link.from() + " → " + link.to() : link.from() + " → all";
            rows.computeIfAbsent(name, key -> new ArrayList<>()).add(link);
        }
        return bars(byLink ? "link" : "sender", rows);
    }

    /** @param what a row stands for */
    private Chart bars(String what, Map<String, List<LinkId>> all) {
        Map<String, List<LinkId>> rows = new LinkedHashMap<>();
        all.entrySet().stream()
                .sorted(Comparator.comparingDouble(row -> all.size() > MOST_BARS ? -kbps(row.getValue()) : 0))
                .limit(MOST_BARS)
                .forEach(row -> rows.put(row.getKey(), row.getValue()));
        Chart chart = new Chart(
                "Load by " + what + ": " + result.scheme().name(),
                Axis.linear("Messages", "kbit/s"),
                Axis.categories("", List.copyOf(rows.keySet())));
        BaseLinks links = scenario.links();
        for (Kind kind : Traffic.KINDS) {
            chart.add(stack(Traffic.label(kind), rows.values(), link -> links.isOnSite(link) ? 0 : kbps(link, kind)));
        }
        if (!links.onSite().isEmpty()) {
            chart.add(stack("on site", rows.values(), link -> links.isOnSite(link) ? kbps(List.of(link)) : 0));
        }
        return chart.caption((all.size() > MOST_BARS ? "The " + MOST_BARS + " busiest of " + all.size() + ". " : "")
                + (links.onSite().isEmpty() ? "" : "Messages of any kind within a site count as on site. ")
                + (what.equals("link") ? "" : "links.csv has each link."));
    }

    private static Series stack(String name, Collection<List<LinkId>> rows, ToDoubleFunction<LinkId> kbps) {
        Series series = Series.stacked(name);
        int row = 0;
        for (List<LinkId> links : rows) {
            series.add(links.stream().mapToDouble(kbps).sum(), row++);
        }
        return series;
    }

    private static String cellsOf(Topology cluster) {
        return cluster.stations().stream()
                        .limit(MOST_CELLS_NAMED)
                        .map(station -> String.valueOf(station.index()))
                        .collect(Collectors.joining(", ", "bs-", ""))
                + (cluster.stations().size() > MOST_CELLS_NAMED ? ", …" : "");
    }

    private double kbps(List<LinkId> links) {
        return links.stream()
                .flatMapToDouble(link -> Traffic.KINDS.stream().mapToDouble(kind -> kbps(link, kind)))
                .sum();
    }

    private double kbps(LinkId link, Kind kind) {
        double ms = result.frames() * (scenario.frame().durationNs() / 1e6);
        return 8 * result.traffic().of(link, kind).messageBytes() / ms;
    }
}
