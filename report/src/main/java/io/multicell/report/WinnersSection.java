package io.multicell.report;

import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChoiceResult;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.sweep.SweepResult;
import io.multicell.report.page.Section;
import io.multicell.report.page.Table;
import io.multicell.report.page.TileMap;
import io.multicell.report.table.ChoiceAnswer;
import io.multicell.report.table.ChoiceTable;
import io.multicell.report.table.MetricText;
import io.multicell.report.table.NumberText;
import java.util.ArrayList;
import java.util.List;

/** The scheme to run at each point of a choice's grid: a map for one or two keys, and a table for more. */
final class WinnersSection {
    private WinnersSection() {}

    static void fill(Section section, ChoiceResult result) {
        section.finding(ChoiceTable.overview(result), "");
        if (result.axes().size() <= 2) {
            section.map(map(result));
        } else {
            section.table(table(result));
        }
        section.note("Of the schemes that are tied for first, the one with the least backhaul is named first."
                + " Points count from 0 along each row in turn, and best-N.yaml runs the scheme of point N.");
    }

    private static TileMap map(ChoiceResult result) {
        boolean twoKeys = result.axes().size() == 2;
        SweepResult.VariedKey across = result.axes().get(twoKeys ? 1 : 0);
        TileMap map = new TileMap(twoKeys ? result.axes().get(0).key() : "", across.key(), across.values());
        for (int i = 0; i < result.points().size(); i++) {
            ChosenPoint point = result.points().get(i);
            if (i % across.values().size() == 0) {
                map.row(twoKeys ? point.values().get(0) : "");
            }
            List<String> details = details(point, result.criteria());
            point.chosen()
                    .ifPresentOrElse(
                            chosen -> map.tile(chosen.scheme(), details),
                            () -> map.emptyTile(none(result.criteria()), details));
        }
        return map;
    }

    private static Table table(ChoiceResult result) {
        List<String> header = new ArrayList<>(List.of("Point"));
        result.axes().forEach(axis -> header.add(axis.key()));
        header.addAll(List.of("Run", "Details"));
        Table table = new Table(header.toArray(String[]::new));
        for (int i = 0; i < result.points().size(); i++) {
            ChosenPoint point = result.points().get(i);
            List<Object> row = new ArrayList<>(List.of(i));
            row.addAll(point.values());
            row.add(point.chosen().<Object>map(chosen -> chosen.scheme()).orElse(none(result.criteria())));
            row.add(String.join("; ", details(point, result.criteria())));
            table.row(row.toArray());
        }
        return table;
    }

    private static List<String> details(ChosenPoint point, Criteria criteria) {
        if (point.chosen().isEmpty()) {
            return List.of(point.nearest()
                    .filter(nearest -> !criteria.maximises())
                    .map(nearest -> "nearest: " + nearest.name() + ", "
                            + criteria.limited().label().heading() + " " + ChoiceAnswer.errorRate(nearest, criteria))
                    .orElse("all need more backhaul"));
        }
        ChoiceEntry chosen = point.chosen().get();
        List<String> details = new ArrayList<>();
        details.add(MetricText.cell(criteria.ranked(), chosen.summary()) + " "
                + criteria.ranked().label().unit());
        ChoiceAnswer.shortGain(point, criteria, chosen)
                .ifPresent(gain -> details.add((criteria.maximises() ? "gains " : "saves ") + gain + " on "
                        + point.bestThatSendsNothing().orElseThrow().name()));
        details.add(
                chosen.backhaulBps() == 0
                        ? "no backhaul"
                        : "busiest link " + NumberText.rate(ChoiceAnswer.busiestBps(chosen)));
        if (chosen.summary().sendsOnSite()) {
            details.add("on site " + NumberText.rate(chosen.summary().onSiteBps()));
        }
        chosen.tuned().forEach((key, value) -> details.add(key + "=" + value));
        List<String> ties = point.best().stream()
                .filter(name -> !name.equals(chosen.name()))
                .toList();
        if (!ties.isEmpty()) {
            details.add("tied: " + String.join(", ", ties));
        }
        return details;
    }

    private static String none(Criteria criteria) {
        return criteria.maximises() ? "none fits" : "none meets it";
    }
}
