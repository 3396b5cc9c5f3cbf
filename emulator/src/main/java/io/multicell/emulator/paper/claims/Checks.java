package io.multicell.emulator.paper.claims;

import io.multicell.emulator.paper.survey.Contender;
import io.multicell.emulator.paper.survey.Estimate;
import io.multicell.emulator.paper.survey.Point;
import io.multicell.emulator.paper.survey.Survey;
import io.multicell.emulator.paper.survey.Sweep;
import io.multicell.emulator.paper.survey.Trials;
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

    private final Survey survey;

    Checks(Survey survey) {
        this.survey = survey;
    }

    /** Each of the first against each of the second. */
    static List<Pair> pairs(List<Contender> first, List<Contender> second) {
        return first.stream()
                .flatMap(a -> second.stream().filter(b -> b != a).map(b -> new Pair(a, b)))
                .toList();
    }

    /** One check for each subject at each step. */
    static <T> List<Check> along(List<Sweep> sweeps, List<T> subjects, Maker<T> maker) {
        List<Check> checks = new ArrayList<>();
        for (Sweep sweep : sweeps) {
            for (Sweep.Step step : sweep.steps()) {
                Place place = new Place(sweep.wording(), step.label());
                subjects.forEach(subject -> checks.add(maker.make(place, step.point(), subject)));
            }
        }
        return checks;
    }

    interface Maker<T> {
        Check make(Place place, Point point, T subject);
    }

    /** For a quantity of one contender's feasible drops. */
    List<Check> each(Sweep sweep, List<Contender> contenders, Function<Trials, Estimate> measure) {
        return along(List.of(sweep), contenders, (place, point, contender) -> {
            Trials trials = survey.at(point, contender);
            return new Check(place, contender.label(), measure.apply(trials), mostlyInfeasible(trials));
        });
    }

    /** For a quantity of the drops that are feasible for both of a pair. */
    List<Check> paired(List<Sweep> sweeps, List<Pair> pairs, BiFunction<Trials, Trials, Estimate> measure) {
        return along(
                sweeps,
                pairs,
                (place, point, pair) ->
                        shared(place, pair.label(), survey.at(point, pair.a), survey.at(point, pair.b), measure));
    }

    /** Each contender's power against its own at the step before. */
    List<Check> powerSteps(List<Sweep> sweeps, List<Contender> contenders) {
        List<Check> checks = new ArrayList<>();
        for (Sweep sweep : sweeps) {
            List<Point> points = sweep.points();
            Sweep later = new Sweep(sweep.wording(), sweep.steps().subList(1, points.size()));
            checks.addAll(along(List.of(later), contenders, (place, point, contender) -> {
                Trials before = survey.at(points.get(points.indexOf(point) - 1), contender);
                return shared(place, contender.label(), survey.at(point, contender), before, Trials::powerAboveDb);
            }));
        }
        return checks;
    }

    private Check shared(
            Place place, String subject, Trials a, Trials b, BiFunction<Trials, Trials, Estimate> measure) {
        Trials common = a.sharedWith(b);
        return new Check(place, subject, measure.apply(common, b.sharedWith(a)), mostlyInfeasible(common));
    }

    private boolean mostlyInfeasible(Trials trials) {
        return RAREST * trials.count(Status.OPTIMAL) < survey.drops();
    }
}
