package io.multicell.scenario.trace;

import io.multicell.proto.Vectors;

/** The sample statistics of one link over a run of a trace's entries. Vectors are interleaved. */
public final class LinkSamples {
    private final int entries;
    private final int reals;
    private final double[] mean;
    /** h − μ, entry after entry. */
    private final double[] scattered;

    private final double variance;

    public LinkSamples(Trace trace, int bs, int user, int firstEntry, int entries) {
        this.entries = entries;
        reals = 2 * trace.antennas();
        // Summed about the first entry, so that a static channel has exactly no variance.
        double[] first = trace.channel(firstEntry, bs, user);
        mean = first.clone();
        scattered = new double[entries * reals];
        for (int entry = 0; entry < entries; entry++) {
            double[] h = trace.channel(firstEntry + entry, bs, user);
            System.arraycopy(h, 0, scattered, entry * reals, reals);
            Vectors.add(mean, 1.0 / entries, 0, Vectors.plus(h, -1, first));
        }
        for (int i = 0; i < scattered.length; i++) {
            scattered[i] -= mean[i % reals];
        }
        variance = products(0, entries, 0)[0] * (1.0 / entries / trace.antennas());
    }

    /** μ */
    public double[] mean() {
        return mean;
    }

    /** v */
    public double variance() {
        return variance;
    }

    /** ρ as {re, im}, over the pairs of entries this far apart; 0 if there is none. */
    public double[] correlation(long lag) {
        if (lag >= entries) {
            return new double[2];
        }
        if (variance == 0 || lag == 0) {
            return new double[] {1, 0};
        }
        int apart = (int) lag;
        double scale = Math.sqrt(products(apart, entries, 0)[0]) * Math.sqrt(products(0, entries - apart, 0)[0]);
        return scale == 0 ? new double[2] : Vectors.scaled(products(apart, entries, apart), 1 / scale);
    }

    /** ρ as {re, im}, with the first entry following the last. */
    public double[] circularCorrelation(long lag) {
        if (variance == 0 || lag % entries == 0) {
            return new double[] {1, 0};
        }
        int apart = (int) (lag % entries);
        double[] sum = Vectors.plus(products(0, apart, apart - entries), 1, products(apart, entries, apart));
        return Vectors.scaled(sum, 2.0 / entries / reals / variance);
    }

    /** Σ (h_n − μ)ᵀ conj(h_{n − lag} − μ), for n from the first up to but not including the end. */
    private double[] products(int first, int end, int lag) {
        double re = 0;
        double im = 0;
        for (int now = first * reals; now < end * reals; now += 2) {
            int then = now - lag * reals;
            re += scattered[now] * scattered[then] + scattered[now + 1] * scattered[then + 1];
            im += scattered[now + 1] * scattered[then] - scattered[now] * scattered[then + 1];
        }
        return new double[] {re, im};
    }
}
