package io.multicell.controller.exchange;

import io.multicell.phy.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Holds one base station's signal to P_max. */
public final class PowerLimit {
    /** A scheme that scales to P_max itself may pass it by so much in rounding, and has not asked for more. */
    private static final double ROUNDING = 1e-9;

    private PowerLimit() {}

    /** Whether Σ‖w_u‖² is past it. */
    public static boolean isPassedByBeams(ClusterProtocol setup, Map<Integer, double[]> beams) {
        return isPassed(setup, power(beams));
    }

    /** Whether any period's ‖x‖² is past it. */
    static boolean isPassedByVectors(ClusterProtocol setup, double[][] vectors) {
        return Arrays.stream(vectors).anyMatch(x -> isPassed(setup, Vectors.power(x)));
    }

    /** All scaled alike. */
    static Map<Integer, double[]> beams(ClusterProtocol setup, Map<Integer, double[]> beams) {
        double attenuation = attenuation(setup, power(beams));
        if (attenuation == 1) {
            return beams;
        }
        Map<Integer, double[]> limited = new TreeMap<>();
        beams.forEach((user, beam) -> limited.put(user, Vectors.scaled(beam, attenuation)));
        return limited;
    }

    /** Each period scaled by itself. */
    static double[][] vectors(ClusterProtocol setup, double[][] vectors) {
        double[][] limited = new double[vectors.length][];
        Arrays.setAll(limited, t -> vector(setup, vectors[t]));
        return limited;
    }

    static double[] vector(ClusterProtocol setup, double[] x) {
        double attenuation = attenuation(setup, Vectors.power(x));
        return attenuation == 1 ? x : Vectors.scaled(x, attenuation);
    }

    static double power(Map<Integer, double[]> beams) {
        double sum = 0;
        for (double[] beam : beams.values()) {
            sum += Vectors.power(beam);
        }
        return sum;
    }

    private static boolean isPassed(ClusterProtocol setup, double powerW) {
        return powerW > setup.settings().getMaxPowerW() * (1 + ROUNDING);
    }

    /** A hair under the limit, so that the scaling's own rounding cannot cross it. */
    private static double attenuation(ClusterProtocol setup, double powerW) {
        double limitW = setup.settings().getMaxPowerW() * (1 - 1e-12);
        return powerW <= limitW ? 1 : Math.sqrt(limitW / powerW);
    }
}
