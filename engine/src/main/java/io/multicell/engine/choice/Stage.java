package io.multicell.engine.choice;

import io.multicell.scenario.Scenario;
import java.util.List;

/**
 * The drops that tuning, or confirming, plays. Any first few of them are a fair sample of all.
 *
 * @param scenario whose count of drops is the stage's count of placements
 * @param drops their numbers. The i-th has the stage's placement i modulo that count.
 * @param units how many of the drops count as independent when a setting is judged: the placements, or every drop
 *     where the answer is for these placements only
 */
record Stage(Scenario scenario, List<Integer> drops, int units) {
    int size() {
        return drops.size();
    }

    /** Of a symbol-level signal, which has no pilots. A linear scheme sends one where it falls back. */
    long mostSymbolsPerDrop() {
        return (long) scenario.frames() * scenario.network().users() * scenario.periods();
    }

    /** Of a linear signal, whose pilots are not scored. */
    long leastSymbolsPerDrop() {
        return (long) scenario.frames()
                * scenario.network().users()
                * (scenario.periods()
                        - scenario.ofdm().subbands().count() * scenario.radio().pilots());
    }
}
