package io.multicell.engine.air;

import io.multicell.phy.Vectors;
import java.util.Arrays;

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

    /**
     * hᵀx in each period of so many subcarriers from the first.
     *
     * @param vectors x, [subcarrier][period] and end to end
     * @param arriving takes the products, in the same order
     */
    void carry(double[] vectors, int first, int width, int periods, double[] arriving) {
        int reals = vectors.length / (width * periods);
        // Periods that follow each other with one channel go through one loop.
        int run = subcarrierStep == 0 && periodStep == 0 ? width * periods : periods;
        Arrays.fill(arriving, 0);
        for (int from = 0; from < width * periods; from += run) {
            int at = at(first + from / periods, 0);
            int i = 0;
            for (; periodStep == 0 && i + 8 <= reals; i += 8) {
                addFourAntennas(at + i, vectors, from * reals + i, reals, arriving, from, from + run);
            }
            for (; i < reals; i += 2) {
                addAntenna(at + i, vectors, from * reals + i, reals, arriving, from, from + run);
            }
        }
    }

    /** Adds one antenna's h x to these periods. They are the inner loop, since there are more of them than antennas. */
    private void addAntenna(int hAt, double[] x, int xAt, int xStep, double[] sums, int from, int to) {
        for (int n = from; n < to; n++, hAt += periodStep, xAt += xStep) {
            sums[2 * n] += values[hAt] * x[xAt] - values[hAt + 1] * x[xAt + 1];
            sums[2 * n + 1] += values[hAt] * x[xAt + 1] + values[hAt + 1] * x[xAt];
        }
    }

    /** The same bits as four calls of {@link #addAntenna} on a held channel, which here stays in registers. */
    private void addFourAntennas(int hAt, double[] x, int xAt, int xStep, double[] sums, int from, int to) {
        double re0 = values[hAt];
        double im0 = values[hAt + 1];
        double re1 = values[hAt + 2];
        double im1 = values[hAt + 3];
        double re2 = values[hAt + 4];
        double im2 = values[hAt + 5];
        double re3 = values[hAt + 6];
        double im3 = values[hAt + 7];
        for (int n = from; n < to; n++, xAt += xStep) {
            double re = sums[2 * n];
            double im = sums[2 * n + 1];
            re += re0 * x[xAt] - im0 * x[xAt + 1];
            im += re0 * x[xAt + 1] + im0 * x[xAt];
            re += re1 * x[xAt + 2] - im1 * x[xAt + 3];
            im += re1 * x[xAt + 3] + im1 * x[xAt + 2];
            re += re2 * x[xAt + 4] - im2 * x[xAt + 5];
            im += re2 * x[xAt + 5] + im2 * x[xAt + 4];
            re += re3 * x[xAt + 6] - im3 * x[xAt + 7];
            im += re3 * x[xAt + 7] + im3 * x[xAt + 6];
            sums[2 * n] = re;
            sums[2 * n + 1] = im;
        }
    }

    void multiply(double re, double im) {
        Vectors.multiply(values, 0, values.length, re, im);
    }
}
