package io.multicell.paper.claims;

import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.OperatingPoint;
import io.multicell.paper.survey.SurveyVariant;
import io.multicell.paper.survey.Trials;
import io.multicell.precoding.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Lays comparisons out along sweeps. */
final class Checks {
    /** A comparison on feasible drops counts only where at least one drop in so many is feasible. */
    private static final int RAREST = 4;

    /** A against B. */
    record Pair(ComparedScheme a, ComparedScheme b) {
        String label() {
            return a.label() + " against " + b.label();
        }
    }

    private Checks() {}

    /** Each of the first against each of the second. */
    static List<Pair> pairs(List<ComparedScheme> first, List<ComparedScheme> second) {
        return first.stream()
                .flatMap(a -> second.stream().filter(b -> b != a).map(b -> new Pair(a, b)))
                .toList();
    }

    /** One comparison for each subject at each step. */
    static <T> List<Comparison> along(List<FigureAxis> sweeps, List<T> subjects, Maker<T> maker) {
        List<Comparison> comparisons = new ArrayList<>();
        for (FigureAxis sweep : sweeps) {
            for (FigureAxis.AxisValue step : sweep.steps()) {
                AxisPosition place = new AxisPosition(sweep.wording(), step.label());
                subjects.forEach(subject -> comparisons.add(setup -> maker.make(setup, place, step.point(), subject)));
            }
        }
        return comparisons;
    }

    interface Maker<T> {
        Check make(SurveyVariant setup, AxisPosition place, OperatingPoint point, T subject);
    }

    /** For a quantity of one contender's feasible drops. */
    static List<Comparison> each(
            FigureAxis sweep, List<ComparedScheme> comparedSchemes, Function<Trials, Estimate> measure) {
        return along(List.of(sweep), comparedSchemes, (setup, place, point, compared) -> {
            Trials trials = setup.at(point, compared);
            return new Check(
                    place,
                    compared.label(),
                    measure.apply(trials),
                    tooRare(trials.count(Status.OPTIMAL), setup.drops()));
        });
    }

    /** For a quantity of the drops that are feasible for both of a pair. */
    static List<Comparison> paired(
            List<FigureAxis> sweeps, List<Pair> pairs, BiFunction<Trials, Trials, Estimate> measure) {
        return along(
                sweeps,
                pairs,
                (setup, place, point, pair) ->
                        shared(place, pair.label(), setup.at(point, pair.a), setup.at(point, pair.b), measure));
    }

    /** Each contender's power against its own at the step before. */
    static List<Comparison> powerSteps(List<FigureAxis> sweeps, List<ComparedScheme> comparedSchemes) {
        List<Comparison> comparisons = new ArrayList<>();
        for (FigureAxis sweep : sweeps) {
            List<OperatingPoint> points = sweep.points();
            FigureAxis later = new FigureAxis(sweep.wording(), sweep.steps().subList(1, points.size()));
            comparisons.addAll(along(List.of(later), comparedSchemes, (setup, place, point, compared) -> {
                Trials before = setup.at(points.get(points.indexOf(point) - 1), compared);
                return shared(place, compared.label(), setup.at(point, compared), before, Trials::powerAboveDb);
            }));
        }
        return comparisons;
    }

    static boolean tooRare(long feasible, int drops) {
        return RAREST * feasible < drops;
    }

    private static Check shared(
            AxisPosition place, String subject, Trials a, Trials b, BiFunction<Trials, Trials, Estimate> measure) {
        Trials common = a.sharedWith(b);
        return new Check(
                place,
                subject,
                measure.apply(common, a.partnersIn(b)),
                tooRare(common.byDrop().size(), a.byDrop().size()));
    }
}
