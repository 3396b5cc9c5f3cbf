package io.multicell.engine.choice;

import io.multicell.engine.run.Runner;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.solver.Solver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds one scheme's setting of least power, a round at a time. Each round has more drops, and starts from the last. */
final class SchemeTuner {
    private static final List<Double> ETAS = List.of(0.8, 0.9, 0.95, 0.99);
    private static final int DB = TargetAndEta.STEPS_PER_DB;
    /** How far targets are sought on either side of that which noise alone would need. */
    private static final int RANGE = 20 * DB;
    /** Where nothing passes, so few more errors are not worth a higher power. */
    private static final double ALIKE_RATE = 1.05;

    /**
     * A setting as the last round saw it.
     *
     * @param clearMiss whether it was given up, perhaps before the round's last drop
     * @param guardedRate what must be within the limit
     */
    record TriedSetting(SettingRun run, SettingFigures figures, boolean clearMiss, double guardedRate) {}

    private final TunedKeys keys;
    private final List<List<Map<String, String>>> groups;
    /** Its drops are those of every setting. */
    private final Stage stage;

    private final Scheme scheme;
    private final Criteria criteria;
    private final Runner runner;
    private final Map<TargetAndEta, SettingRun> runs = new HashMap<>();
    /** Of the last round: for each η and values of the keys that were still in contention, its trials in order of target. */
    private List<List<TriedSetting>> curves = List.of();

    private int drops;

    SchemeTuner(TunedKeys keys, Scheme scheme, Criteria criteria, Runner runner) {
        this.keys = keys;
        this.scheme = scheme;
        this.criteria = criteria;
        this.runner = runner;
        groups = keys.groups(scheme);
        stage = keys.stages(Map.of()).tuning();
    }

    /** Those of the last round. */
    int drops() {
        return drops;
    }

    Collection<SettingRun> runs() {
        return runs.values();
    }

    SettingRun run(TargetAndEta setting) {
        return runs.computeIfAbsent(
                setting, key -> new SettingRun(keys.stages(key.keys()).tuning(), scheme, key, criteria, runner));
    }

    /** A round on so many of the stage's first drops. */
    void tune(int count) {
        List<TargetAndEta> starts = curves.isEmpty() ? firstSettings(keys.firstValues(scheme)) : contendingSettings();
        drops = count;
        curves = new ArrayList<>();
        for (TargetAndEta start : starts) {
            curves.add(search(start));
        }
        for (List<Map<String, String>> group : groups) {
            for (Map<String, String> values : group) {
                TargetAndEta best = best().run().setting();
                Map<String, String> others = TunedKeys.with(best.keys(), values);
                int target = best.target() + noiseOnlyTarget(others) - noiseOnlyTarget(best.keys());
                searchIfNew(new TargetAndEta(allowed(target, others), best.eta(), others));
            }
        }
        firstSettings(best().run().setting().keys()).forEach(this::searchIfNew);
    }

    /** The setting of least power that passes, or else the nearest to passing. */
    TriedSetting best() {
        return bestOf(all());
    }

    /** The trials that share the best one's η. */
    List<TriedSetting> bestCurve() {
        TriedSetting best = best();
        return curves.stream().filter(curve -> curve.contains(best)).findFirst().orElseThrow();
    }

    boolean passes(TriedSetting tried) {
        return !tried.clearMiss() && tried.guardedRate() <= criteria.limit();
    }

    boolean clearlyMisses() {
        return all().stream().allMatch(TriedSetting::clearMiss);
    }

    /** Whether every setting that more drops might yet pass needs more power than the rival, by a sure margin. */
    boolean isBeatenBy(SettingRun rival, double marginDb) {
        return eligible().stream().allMatch(curve -> isBeaten(curve, rival, marginDb));
    }

    /** How much more signal an error rate would need to reach the limit in noise alone, in steps. */
    double deficit(double rate) {
        return deficit(rate, best().run().setting().keys());
    }

    private double deficit(double rate, Map<String, String> values) {
        return DB * (snrDb(criteria.limit(), values) - snrDb(rate, values));
    }

    private List<TargetAndEta> firstSettings(Map<String, String> values) {
        int target = noiseOnlyTarget(values);
        return scheme instanceof Solver solver && solver.usesEta()
                ? ETAS.stream()
                        .map(eta -> new TargetAndEta(target, eta, values))
                        .toList()
                : List.of(new TargetAndEta(target, null, values));
    }

    /** An η and values that an earlier round left behind stay there. */
    private void searchIfNew(TargetAndEta start) {
        if (runs.keySet().stream()
                .noneMatch(tried -> tried.withTarget(start.target()).equals(start))) {
            curves.add(search(start));
        }
    }

