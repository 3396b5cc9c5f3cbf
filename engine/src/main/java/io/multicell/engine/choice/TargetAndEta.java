package io.multicell.engine.choice;

import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is tuned under a limit.
 *
 * @param target the lowest user's SINR target, in steps from 0 dB. The others keep their distance from it.
 * @param eta of every user; null leaves the scenario's
 * @param keys the values of any further keys, which the scenario that it is applied to must already have
 */
record TargetAndEta(int target, @Nullable Double eta, Map<String, String> keys) {
    static final int STEPS_PER_DB = 4;
    /** What a scenario allows. */
    private static final int LOWEST_DB = -50;

    private static final int HIGHEST_DB = 100;

    /** The nearest target that keeps every user's within what a scenario allows. */
    static int allowed(int target, Scenario scenario) {
        List<Double> sinrDb = scenario.radio().sinrDb();
        double highestDb = HIGHEST_DB - (Collections.max(sinrDb) - Collections.min(sinrDb));
        return Math.max(LOWEST_DB * STEPS_PER_DB, Math.min(target, (int) Math.floor(highestDb * STEPS_PER_DB)));
    }

    double sinrDb() {
        return (double) target / STEPS_PER_DB;
    }

    TargetAndEta withTarget(int other) {
        return new TargetAndEta(other, eta, keys);
    }

    Scenario applyTo(Scenario scenario, List<Scheme> schemes) {
        Scenario.Radio radio = scenario.radio();
        double lowestDb = Collections.min(radio.sinrDb());
        return scenario.tuned(
                schemes,
                radio.sinrDb().stream()
                        .map(db -> Math.round((sinrDb() + db - lowestDb) * 1e6) / 1e6)
                        .toList(),
                eta == null ? radio.eta() : Collections.nCopies(radio.eta().size(), eta));
    }
}
