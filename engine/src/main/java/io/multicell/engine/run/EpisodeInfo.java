package io.multicell.engine.run;

import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;

/**
 * Which episode a frame's record belongs to, and what holds for all of its frames.
 *
 * @param scenario with this drop's serving cells
 * @param leadNs 0 for a scheme that sends no reports
 */
public record EpisodeInfo(Scenario scenario, Scheme scheme, int drop, long leadNs, long paperBitsPerFrame) {
    /** Whether its scenario has no later episode. */
    public boolean isLast() {
        return drop == scenario.drops() - 1
                && scheme.equals(scenario.schemes().get(scenario.schemes().size() - 1));
    }
}
