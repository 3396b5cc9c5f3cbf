package io.multicell.scheme;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/**
 * One subband of one frame as the coordinator decoded it from the backhaul. It holds only the cells that were heard: their base stations
 * and users are numbered afresh, in order, and there is at least one user.
 *
 * <p>Its arrays are made for one call, so a scheme may change them. Later versions may add methods.
 */
public interface SchemeInput {
    /** The channel estimates, {@code [bs][user][2M]}. */
    double[][][] h();

    /** The standard deviation of one complex entry's error, {@code [bs][user]}: estimation, quantisation and age. */
    double[][] errorStd();

    /** The channels' long-term means, {@code [bs][user][2M]}. */
    double[][][] mean();

    /** The long-term variance of one complex entry, {@code [bs][user]}. */
    double[][] variance();

    /** Each user's base station. */
    int[] serving();

    /** Each user's SINR target as a ratio, less any back-off. */
    double[] sinr();

    /** The noise power at each user. */
    double noiseW();

    /** The limit on each base station's power. */
    double maxPowerW();

    /** Q, where symbol q is exp(iπ(2q + 1)/Q). It is 0 unless all users have one PSK. */
    int pskOrder();

    /** Each user's bits a symbol. Where {@link #pskOrder} is 0, 2 bits are QPSK, and 4, 6 and 8 are square QAM. Under link adaptation a
     * {@link Beamformer} is told the most that the user may have. */
    default int[] bits() {
        int[] bits = new int[serving().length];
        Arrays.fill(bits, 31 - Integer.numberOfLeadingZeros(pskOrder()));
        return bits;
    }

    /** The symbols as complex points, {@code [period][user][2]}, subcarrier after subcarrier. A {@link Beamformer} gets no periods. */
    double[][][] symbols();

    /** The scenario's {@code options.SCHEME}: each a Long, a Double, a Boolean, a String or a List of those. */
    Map<String, Object> options();

    /** Seeded for this frame and subband, and the same on every node. */
    Random rng();

    /** Which subband this is, from 0. Noise and the power limit are those of one subcarrier. */
    default int subband() {
        return 0;
    }

    /** How many subbands the carrier has. */
    default int subbands() {
        return 1;
    }

    /**
     * Adds a row to {@code logs.csv}, with this frame and subband. It is no backhaul. A node may log 10,000 values a frame.
     *
     * @param name 1 to 200 characters on one line
     */
    default void log(String name, double value) {}
}
