package io.multicell.engine.choice;

import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sweep.Destination;
import io.multicell.engine.sweep.Grid;
import io.multicell.engine.sweep.GridFolder;
import io.multicell.engine.sweep.GridPlan;
import io.multicell.engine.sweep.SweepResult;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.warnings.FaultWarnings;
import io.multicell.scenario.warnings.ScenarioWarnings;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One choice: it races the schemes at each point of a grid, which may have no axes, and writes the result files. */
public final class Choice implements Closeable {
    /** With fewer errors expected at the limit, their count alone is uncertain by over a fifth. */
    private static final int ENOUGH_ERRORS = 100;

    private final Criteria criteria;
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
        plan = GridPlan.of(Grid.parse(vary), point -> Stages.read(point, read, gives));
        plan.grid().axes().forEach(Choice::checkNotTuned);
        plan.points().forEach(point -> checkTunable(point, criteria));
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
                        * plan.points().get(point).schemes().size())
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
                Stages stages = Stages.of(plan.points().get(point));
                folder.save(point, new Race(stages, criteria, runner, threads, stepDone).run());
            }
        });
    }

    /** Writes the result files, once every point has run. */
    public ChoiceResult finish(ChoiceReporter reporter) throws IOException {
        return folder.finish((choices, files) -> {
            List<ChosenPoint> points = IntStream.range(0, choices.size())
                    .mapToObj(point -> chosenPoint(point, choices.get(point)))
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

    private static void checkTunable(Scenario scenario, Criteria criteria) {
        Scenario.Radio radio = scenario.radio();
        if (radio.fullPower() && criteria.ranked().isPower()) {
            throw new BadInput("radio.power: choose ranks schemes by the power that they need, and at full power they"
                    + " spend all that they have; "
                    + (scenario.hasSeveralClusters()
                            ? "several clusters need full power, so"
                            : "use --set radio.power=least, or")
                    + " compare rates with run or sweep");
        } else if (radio.autoTargets()) {
            throw new BadInput(
                    "radio.sinr: choose tunes the targets, so they cannot be auto; use --set radio.sinr=10dB");
        }
    }

    /** Lists of targets may be varied, since the distances between users' targets are kept. */
    private static void checkNotTuned(SweepResult.VariedKey axis) {
        String key = Names.fold(axis.key());
        if (key.equals("radio.eta")
                || key.equals(Names.fold(Keys.SINR_OFFSET.name()))
                || (key.equals("radio.sinr") && axis.values().stream().noneMatch(value -> value.startsWith("[")))) {
            throw new BadInput("--vary " + axis.key() + ": choose tunes this key itself; to see its effect, use sweep");
        }
    }

    private ChosenPoint chosenPoint(int point, PointChoice choice) {
        Scenario both = plan.points().get(point);
        Stages stages = Stages.of(both);
        Scenario scenario = both.asRun(choice.drops(), choice.frames(), both.faults());
        ChoiceEntry first = new ChoiceEntry(SummaryEntry.of(choice.schemes().get(0), scenario.registry()));
        List<String> warnings = new ArrayList<>(stages.notes());
        warnings.addAll(ScenarioWarnings.of(first.setting().applyTo(scenario, scenario.schemes())));
        FaultWarnings.missed(scenario).ifPresent(warnings::add);
        if (scenario.faults().stream().anyMatch(fault -> fault.drop() != null)) {
            warnings.add("A fault that names a drop is met in one stage at most, so tuning and confirming differ");
        }
        double errors = criteria.limit() * stages.confirming().leastSymbolsPerDrop() * choice.drops();
        if (errors < ENOUGH_ERRORS) {
            warnings.add("Few errors: the limit allows under " + ENOUGH_ERRORS
                    + " in a stage, so the tuning is rough; raise drops or frames");
        }
        Map<String, Scenario> tuned = new LinkedHashMap<>();
        choice.schemes().stream()
                .map(fields -> new ChoiceEntry(SummaryEntry.of(fields, scenario.registry())))
                .forEach(entry -> tuned.put(entry.name(), entry.setting().applyTo(scenario, List.of(entry.scheme()))));
        return new ChosenPoint(plan.grid().values(point), scenario, choice, tuned, warnings);
    }
}
