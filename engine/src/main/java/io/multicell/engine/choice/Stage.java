package io.multicell.engine.choice;

import io.multicell.engine.results.Metric;
import io.multicell.phy.Modulation;
import io.multicell.phy.code.BlockFormat;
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

    /**
     * With its own drops spread over the whole of a link trace.
     *
     * @param sample 0 for the starts of a run's drops, and any other number for independent ones
     */
    Stage coveringLinkTraces(int sample) {
        return new Stage(scenario.with(scenario.links().spreadOver(drops, sample)), drops, units);
    }

    /** The symbols, bits or blocks of a symbol-level signal, which has no pilots. A linear scheme sends one where it falls back. */
    long mostTrialsPerDrop(Metric errors) {
        Scenario.Radio radio = scenario.radio();
        BlockFormat highest = BlockFormat.TABLE.get(BlockFormat.TABLE.size() - 1);
        return trials(errors, scenario.periods(), radio.modulationsVary() ? highest.modulation() : radio.modulation());
    }

    /** Those of a linear signal, whose pilots are not scored. */
    long leastTrialsPerDrop(Metric errors) {
        int pilots = scenario.ofdm().subbands().count() * scenario.radio().pilots();
        return trials(errors, scenario.periods() - pilots, scenario.radio().modulation());
    }

    private long trials(Metric errors, int periods, Modulation modulation) {
        long blocks = (long) scenario.frames() * scenario.network().users();
        return switch (errors) {
            case BLER -> blocks;
            case BER -> blocks * periods * modulation.bits();
            default -> blocks * periods;
        };
    }
}
