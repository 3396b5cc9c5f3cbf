package io.multicell.engine.air;

import io.multicell.phy.Psk;
import io.multicell.phy.Vectors;

/** The symbol periods of a subband that users know under a linear signal, and the phase correction that they give. */
final class Pilots {
    private final boolean[] known;
    private final int count;

    /** One in the middle of each equal part of the subband's periods. */
    Pilots(int count, int periods) {
        this.count = count;
        known = new boolean[periods];
        for (long pilot = 0; pilot < count; pilot++) {
            known[(int) ((2 * pilot + 1) * periods / (2L * count))] = true;
        }
    }

    boolean isPilot(int period) {
        return known[period];
    }

    /** Turns the subband's samples, which start at this period, back by the angle of Σ y conj(s) over the pilots. */
    void correct(double[] received, int[] sent, int start, Psk psk) {
        double re = 0;
        double im = 0;
        for (int t = start; count > 0 && t < start + known.length; t++) {
            if (known[t - start]) {
                re += received[2 * t] * psk.re(sent[t]) + received[2 * t + 1] * psk.im(sent[t]);
                im += received[2 * t + 1] * psk.re(sent[t]) - received[2 * t] * psk.im(sent[t]);
            }
        }
        double size = Math.sqrt(re * re + im * im);
        if (size > 0) {
            Vectors.multiply(received, 2 * start, 2 * (start + known.length), re / size, -im / size);
        }
    }
}
