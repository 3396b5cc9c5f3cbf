package io.multicell.engine.run;

import io.multicell.engine.air.UserPlace;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.solver.Solver;
import java.util.List;

/**
 * Which episode a frame's record belongs to, and what holds for all of its frames.
 *
 * @param scenario with this drop's serving cells
 * @param leadNs the longest of any cluster, and 0 for a scheme with no reports or exchanges
 * @param paperBitsPerFrame the sum over the clusters
 * @param places by user
 */
public record EpisodeInfo(
        Scenario scenario, Scheme scheme, int drop, long leadNs, long paperBitsPerFrame, List<UserPlace> places) {
    /** Whether its users have a rate. A symbol-level scheme's margin is not an SINR that any code could use. */
    public boolean hasRate() {
        return hasRate(scheme);
    }

    public static boolean hasRate(Scheme scheme) {
        return Solver.of(scheme).isLinear();
    }

    /** Whether its scenario has no later episode. */
    public boolean isLast() {
        return drop == scenario.drops() - 1
                && scheme.equals(scenario.schemes().get(scenario.schemes().size() - 1));
    }
}
