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
public record FigureAxis(String wording, List<AxisValue> steps) {
    public static final FigureAxis TARGETS = of("%s dB", OperatingPoint.PAPER::withTarget, 0, 5, 10, 15, 20, 25, 30);
    public static final FigureAxis FEASIBILITY =
            of("%s dB", OperatingPoint.HARDEST::withTarget, 0, 5, 10, 15, 20, 30, 40, 50);
    public static final List<FigureAxis> ERRORS = OperatingPoint.BOTH_TARGETS.stream()
            .map(base -> of("error %s at " + base.target(), base::withError, 0.001, 0.01, 0.02, 0.03, 0.05))
            .toList();
    public static final List<FigureAxis> USERS = OperatingPoint.BOTH_TARGETS.stream()
            .map(base -> of("%s users at " + base.target(), base::withUsers, 3, 6, 9, 12))
            .toList();
    public static final FigureAxis EDGE = of(
            "%s dB",
            OperatingPoint.PAPER.atEdge()::withTarget, OperatingPoint.EASY_DB, OperatingPoint.PAPER.targetDb());
    public static final FigureAxis SCORED =
            of("%s dB", OperatingPoint.PAPER::withTarget, OperatingPoint.EASY_DB, OperatingPoint.PAPER.targetDb());

    /** One value on the axis. */
    public record AxisValue(double x, OperatingPoint point) {
        public String label() {
            return Numbers.rounded(x).toPlainString();
        }
    }

    public static FigureAxis of(String wording, DoubleFunction<OperatingPoint> point, double... values) {
        return new FigureAxis(
                wording,
                Arrays.stream(values)
                        .mapToObj(x -> new AxisValue(x, point.apply(x)))
                        .toList());
    }

    public static List<OperatingPoint> points(List<FigureAxis> sweeps) {
        return sweeps.stream().flatMap(sweep -> sweep.points().stream()).toList();
    }

    public List<OperatingPoint> points() {
        return steps.stream().map(AxisValue::point).toList();
    }
}
