package io.multicell.paper.claims;

import io.multicell.paper.survey.Contender;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.Point;
import io.multicell.paper.survey.Setup;
import io.multicell.paper.survey.Sweep;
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
    record Pair(Contender a, Contender b) {
        String label() {
            return a.label() + " against " + b.label();
        }
    }

    private Checks() {}

    /** Each of the first against each of the second. */
    static List<Pair> pairs(List<Contender> first, List<Contender> second) {
        return first.stream()
                .flatMap(a -> second.stream().filter(b -> b != a).map(b -> new Pair(a, b)))
                .toList();
    }

    /** One comparison for each subject at each step. */
    static <T> List<Comparison> along(List<Sweep> sweeps, List<T> subjects, Maker<T> maker) {
        List<Comparison> comparisons = new ArrayList<>();
        for (Sweep sweep : sweeps) {
            for (Sweep.Step step : sweep.steps()) {
                Place place = new Place(sweep.wording(), step.label());
                subjects.forEach(subject -> comparisons.add(setup -> maker.make(setup, place, step.point(), subject)));
            }
        }
        return comparisons;
    }

    interface Maker<T> {
        Check make(Setup setup, Place place, Point point, T subject);
    }

    /** For a quantity of one contender's feasible drops. */
    static List<Comparison> each(Sweep sweep, List<Contender> contenders, Function<Trials, Estimate> measure) {
        return along(List.of(sweep), contenders, (setup, place, point, contender) -> {
            Trials trials = setup.at(point, contender);
            return new Check(
                    place,
                    contender.label(),
                    measure.apply(trials),
                    tooRare(trials.count(Status.OPTIMAL), setup.drops()));
        });
    }

    /** For a quantity of the drops that are feasible for both of a pair. */
    static List<Comparison> paired(List<Sweep> sweeps, List<Pair> pairs, BiFunction<Trials, Trials, Estimate> measure) {
        return along(
                sweeps,
                pairs,
                (setup, place, point, pair) ->
                        shared(place, pair.label(), setup.at(point, pair.a), setup.at(point, pair.b), measure));
    }

    /** Each contender's power against its own at the step before. */
    static List<Comparison> powerSteps(List<Sweep> sweeps, List<Contender> contenders) {
        List<Comparison> comparisons = new ArrayList<>();
        for (Sweep sweep : sweeps) {
            List<Point> points = sweep.points();
            Sweep later = new Sweep(sweep.wording(), sweep.steps().subList(1, points.size()));
            comparisons.addAll(along(List.of(later), contenders, (setup, place, point, contender) -> {
                Trials before = setup.at(points.get(points.indexOf(point) - 1), contender);
                return shared(place, contender.label(), setup.at(point, contender), before, Trials::powerAboveDb);
            }));
        }
        return comparisons;
    }

    static boolean tooRare(long feasible, int drops) {
        return RAREST * feasible < drops;
    }

    private static Check shared(
            Place place, String subject, Trials a, Trials b, BiFunction<Trials, Trials, Estimate> measure) {
        Trials common = a.sharedWith(b);
        return new Check(
                place,
                subject,
                measure.apply(common, a.partnersIn(b)),
                tooRare(common.byDrop().size(), a.byDrop().size()));
    }
}
