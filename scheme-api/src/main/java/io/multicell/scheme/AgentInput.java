package io.multicell.scheme;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/**
 * One subband of one frame as one base station has just measured it: its own links to the users of all cells.
 *
 * <p>Its arrays are made for one call, so an agent may change them. Later versions may add methods.
 */
public interface AgentInput {
    /** The channel estimates, {@code [user][2M]}. */
    double[][] h();

    /** The standard deviation of one complex entry's error, by user. */
    double[] errorStd();

    /**
     * The estimates as they were measured, {@code [user][2M]}. In {@link Agent#onMeasure}, {@link #h} is their prediction for
     * the frame, and these are what {@link Agent#onFrame} would be given now. In that method the two are equal.
     */
    default double[][] measuredH() {
        return h();
    }

    /** The error of {@link #measuredH}, which has no part for the lead's age. */
    default double[] measuredErrorStd() {
        return errorStd();
    }

    /** The channels' long-term means, {@code [user][2M]}. */
    double[][] mean();

    /** The long-term variance of one complex entry, by user. */
    double[] variance();

    /** Each user's base station. */
    int[] serving();

    /** Each user's SINR target as a ratio. */
    double[] sinr();

    /** The noise power at each user. */
    double noiseW();

    /** The limit on this base station's power. */
    double maxPowerW();

    /** Q, where symbol q is exp(iπ(2q + 1)/Q). It is 0 unless all users have one PSK. */
    int pskOrder();

    /** Each user's bits a symbol. Under link adaptation a foreign user counts with the most that it may have. */
    default int[] bits() {
        int[] bits = new int[serving().length];
        Arrays.fill(bits, 31 - Integer.numberOfLeadingZeros(pskOrder()));
        return bits;
    }

    /**
     * The frame's symbols as complex points, {@code [period][user][2]}, subcarrier after subcarrier, and zero for foreign
     * users. There are no periods unless the scheme {@linkplain AgentScheme#takesSymbols takes symbols}.
     */
    default double[][][] symbols() {
        return new double[0][][];
    }

    /** The frame that is about to be sent, or is sent now. The first scored one is 0, and those of a warm-up are negative. */
    default int frame() {
        return 0;
    }

    /** As {@link AgentContext#options}. */
    Map<String, Object> options();

    /** Seeded for this base station, frame and subband. */
    Random rng();

    /** Which subband this is, from 0. Noise and the power limit are those of one subcarrier. */
    default int subband() {
        return 0;
    }

    /** How many subbands the carrier has. */
    default int subbands() {
        return 1;
    }

    /** As {@link SchemeInput#log}. The row has this input's frame and subband, also in a later call. */
    default void log(String name, double value) {}
}
