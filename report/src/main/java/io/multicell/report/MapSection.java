package io.multicell.report;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.air.Air;
import io.multicell.engine.air.Geometry;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The map of cells and users, and each link's load under each scheme. */
final class MapSection {
    /** Beyond this, a bar stands for all of a node's links. */
    private static final int MOST_BARS = 20;

    private final Scenario scenario;
    private final List<LinkId> links;
    /** Null for a trace. */
    private final @Nullable Geometry geometry;

    private final double siteDistanceM;

    private MapSection(Scenario scenario) {
        this.scenario = scenario;
        links = scenario.graph().links();
        geometry = new Air(scenario, 0).geometry().orElse(null);
        siteDistanceM = scenario.channel() instanceof ModelChannel model ? model.siteDistanceM() : 0;
    }

    static void fill(Section section, RunResult run) {
        MapSection map = new MapSection(run.scenario());
        Map<String, List<Figure>> schemes = new LinkedHashMap<>();
        run.schemes()
                .forEach(result -> schemes.put(result.scheme().name(), List.of(map.diagram(result), map.bars(result))));
        section.text("A link's load is all the messages sent on it, over the frames' duration.")
                .choice("Scheme", schemes);
    }

    private Diagram diagram(SchemeResult result) {
        Diagram diagram =
                new Diagram("Map and link loads in kbit/s: " + result.scheme().name(), siteDistanceM);
        for (NodeId node : scenario.graph().nodes()) {
            diagram.node(node, geometry == null ? null : node.isStation() ? geometry.ofCell(node.index()) : corner());
        }
        for (int user = 0; user < scenario.network().users(); user++) {
            NodeId serving = NodeId.station(scenario.network().serving().get(user));
            diagram.user(user, serving, geometry == null ? null : geometry.ofUser(user));
        }
        for (LinkId link : links) {
            diagram.link(
                    link,
                    Traffic.KINDS.stream()
                            .mapToDouble(kind -> kbps(result, link, kind))
                            .sum());
        }
        return diagram.caption(
                geometry == null
                        ? "A trace has no positions, so this shows only which base station serves each user."
                        : "Users stand as in drop 0."
                                + (scenario.graph().hasController() ? " The controller's place means nothing." : ""));
    }

    /** Where the first three cells meet, which is clear of every site. */
    private Position corner() {
        return new Position(siteDistanceM / 2, siteDistanceM / (2 * Math.sqrt(3)));
    }

    private Chart bars(SchemeResult result) {
        boolean byLink = links.size() <= MOST_BARS;
        Map<String, List<LinkId>> rows = new LinkedHashMap<>();
        for (LinkId link : links) {
            String name = byLink ? link.from() + " → " + link.to() : link.from() + " → all";
            rows.computeIfAbsent(name, key -> new ArrayList<>()).add(link);
        }
        Chart chart = new Chart(
                (byLink ? "Load by link: " : "Load by sender: ")
                        + result.scheme().name(),
                Axis.linear("Messages", "kbit/s"),
                Axis.categories("", List.copyOf(rows.keySet())));
        for (Kind kind : Traffic.KINDS) {
            Series series = Series.stacked(Traffic.label(kind));
            int row = 0;
            for (List<LinkId> group : rows.values()) {
                series.add(
                        group.stream()
                                .mapToDouble(link -> kbps(result, link, kind))
                                .sum(),
                        row++);
            }
            chart.add(series);
        }
        return chart.caption(byLink ? "" : "The map's CSV has each of the " + links.size() + " links.");
    }

    private double kbps(SchemeResult result, LinkId link, Kind kind) {
        double ms = result.frames() * (scenario.frame().durationNs() / 1e6);
        return 8 * result.traffic().of(link, kind).messageBytes() / ms;
    }
}
