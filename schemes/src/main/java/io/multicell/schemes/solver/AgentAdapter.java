package io.multicell.schemes.solver;

import io.multicell.phy.Vectors;
import io.multicell.scheme.AgentScheme;
import io.multicell.schemes.SchemeError;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** An {@link AgentScheme} as nodes hold it. */
public record AgentAdapter(AgentScheme scheme) implements Solver {
    @Override
    public String name() {
        return scheme.name();
    }

    @Override
    public boolean setsPower() {
        return SchemeCall.of(name(), "setsPower", scheme::setsPower);
    }

    public boolean warmUp() {
        return SchemeCall.of(name(), "warmUp", scheme::warmUp);
    }

    /**
     * Checks what one cell's agent returned.
     *
     * @param serving each user's cell
     * @return the beams of its own users, by user
     */
    public Map<Integer, double[]> ownBeams(double[][] answer, int cell, List<Integer> serving, int antennas) {
        double[][] w = Answers.checkedCopy(name() + " returned w", answer, serving.size(), 2 * antennas);
        Map<Integer, double[]> beams = new TreeMap<>();
        for (int user = 0; user < w.length; user++) {
            if (serving.get(user) == cell) {
                beams.put(user, w[user]);
            } else if (Vectors.power(w[user]) > 0) {
                throw new SchemeError(
                        name() + " returned w[" + user + "], which is for another cell's user and not zero");
            }
        }
        return beams;
    }
}
