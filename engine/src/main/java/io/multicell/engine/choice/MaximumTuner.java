package io.multicell.engine.choice;

import io.multicell.engine.choice.TunedKeys.SteppedKey;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Gap;
import io.multicell.scheme.Scheme;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the values of the tuned keys at which one scheme's figure is highest, a round at a time. Each round has more drops,
 * and starts from the last one's best. For one thread at a time.
 */
final class MaximumTuner {
    /** Values that can gain no more than this share on the best are not worth more drops. */
    private static final double LEAST_GAIN = 0.002;
    /** Keys are tuned in turn until none moves, or so often. */
    private static final int MOST_PASSES = 4;

    private enum Trial {
        BETTER,
        NO_BETTER,
        CLEARLY_WORSE
    }

    private final TunedKeys keys;
    private final Scheme scheme;
    private final Criteria criteria;
    private final Runner runner;
    private final List<List<Map<String, String>>> groups;
    private final Map<Map<String, String>, StageRun> runs = new HashMap<>();

    private Map<String, String> best;
    /** The drops of each round so far. */
    private List<Integer> rounds = List.of();

    MaximumTuner(TunedKeys keys, Scheme scheme, Criteria criteria, Runner runner) {
        this.keys = keys;
        this.scheme = scheme;
        this.criteria = criteria;
        this.runner = runner;
        groups = keys.groups(scheme);
        best = withSteppedKeys(keys.firstValues(scheme));
    }

    boolean hasKeys() {
        return !best.isEmpty();
    }

    /** Those of the last round. */
    int drops() {
        return rounds.isEmpty() || !hasKeys() ? 0 : rounds.get(rounds.size() - 1);
    }

    /** By key. */
    Map<String, String> best() {
        return best;
    }

    /** The same, less any key that was tuned unasked and made no difference, as a target does to many a plug-in. */
    Map<String, String> bestThatMatter() {
        Map<String, String> values = new LinkedHashMap<>(best);
        String offset = SteppedKey.SINR_OFFSET.key().name();
        if (keys.stepped(scheme, best).contains(SteppedKey.SINR_OFFSET)
                && SteppedKey.SINR_OFFSET.values().stream()
                        .map(value -> TunedKeys.with(best, Map.of(offset, value)))
                        .allMatch(other -> runs.containsKey(other)
                                && figure(run(other), rounds.get(0)) == figure(run(best), rounds.get(0)))) {
            values.remove(offset);
        }
        return values;
    }

    Collection<StageRun> runs() {
        return runs.values();
    }

    /** @param soFar the drops of each round, of which the last is the one to play */
    void tune(List<Integer> soFar) {
        rounds = soFar;
        Map<String, String> before = Map.of();
        for (int pass = 0; pass < MOST_PASSES && !best.equals(before); pass++) {
            before = best;
            for (List<Map<String, String>> group : groups) {
                group.forEach(values -> attempt(withSteppedKeys(TunedKeys.with(best, values))));
            }
            for (SteppedKey key : keys.stepped(scheme, best)) {
                step(key, 1);
                step(key, -1);
            }
        }
    }

    /** At the best values, on the first drops. */
    double figure(int count) {
        return figure(run(best), count);
    }

    boolean fitsBackhaul(int count) {
        return fitsBackhaul(run(best), count);
    }

    boolean sendsNothing(int count) {
        figure(count);
        return run(best).total().traffic().messageBytes() == 0;
    }

    /** This scheme's figure less the other's, on the first drops. */
    Gap minus(MaximumTuner other, int count) {
        return minus(run(best), other.run(other.best), count);
    }

    /** Goes on past values that are only a little worse, since the figure of a few drops is not smooth. */
    private void step(SteppedKey key, int direction) {
        List<String> values = key.values();
        String name = key.key().name();
        int next = values.indexOf(best.get(name)) + direction;
        while (next >= 0
                && next < values.size()
                && attempt(TunedKeys.with(best, Map.of(name, values.get(next)))) != Trial.CLEARLY_WORSE) {
            next += direction;
        }
    }

    /** Takes the values as the best if they are better. */
    private Trial attempt(Map<String, String> values) {
        Trial trial = values.equals(best) ? Trial.NO_BETTER : compare(run(values), run(best));
        if (trial == Trial.BETTER) {
            best = values;
        }
        return trial;
    }

    /** Looks after each round's drops, so that values with no prospect cost only the first few. */
    private Trial compare(StageRun tried, StageRun held) {
        for (int count : rounds) {
            boolean fits = fitsBackhaul(tried, count);
            if (fits != fitsBackhaul(held, count)) {
                return fits ? Trial.BETTER : Trial.NO_BETTER;
            }
            double moreBps = tried.total().backhaulLoadBps() - held.total().backhaulLoadBps();
            if (!fits && moreBps != 0) {
                // Until some values fit the backhaul, those nearer to fitting are the better.
                return moreBps < 0 ? Trial.BETTER : Trial.CLEARLY_WORSE;
            }
            double mostGain = minus(tried, held, count).interval().high();
            if (mostGain < 0) {
                return Trial.CLEARLY_WORSE;
            } else if (count < drops() && mostGain <= LEAST_GAIN * figure(held, count)) {
                return Trial.NO_BETTER;
            }
        }
        return figure(tried, drops()) > figure(held, drops()) ? Trial.BETTER : Trial.NO_BETTER;
    }

    /** With just the stepped keys that apply to them. One that they lack starts from the scenario's value. */
    private Map<String, String> withSteppedKeys(Map<String, String> values) {
        Map<String, String> complete = new LinkedHashMap<>(values);
        complete.keySet()
                .retainAll(criteria.tune().stream().map(key -> key.key()).toList());
        for (SteppedKey key : keys.stepped(scheme, values)) {
            complete.put(key.key().name(), values.getOrDefault(key.key().name(), key.start(keys.scenario(values))));
        }
        return complete;
    }

    private StageRun run(Map<String, String> values) {
        return runs.computeIfAbsent(values, same -> {
            Stage stage = keys.stages(values).tuning();
            return new StageRun(stage, stage.scenario().withSchemes(List.of(scheme)), scheme, runner);
        });
    }

    private boolean fitsBackhaul(StageRun run, int count) {
        figure(run, count);
        return criteria.allows(run.total());
    }

    private double figure(StageRun run, int count) {
        return run.first(count, criteria.ranked()).value().orElseThrow();
    }

    private Gap minus(StageRun run, StageRun other, int count) {
        long seed = run.stage.scenario().seed();
        return run.first(count, criteria.ranked())
                .roughBootstrap(seed)
                .minus(other.first(count, criteria.ranked()).roughBootstrap(seed));
    }
}
