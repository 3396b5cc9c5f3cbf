package io.multicell.engine.choice;

import io.multicell.engine.sweep.Grid;
import io.multicell.engine.sweep.SweepResult.VariedKey;
import io.multicell.input.Quantity;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Key;
import io.multicell.scenario.keys.Keys;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The keys that are tuned at one point, and its scenario under any values of them. Values are held by key, as text that
 * {@code --set} would take. Thread-safe.
 */
final class TunedKeys {
    /** Up to so many combinations of the user's keys are all tried, since one key's best value may depend on another's. */
    private static final int MOST_COMBINATIONS = 16;

    /** A key that a choice tunes unasked when it maximises. Its figure has one peak, so the search steps towards that. */
    record SteppedKey(Key<Double> key, double lowestDb, double highestDb, double stepDb) {
        static final SteppedKey SINR_OFFSET = new SteppedKey(Keys.SINR_OFFSET, -12, 6, 3);
        static final SteppedKey MCS_MARGIN = new SteppedKey(Keys.MCS_MARGIN, 1.5, 6, 0.5);

        /** Rising. */
        List<String> values() {
            return decibels().stream().map(Quantity.DECIBELS::format).toList();
        }

        String lowest() {
            return Quantity.DECIBELS.format(lowestDb);
        }

        String highest() {
            return Quantity.DECIBELS.format(highestDb);
        }

        /** The value nearest to the scenario's own. */
        String start(Scenario scenario) {
            return Quantity.DECIBELS.format(
                    Collections.min(decibels(), Comparator.comparingDouble(db -> Math.abs(db - scenario.get(key)))));
        }

        private List<Double> decibels() {
            return IntStream.rangeClosed(0, (int) Math.round((highestDb - lowestDb) / stepDb))
                    .mapToObj(step -> lowestDb + step * stepDb)
                    .toList();
        }
    }

    private final Criteria criteria;
    private final Function<List<String>, Scenario> read;
    private final Map<Map<String, String>, Scenario> scenarios = new ConcurrentHashMap<>();

    /**
     * @param untuned with the drops of both stages
     * @param read gives the same under further KEY=VALUE settings
     */
    TunedKeys(Criteria criteria, Scenario untuned, Function<List<String>, Scenario> read) {
        this.criteria = criteria;
        this.read = read;
        scenarios.put(Map.of(), untuned);
    }

    /** Every combination of these keys' values. With no keys there is one, which is empty. */
    static List<Map<String, String>> combinations(List<VariedKey> keys) {
        Grid grid = new Grid(keys);
        List<Map<String, String>> combinations = new ArrayList<>();
        for (int point = 0; point < grid.size(); point++) {
            Map<String, String> values = new LinkedHashMap<>();
            grid.values(point)
                    .forEach(value -> values.put(keys.get(values.size()).key(), value));
            combinations.add(values);
        }
        return combinations;
    }

    /** KEY=VALUE for each. */
    static List<String> settings(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .toList();
    }

    /** Keys keep their order, since of two that say the same thing the later wins. */
    static Map<String, String> with(Map<String, String> values, Map<String, String> changes) {
        Map<String, String> changed = new LinkedHashMap<>(values);
        changed.putAll(changes);
        return changed;
    }

    /** With the drops of both stages. */
    Scenario scenario(Map<String, String> values) {
        return scenarios.computeIfAbsent(values, same -> read.apply(settings(values)));
    }

    Stages stages(Map<String, String> values) {
        return Stages.of(scenario(values));
    }

    /** Those of the user's keys that may affect the scheme. */
    List<VariedKey> asked(Scheme scheme) {
        List<Map<String, String>> all = combinations(criteria.tune());
        return criteria.tune().stream()
                .filter(key ->
                        all.stream().anyMatch(values -> TuningRules.mayAffect(key.key(), scheme, scenario(values))))
                .toList();
    }

    /** The values of those keys, in groups that are tuned one after another. */
    List<List<Map<String, String>>> groups(Scheme scheme) {
        List<VariedKey> keys = asked(scheme);
        if (keys.isEmpty()) {
            return List.of();
        }
        return new Grid(keys).size() <= MOST_COMBINATIONS
                ? List.of(combinations(keys))
                : keys.stream().map(key -> combinations(List.of(key))).toList();
    }

    /** The first value of each of those keys. */
    Map<String, String> firstValues(Scheme scheme) {
        return combinations(asked(scheme)).get(0);
    }

    /** Those that apply under these values of the user's keys. The user's own values for one take its place. */
    List<SteppedKey> stepped(Scheme scheme, Map<String, String> values) {
        Scenario scenario = scenario(values);
        List<SteppedKey> keys = new ArrayList<>();
        if (criteria.maximises() && TuningRules.mayAffect(Keys.SINR_OFFSET.name(), scheme, scenario)) {
            keys.add(SteppedKey.SINR_OFFSET);
        }
        if (criteria.ranked().isThroughput() && scenario.radio().adaptsMcs()) {
            keys.add(SteppedKey.MCS_MARGIN);
        }
        keys.removeIf(stepped -> criteria.tune().stream()
                .anyMatch(key -> TuningRules.overlaps(key.key(), stepped.key().name())));
        return keys;
    }
}
