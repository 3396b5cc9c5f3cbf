package io.multicell.engine.air;

import io.multicell.phy.Vectors;

/**
 * One link's channel vectors through a frame, end to end, in one of the {@link Slices}. Its subcarriers count from 0.
 * A step is 0 where the channel does not change that way.
 *
 * @param subcarrierStep how far apart in the values the vectors of neighbouring subcarriers are
 */
record ChannelGrid(double[] values, int subcarrierStep, int periodStep) {
    /** All zero. The counts are of the subcarriers and periods that have channels of their own. */
    static ChannelGrid blank(int subcarriers, int periods, int antennas) {
        int reals = 2 * antennas;
        return new ChannelGrid(
                new double[subcarriers * periods * reals],
                subcarriers == 1 ? 0 : periods * reals,
                periods == 1 ? 0 : reals);
    }

    /** Where a vector starts. */
    int at(int subcarrier, int period) {
        return subcarrier * subcarrierStep + period * periodStep;
    }

    void multiply(double re, double im) {
        Vectors.multiply(values, 0, values.length, re, im);
    }
}
