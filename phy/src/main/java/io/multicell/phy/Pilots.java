package io.multicell.phy;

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

    int count() {
        return count;
    }

    boolean isPilot(int period) {
        return known[period];
    }

    /** Turns the subband's samples, which start at this period, back by the angle of Σ y conj(s) over the pilots. */
    void correct(double[] received, Symbols sent, int start) {
        double re = 0;
        double im = 0;
        for (int t = start; t < start + known.length; t++) {
            if (known[t - start]) {
                re += received[2 * t] * sent.re(t) + received[2 * t + 1] * sent.im(t);
                im += received[2 * t + 1] * sent.re(t) - received[2 * t] * sent.im(t);
            }
        }
        double size = Math.sqrt(re * re + im * im);
        if (size > 0) {
            Vectors.multiply(received, 2 * start, 2 * (start + known.length), re / size, -im / size);
        }
    }
}
