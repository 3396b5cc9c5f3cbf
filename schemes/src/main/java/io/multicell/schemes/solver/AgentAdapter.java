package io.multicell.schemes.solver;

import io.multicell.phy.Vectors;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.ClusterShape;
import io.multicell.schemes.SchemeError;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** An {@link AgentScheme} as nodes hold it. */
public record AgentAdapter(AgentScheme scheme) implements Solver {
    private static final int MOST_EXCHANGES = 1000;

    /** Of one message, and well within what gRPC carries. */
    public static final int MOST_MESSAGE_BYTES = 16 << 20;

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

    @Override
    public boolean isLinear() {
        return !SchemeCall.of(name(), "takesSymbols", scheme::takesSymbols);
    }

    @Override
    public boolean takesQam() {
        return isLinear() || SchemeCall.of(name(), "takesQam", scheme::takesQam);
    }

    public int exchanges(Map<String, Object> options) {
        return count("exchanges", MOST_EXCHANGES, () -> scheme.exchanges(options));
    }

    public int messageBytes(ClusterShape cluster) {
        return count("messageBytes", MOST_MESSAGE_BYTES, () -> scheme.messageBytes(cluster));
    }

    private int count(String method, int most, Supplier<Integer> call) {
        int count = SchemeCall.of(name(), method, call);
        if (count < 0 || count > most) {
            throw new SchemeError(name() + " returned " + count + " from " + method + ", not 0 to " + most);
        }
        return count;
    }

    /** Checks what an agent that takes symbols returned, and copies it. */
    public double[][] vectors(double[][] answer, int periods, int antennas) {
        return Answers.checkedCopy(name() + " returned x", answer, periods, 2 * antennas);
    }

    /**
     * Checks the beams that one cell's agent returned.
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
