package io.multicell.engine.choice;

import io.multicell.engine.results.OptionUse;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sweep.Destination;
import io.multicell.engine.sweep.Grid;
import io.multicell.engine.sweep.GridFolder;
import io.multicell.engine.sweep.GridPlan;
import io.multicell.engine.sweep.SweepResult.VariedKey;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Training;
import io.multicell.scenario.warnings.FaultWarnings;
import io.multicell.scenario.warnings.ScenarioWarnings;
import io.multicell.scheme.Scheme;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One choice: it races the schemes at each point of a grid, which may have no axes, and writes the result files. */
public final class Choice implements Closeable {
    /** With fewer errors expected at the limit, their count alone is uncertain by over a fifth. */
    private static final int ENOUGH_ERRORS = 100;

    private final Criteria criteria;
    private final Function<List<String>, Scenario> readBothStages;
    /** Gives a trace the one training part of all points and tuned values. */
    private final UnaryOperator<Scenario> settle;

    private final GridPlan plan;
    private final GridFolder<PointChoice> folder;

    /**
     * Checks every point, and only then takes the folder.
     *
     * @param vary each KEY=v1,v2,...
     * @param read gives the scenario under further KEY=VALUE settings
     * @param gives whether a key is given under such settings, and does not take its default
     */
    public Choice(
            Criteria criteria,
            List<String> vary,
            Function<List<String>, Scenario> read,
            BiPredicate<String, List<String>> gives,
            Destination to)
            throws IOException {
        this.criteria = criteria;
        Grid grid = Grid.parse(vary);
        TuningRules.checkKeys(criteria, grid.axes());
        readBothStages = settings -> Stages.read(criteria, settings, withCode(read), gives);
        GridPlan untuned = GridPlan.of(grid, readBothStages);
        List<Scenario> compared = new ArrayList<>(untuned.points());
        for (int point = 0; point < grid.size(); point++) {
            compared.addAll(
                    checkedTunings(grid.settings(point), untuned.points().get(point)));
        }
        settle = Training.among(compared);
        plan = new GridPlan(
                untuned.base(), grid, untuned.points().stream().map(settle).toList());
        folder = new GridFolder<>(
                plan, "choice", criteria.options(), PointChoice.class, ChoiceFiles.names(plan.grid()), to);
    }

    /** Whether a choice may write or remove a file of this name in its folder. */
    public static boolean mayReplace(String name) {
        return ChoiceFiles.mayReplace(name);
    }

    public GridFolder<?> folder() {
        return folder;
    }

    /** How often {@link #play} will report progress. */
    public long stepsLeft() {
        return folder.remaining().stream()
                .mapToLong(point -> (long) Race.STEPS_PER_SCHEME
                        * TuningRules.competing(plan.points().get(point), criteria)
                                .size())
                .sum();
    }

    /**
     * Runs the remaining points.
     *
     * @param stepDone called from several threads
     */
    public void play(Runner runner, int threads, Runnable stepDone) throws IOException {
        folder.fill(() -> {
            for (int point : folder.remaining()) {
                TunedKeys keys = tunedKeys(point);
                folder.save(
                        point,
                        criteria.maximises()
                                ? new MaximumRace(keys, criteria, runner, threads, stepDone).run()
                                : new Race(keys, criteria, runner, threads, stepDone).run());
            }
        });
    }

    /** Writes the result files, once every point has run. */
    public ChoiceResult finish(ChoiceReporter reporter) throws IOException {
        return folder.finish((choices, files) -> {
            OptionUse options = OptionUse.together(
                    choices.stream().map(PointChoice::options).toList());
            List<ChosenPoint> points = IntStream.range(0, choices.size())
                    .mapToObj(point -> chosenPoint(point, choices.get(point), options))
                    .toList();
            ChoiceResult result = new ChoiceResult(
                    criteria,
                    plan.grid().axes(),
                    points,
                    plan.warnings(point -> points.get(point).warnings()));
            ChoiceFiles.publish(result, reporter, files, folder.path());
            return result;
        });
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }

    /** A throughput needs a code, so a scenario without one gets link adaptation. */
    private Function<List<String>, Scenario> withCode(Function<List<String>, Scenario> read) {
        return settings -> {
            Scenario scenario = read.apply(settings);
            if (!criteria.ranked().isThroughput() || scenario.radio().hasCode()) {
                return scenario;
            }
            // A varied or tuned key comes later, and so is never overruled unseen.
            return read.apply(Stream.concat(Stream.of("radio.mcs=auto"), settings.stream())
                    .toList());
        };
    }

    /** A point's scenario under every combination of the values of {@code --tune}. */
    private List<Scenario> checkedTunings(List<String> point, Scenario untuned) {
        List<Scenario> scenarios = new ArrayList<>();
        for (Map<String, String> values : TunedKeys.combinations(criteria.tune())) {
            List<String> settings = TunedKeys.settings(values);
            try {
                Scenario scenario = values.isEmpty() ? untuned : readBothStages.apply(join(point, settings));
                TuningRules.checkScenario(scenario, criteria);
                if (!scenario.schemes().equals(untuned.schemes())) {
                    throw new BadInput("the schemes would differ between the values; name them with --schemes");
                }
                scenarios.add(scenario);
            } catch (BadInput error) {
                throw values.isEmpty() ? error : error.at("--tune " + Names.list(settings));
            }
        }
        return scenarios;
    }

