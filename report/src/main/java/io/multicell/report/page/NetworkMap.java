package io.multicell.report.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.multicell.engine.results.Numbers;
import io.multicell.scenario.Scenario.Position;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sites, sectors and clusters on the ground, and users coloured by a score. */
public final class NetworkMap extends Figure {
    /** What a user's colour tells. */
    public enum Score {
        THROUGHPUT,
        RATE,
        SER
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record DrawnCell(
            int cluster,
            List<BigDecimal> at,
            @Nullable BigDecimal facing,
            @Nullable List<BigDecimal> copy) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record DrawnUser(
            int cell,
            List<BigDecimal> at,
            BigDecimal value,
            @Nullable List<BigDecimal> copy) {}

    private record MapData(
            String title,
            String caption,
            Score score,
            BigDecimal siteDistance,
            List<DrawnCell> cells,
            List<DrawnUser> users) {}

    private final String title;
    private final Score score;
    private final double siteDistanceM;
    private final List<DrawnCell> cells = new ArrayList<>();
    private final List<DrawnUser> users = new ArrayList<>();
    private String caption = "";

    public NetworkMap(String title, Score score, double siteDistanceM) {
        this.title = title;
        this.score = score;
        this.siteDistanceM = siteDistanceM;
    }

    /**
     * Adds the next cell.
     *
     * @param boresightDeg null for a cell that is a whole site
     * @param byCluster the site, or under wrap-around the copy of it that adjoins the rest of its cluster
     */
    public void cell(int cluster, Position site, @Nullable Double boresightDeg, Position byCluster) {
        cells.add(new DrawnCell(
                cluster,
                metres(site),
                boresightDeg == null ? null : Numbers.rounded(boresightDeg),
                byCluster.equals(site) ? null : metres(byCluster)));
    }

    /**
     * Adds the next user, after all cells.
     *
     * @param servedFrom its cell's site, or under wrap-around the nearest copy of that
     */
    public void user(int cell, Position at, Position servedFrom, double value) {
        List<BigDecimal> from = metres(servedFrom);
        users.add(new DrawnUser(
                cell,
                metres(at),
                Numbers.rounded(value),
                from.equals(cells.get(cell).at()) ? null : from));
    }

    public NetworkMap caption(String text) {
        caption = text;
        return this;
    }

    @Override
    Object data() {
        return new MapData(title, caption, score, Numbers.rounded(siteDistanceM), cells, users);
    }

    static List<BigDecimal> metres(Position at) {
        return List.of(Numbers.rounded(at.xM()), Numbers.rounded(at.yM()));
    }
}
