package io.multicell.paper.survey;

import io.multicell.engine.results.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * The points along one figure's horizontal axis.
 *
 * @param wording how to name a place on it, with %s for the value
 */
public record Sweep(String wording, List<Step> steps) {
    public static final Sweep TARGETS = of("%s dB", Point.PAPER::withTarget, 0, 5, 10, 15, 20, 25, 30);
    public static final Sweep FEASIBILITY = of("%s dB", Point.HARDEST::withTarget, 0, 5, 10, 15, 20, 30, 40, 50);
    public static final List<Sweep> ERRORS = Point.BOTH_TARGETS.stream()
            .map(base -> of("error %s at " + base.target(), base::withError, 0.001, 0.01, 0.02, 0.03, 0.05))
            .toList();
    public static final List<Sweep> USERS = Point.BOTH_TARGETS.stream()
            .map(base -> of("%s users at " + base.target(), base::withUsers, 3, 6, 9, 12))
            .toList();
    public static final Sweep EDGE =
            of("%s dB", Point.PAPER.atEdge()::withTarget, Point.EASY_DB, Point.PAPER.targetDb());
    public static final Sweep SCORED = of("%s dB", Point.PAPER::withTarget, Point.EASY_DB, Point.PAPER.targetDb());

    /** One value on the axis. */
    public record Step(double x, Point point) {
        public String label() {
            return Numbers.rounded(x).toPlainString();
        }
    }

    public static Sweep of(String wording, DoubleFunction<Point> point, double... values) {
        return new Sweep(
                wording,
                Arrays.stream(values).mapToObj(x -> new Step(x, point.apply(x))).toList());
    }

    public static List<Point> points(List<Sweep> sweeps) {
        return sweeps.stream().flatMap(sweep -> sweep.points().stream()).toList();
    }

    public List<Point> points() {
        return steps.stream().map(Step::point).toList();
    }
}
