package io.multicell.phy;

import java.util.Arrays;

/** Divides a user's samples by their gain, in place, so that each is the point that was sent plus noise. */
final class Equaliser {
    private Equaliser() {}

    /** Under a linear signal: by the true gain of the user's own beam in each of these periods. */
    static void byBeamGain(Samples samples, int start, int end, double[] demapSinr) {
        double[] y = samples.values();
        double[] gains = samples.gains();
        for (int t = start; t < end; t++) {
            double power = Vectors.power(gains, 2 * t, 2 * t + 2);
            if (power > 0) {
                Vectors.multiply(y, 2 * t, 2 * t + 2, gains[2 * t] / power, -gains[2 * t + 1] / power);
            }
            demapSinr[t] = samples.sinr()[t];
        }
    }

    /**
     * Under a symbol-level signal: by the real g that minimises Σ (y − g s)² over the axes of one subband's periods. Under
     * QAM only inner levels count, since outer ones may have moved outward, and g² over the variance about the fit
     * replaces the samples' SINR. A negative g would correct a phase, so it counts as no signal.
     */
    static void byFittedGain(Symbols sent, Samples samples, int start, int end, double[] demapSinr) {
        double[] y = samples.values();
        double[] s = fittedParts(sent, start, end);
        double along = 0;
        double energy = 0;
        for (int i = 0; i < s.length; i++) {
            if (!Double.isNaN(s[i])) {
                along += y[2 * start + i] * s[i];
                energy += s[i] * s[i];
            }
        }
        double gain = along / energy;
        double residual = 0;
        int parts = 0;
        for (int i = 0; i < s.length; i++) {
            if (!Double.isNaN(s[i])) {
                double off = y[2 * start + i] - gain * s[i];
                residual += off * off;
                parts++;
            }
        }
        double sinr = 0;
        if (gain > 0) {
            // A sample has two parts, and the fit has used up one degree of freedom.
            sinr = gain * gain / (2 * residual / (parts - 1));
            Vectors.multiply(y, 2 * start, 2 * end, 1 / gain, 0);
        }
        Arrays.fill(demapSinr, start, end, sinr);
        if (sent.modulation() instanceof Qam) {
            Arrays.fill(samples.sinr(), start, end, sinr);
        }
    }

    /** The symbols, interleaved, with NaN for each outer level. Those count too if fewer than two are inner. */
    private static double[] fittedParts(Symbols sent, int start, int end) {
        double[] parts = new double[2 * (end - start)];
        for (int t = start; t < end; t++) {
            parts[2 * (t - start)] = sent.re(t);
            parts[2 * (t - start) + 1] = sent.im(t);
        }
        if (!(sent.modulation() instanceof Qam qam)) {
            return parts;
        }
        double[] inner = parts.clone();
        int count = inner.length;
        for (int i = 0; i < inner.length; i++) {
            if (qam.isOuter(inner[i])) {
                inner[i] = Double.NaN;
                count--;
            }
        }
        return count < 2 ? parts : inner;
    }
}
