package io.multicell.emulator.trace;

import java.util.Arrays;

/**
 * Channel amplitude gains h[frame][bs][user][antenna], all finite.
 *
 * @param values in that order, re and im interleaved
 */
public record Trace(int frames, int cells, int users, int antennas, double[] values) {
    /** One link's channel, interleaved. The trace repeats in both directions. */
    public double[] channel(long frame, int bs, int user) {
        int start = ((Math.floorMod(frame, frames) * cells + bs) * users + user) * 2 * antennas;
        return Arrays.copyOfRange(values, start, start + 2 * antennas);
    }
}
