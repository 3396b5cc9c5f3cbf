package io.multicell.controller.exchange;

import io.multicell.phy.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Holds base stations' signals to P_max, and at full power raises them to it. */
public final class PowerLimit {
    /** A scheme that scales to P_max itself may pass it by so much in rounding, and has not asked for more. */
    private static final double ROUNDING = 1e-9;

    private PowerLimit() {}

    /**
     * The one factor on the amplitudes of a solve's answer that gives its loudest base station P_max. It is 1 at least
     * power, and at most 1 for a scheme that sets its own.
     */
    static double factor(ClusterProtocol setup, double loudestW) {
        if (!setup.fullPower() || loudestW == 0) {
            return 1;
        }
        return setup.raisesPower() ? Math.sqrt(limitW(setup)) / Math.sqrt(loudestW) : attenuation(setup, loudestW);
    }

    /** Whether, at full power, a scheme that sets its own asked for more than P_max. Any other's scale means nothing. */
    static boolean isAskedTooMuch(ClusterProtocol setup, double loudestW) {
        return !setup.raisesPower() && isPassed(setup, loudestW);
    }

    /** The largest Σ‖w_u‖² of any base station, for w[user][bs]. */
    static double loudestOfBeams(double[][][] w) {
        double loudestW = 0;
        for (int bs = 0; w.length > 0 && bs < w[0].length; bs++) {
            double powerW = 0;
            for (double[][] beam : w) {
                powerW += Vectors.power(beam[bs]);
            }
            loudestW = Math.max(loudestW, powerW);
        }
        return loudestW;
    }

    /** The largest mean ‖x‖² of any base station, for x[period][bs]. */
    static double loudestOfVectors(double[][][] x) {
        return x.length == 0 ? 0 : loudestOfBeams(x) / x.length;
    }

    static Map<Integer, double[]> scaled(Map<Integer, double[]> beams, double factor) {
        if (factor == 1) {
            return beams;
        }
        Map<Integer, double[]> scaled = new TreeMap<>();
        beams.forEach((user, beam) -> scaled.put(user, Vectors.scaled(beam, factor)));
        return scaled;
    }

    static double[][] scaled(double[][] vectors, double factor) {
        return factor == 1
                ? vectors
                : Arrays.stream(vectors).map(x -> Vectors.scaled(x, factor)).toArray(double[][]::new);
    }

    /** The vectors that a base station has found for itself, after {@link #factor}. */
    static double[][] ownVectors(ClusterProtocol setup, double[][] vectors) {
        return setup.fullPower() ? scaled(vectors, factor(setup, meanPower(vectors))) : vectors;
    }

    /** Whether a scheme asked for a Σ‖w_u‖² past P_max. */
    public static boolean isPassedByBeams(ClusterProtocol setup, Map<Integer, double[]> beams) {
        return isAskedTooMuch(setup, power(beams));
    }

    /** Whether an agent asked for vectors that {@link #vectors} must scale down. */
    public static boolean isPassedByOwnVectors(ClusterProtocol setup, double[][] vectors) {
        return setup.fullPower() ? isAskedTooMuch(setup, meanPower(vectors)) : isPassedByVectors(setup, vectors);
    }

    /** Whether any period's ‖x‖² is past it. */
    static boolean isPassedByVectors(ClusterProtocol setup, double[][] vectors) {
        return Arrays.stream(vectors).anyMatch(x -> isPassed(setup, Vectors.power(x)));
    }

    /** All scaled alike. */
    static Map<Integer, double[]> beams(ClusterProtocol setup, Map<Integer, double[]> beams) {
        return scaled(beams, attenuation(setup, power(beams)));
    }

    /** The largest ‖x‖² of any base station in any period, for x[period][bs]. */
    static double peakOfVectors(double[][][] x) {
        return Arrays.stream(x).mapToDouble(PowerLimit::peakPower).max().orElse(0);
    }

    /**
     * At least power each period is scaled by itself, but under QAM all alike, since a user demaps them with one gain. At
     * full power only their mean is limited.
     */
    static double[][] vectors(ClusterProtocol setup, double[][] vectors) {
        if (setup.fullPower()) {
            return scaled(vectors, attenuation(setup, meanPower(vectors)));
        }
        if (setup.mayHaveQam()) {
            return scaled(vectors, attenuation(setup, peakPower(vectors)));
        }
        double[][] limited = new double[vectors.length][];
        Arrays.setAll(limited, t -> vector(setup, vectors[t]));
        return limited;
    }

    private static double[] vector(ClusterProtocol setup, double[] x) {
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

    private static double meanPower(double[][] vectors) {
        double sum = 0;
        for (double[] x : vectors) {
            sum += Vectors.power(x);
        }
        return vectors.length == 0 ? 0 : sum / vectors.length;
    }

    private static double peakPower(double[][] vectors) {
        return Arrays.stream(vectors).mapToDouble(Vectors::power).max().orElse(0);
    }

    static boolean isPassed(ClusterProtocol setup, double powerW) {
        return powerW > setup.settings().getMaxPowerW() * (1 + ROUNDING);
    }

    /** A hair under the limit, so that the scaling's own rounding cannot cross it. */
    private static double limitW(ClusterProtocol setup) {
        return setup.settings().getMaxPowerW() * (1 - 1e-12);
    }

    /** The factor on amplitudes that brings this power within P_max. */
    static double attenuation(ClusterProtocol setup, double powerW) {
        double limitW = limitW(setup);
        return powerW <= limitW ? 1 : Math.sqrt(limitW / powerW);
    }
}