    /** The best of each η that may still matter. The best of all comes first, since it bounds the others' searches. */
    private List<TargetAndEta> contendingSettings() {
        TriedSetting best = best();
        Set<TargetAndEta> settings = new LinkedHashSet<>(List.of(best.run().setting()));
        for (List<TriedSetting> curve : eligible()) {
            if (!curve.contains(best)
                    && !(passes(best)
                            ? isBeaten(
                                    curve,
                                    best.run(),
                                    criteria.ranked()
                                            .tieMargin(best.figures().ranked().orElse(0)))
                            : curve.stream().allMatch(TriedSetting::clearMiss))) {
                settings.add(bestOf(curve).run().setting());
            }
        }
        return List.copyOf(settings);
    }

    private List<TriedSetting> search(TargetAndEta start) {
        Optional<SettingRun> rival = curves.isEmpty()
                ? Optional.empty()
                : Optional.of(best())
                        .filter(best -> passes(best) && (groups.isEmpty() || fitsBackhaul(best)))
                        .map(TriedSetting::run);
        Map<String, String> values = start.keys();
        SortedMap<Integer, TriedSetting> curve = new TreeMap<>();
        TargetSearch.run(
                start.target(),
                allowed(noiseOnlyTarget(values) - RANGE, values),
                allowed(noiseOnlyTarget(values) + RANGE, values),
                drops == stage.size() ? 1 : 2 * DB,
                target -> {
                    TriedSetting tried = trial(start.withTarget(target));
                    curve.put(target, tried);
                    boolean tooCostly = !tried.clearMiss()
                            && rival.isPresent()
                            && cost(tried) >= criteria.cost(rival.get().figures(drops));
                    return new TargetSearch.TargetScore(passes(tried), deficit(tried.guardedRate(), values), tooCostly);
                });
        return List.copyOf(curve.values());
    }

    private TriedSetting trial(TargetAndEta setting) {
        SettingRun run = run(setting);
        Optional<SettingFigures> miss = run.clearMiss(0, drops);
        if (miss.isPresent()) {
            return new TriedSetting(run, miss.get(), true, miss.get().errorRate());
        }
        SettingFigures figures = run.figures(drops);
        // The standard error that all drops will have. An early round's own is wider, and would push the target too
        // high.
        double shrink = Math.sqrt((double) Math.min(drops, stage.units()) / stage.units());
        return new TriedSetting(run, figures, false, figures.errorRate() + shrink * figures.standardError());
    }

    private boolean isBeaten(List<TriedSetting> curve, SettingRun rival, double marginDb) {
        for (int i = 0; i < curve.size(); i++) {
            SettingRun run = curve.get(i).run();
            if (!curve.get(i).clearMiss()) {
                // Targets that the search stepped over might pass too, with less power.
                int untried = i == 0
                        ? 0
                        : run.setting().target()
                                - curve.get(i - 1).run().setting().target()
                                - 1;
                return run.gapFrom(rival, drops)
                        .filter(gap -> gap.interval().low() > marginDb + (double) untried / DB)
                        .isPresent();
            }
        }
        return true;
    }

    private TriedSetting bestOf(List<TriedSetting> tried) {
        Optional<TriedSetting> passing =
                tried.stream().filter(this::passes).min(Comparator.comparingDouble(this::cost));
        if (passing.isPresent()) {
            return passing.get();
        }
        // Settings that were given up have other drops behind their figures, so they compare only roughly.
        boolean givenUp = tried.stream().allMatch(TriedSetting::clearMiss);
        List<TriedSetting> alike =
                tried.stream().filter(one -> one.clearMiss() == givenUp).toList();
        double leastRate =
                alike.stream().mapToDouble(TriedSetting::guardedRate).min().orElseThrow();
        return alike.stream()
                .filter(one -> one.guardedRate() <= ALIKE_RATE * leastRate)
                .min(Comparator.comparingDouble(this::cost))
                .orElseThrow();
    }

    private List<TriedSetting> all() {
        return eligible().stream().flatMap(List::stream).toList();
    }

    /** The keys can change the load, so values that the backhaul cannot carry count only if it can carry none. */
    private List<List<TriedSetting>> eligible() {
        List<List<TriedSetting>> fitting = groups.isEmpty()
                ? curves
                : curves.stream().filter(curve -> fitsBackhaul(bestOf(curve))).toList();
        return fitting.isEmpty() ? curves : fitting;
    }

    private boolean fitsBackhaul(TriedSetting tried) {
        return criteria.allows(tried.run().total());
    }

    private double cost(TriedSetting tried) {
        return criteria.cost(tried.figures());
    }

    private int noiseOnlyTarget(Map<String, String> values) {
        return allowed((int) Math.ceil(DB * snrDb(criteria.limit(), values)), values);
    }

    private double snrDb(double rate, Map<String, String> values) {
        return NoiseAlone.snrDb(keys.scenario(values), criteria.limited(), rate);
    }

    private int allowed(int target, Map<String, String> values) {
        return TargetAndEta.allowed(target, keys.scenario(values));
    }
}