    private TunedKeys tunedKeys(int point) {
        return new TunedKeys(
                criteria,
                plan.points().get(point),
                settings -> settle.apply(readBothStages.apply(join(plan.grid().settings(point), settings))));
    }

    private static List<String> join(List<String> first, List<String> later) {
        return Stream.concat(first.stream(), later.stream()).toList();
    }

    /** @param options of all points, since a plug-in may need an option only at some */
    private ChosenPoint chosenPoint(int point, PointChoice choice, OptionUse options) {
        TunedKeys keys = tunedKeys(point);
        Scenario both = plan.points().get(point);
        Map<String, Scenario> tuned = new LinkedHashMap<>();
        for (Map<String, @Nullable Object> fields : choice.schemes()) {
            ChoiceEntry entry = new ChoiceEntry(SummaryEntry.of(fields, both.registry()));
            Scenario own = keys.scenario(entry.tuned());
            Scenario asRun = own.asRun(choice.drops(), choice.frames(), own.faults());
            List<Scheme> alone = List.of(entry.scheme());
            tuned.put(
                    entry.name(),
                    criteria.maximises()
                            ? asRun.withSchemes(alone)
                            : entry.setting().applyTo(asRun, alone));
        }
        List<String> warnings = new ArrayList<>(options.notes());
        ChosenPoint chosen = new ChosenPoint(
                plan.grid().values(point),
                both.asRun(choice.drops(), choice.frames(), both.faults()),
                choice,
                tuned,
                warnings);
        warnings.addAll(warnings(chosen, keys));
        return chosen;
    }

    private List<String> warnings(ChosenPoint point, TunedKeys keys) {
        Scenario scenario = point.scenario();
        ChoiceEntry entry = criteria.tune().isEmpty() && !criteria.maximises()
                ? point.entries().get(0)
                : point.chosen().orElse(point.entries().get(0));
        Stages stages = keys.stages(entry.tuned());
        List<Scheme> competing = TuningRules.competing(scenario, criteria);
        List<String> warnings = new ArrayList<>(stages.notes());
        List<String> leftOut = scenario.schemes().stream()
                .filter(scheme -> !competing.contains(scheme))
                .map(Scheme::name)
                .toList();
        if (!leftOut.isEmpty()) {
            warnings.add("Left out, since a symbol-level scheme has no rate and competes only by throughput: "
                    + Names.list(leftOut));
        }
        warnings.addAll(ScenarioWarnings.of(point.scenarioOf(entry).withSchemes(competing)));
        FaultWarnings.missed(scenario).ifPresent(warnings::add);
        if (scenario.faults().stream().anyMatch(fault -> fault.drop() != null)) {
            warnings.add("A fault that names a drop is met in one stage at most, so tuning and confirming differ");
        }
        for (VariedKey key : criteria.tune()) {
            if (point.entries().stream().noneMatch(one -> one.tuned().containsKey(key.key()))) {
                warnings.add("--tune " + key.key() + " was not tried, since it affects none of these schemes");
            }
        }
        warnings.addAll(tunedToAnEnd(point, keys));
        if (!criteria.maximises()
                && criteria.limit()
                                * stages.confirming().leastTrialsPerDrop(criteria.limited())
                                * point.choice().drops()
                        < ENOUGH_ERRORS) {
            warnings.add("Few errors: the limit allows under " + ENOUGH_ERRORS
                    + " in a stage, so the tuning is rough; raise drops or frames");
        }
        return warnings;
    }

    /** Of the schemes that the answer rests on, since a further value might change the winner or its gain. */
    private static List<String> tunedToAnEnd(ChosenPoint point, TunedKeys keys) {
        List<ChoiceEntry> compared = Stream.of(
                        point.chosen().stream(),
                        point.entries().stream().limit(2),
                        point.bestThatSendsNothing().stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
        Map<TunedKeys.SteppedKey, List<String>> names = new LinkedHashMap<>();
        for (ChoiceEntry entry : compared) {
            for (TunedKeys.SteppedKey key : keys.stepped(entry.scheme(), entry.tuned())) {
                String value = entry.tuned().get(key.key().name());
                if (key.lowest().equals(value) || key.highest().equals(value)) {
                    names.computeIfAbsent(key, same -> new ArrayList<>()).add(entry.name());
                }
            }
        }
        return names.entrySet().stream()
                .map(end -> "The best " + end.getKey().key().name() + " of " + Names.list(end.getValue())
                        + " is at the end of those tried, " + end.getKey().lowest() + " to "
                        + end.getKey().highest()
                        + "; --tune takes others")
                .toList();
    }
}
