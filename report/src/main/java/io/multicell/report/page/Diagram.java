package io.multicell.report.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.results.Numbers;
import io.multicell.input.Names;
import io.multicell.scenario.Scenario.Position;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cluster's nodes, users and links: on a map of its cells, or in a ring if they have no positions. */
public final class Diagram extends Figure {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record DrawnNode(
            String name,
            String role,
            @Nullable String serving,
            @Nullable List<BigDecimal> at) {}

    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    private record DrawnLink(
            String from, String to, @JsonInclude BigDecimal kbps, boolean onSite) {}

    private record DiagramData(
            String title, String caption, BigDecimal siteDistance, List<DrawnNode> nodes, List<DrawnLink> links) {}

    private final String title;
    private final double siteDistanceM;
    private final List<DrawnNode> nodes = new ArrayList<>();
    private final List<DrawnLink> links = new ArrayList<>();
    private String caption = "";

    /** @param siteDistanceM 0 if there are no positions */
    public Diagram(String title, double siteDistanceM) {
        this.title = title;
        this.siteDistanceM = siteDistanceM;
    }

    public void node(NodeId node, @Nullable Position at) {
        nodes.add(new DrawnNode(node.toString(), Names.word(node.role()), null, metres(at)));
    }

    public void user(int user, NodeId serving, @Nullable Position at) {
        nodes.add(new DrawnNode("user " + user, "user", serving.toString(), metres(at)));
    }

    public void link(LinkId link, double kbps, boolean onSite) {
        links.add(new DrawnLink(link.from().toString(), link.to().toString(), Numbers.rounded(kbps), onSite));
    }

    public Diagram caption(String text) {
        caption = text;
        return this;
    }

    @Override
    Object data() {
        return new DiagramData(title, caption, Numbers.rounded(siteDistanceM), nodes, links);
    }

    private static @Nullable List<BigDecimal> metres(@Nullable Position at) {
        return at == null ? null : NetworkMap.metres(at);
    }
}
