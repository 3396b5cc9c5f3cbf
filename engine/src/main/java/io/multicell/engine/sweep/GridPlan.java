package io.multicell.engine.sweep;

import io.multicell.input.BadInput;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Training;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** A grid with the checked scenario of each of its points. */
public record GridPlan(Scenario base, Grid grid, List<Scenario> points) {

    /** @param read gives the scenario under further KEY=VALUE settings */
    public static GridPlan of(Grid grid, Function<List<String>, Scenario> read) {
        Scenario base = null;
        String baseRefusal = "";
        try {
            base = read.apply(List.of());
        } catch (BadInput incomplete) {
            // The varied keys may supply what it lacks, such as a fault's delay.
            baseRefusal = String.valueOf(incomplete.getMessage());
        }
        List<Scenario> points = new ArrayList<>();
        for (int point = 0; point < grid.size(); point++) {
            try {
                points.add(read.apply(grid.settings(point)));
            } catch (BadInput error) {
                throw baseRefusal.equals(error.getMessage()) || grid.axes().isEmpty()
                        ? error
                        : error.at("at " + grid.name(point));
            }
        }
        UnaryOperator<Scenario> settle = Training.among(points);
        return new GridPlan(
                settle.apply(base == null ? points.get(0) : base),
                grid,
                points.stream().map(settle).toList());
    }

    /** Each once, with where it first arises unless it holds for all points. */
    public List<String> warnings(IntFunction<List<String>> ofPoint) {
        Map<String, List<Integer>> where = new LinkedHashMap<>();
        for (int point = 0; point < points.size(); point++) {
            for (String line : ofPoint.apply(point)) {
                where.computeIfAbsent(line, same -> new ArrayList<>()).add(point);
            }
        }
        List<String> lines = new ArrayList<>();
        where.forEach((line, at) -> lines.add(
                at.size() == points.size()
                        ? line
                        : line + " (at " + at.size() + " of " + points.size() + " points, first " + grid.name(at.get(0))
                                + ")"));
        return lines;
    }

    /** By point. */
    List<String> fingerprints() {
        return points.stream().map(new Fingerprints()::of).toList();
    }
}
