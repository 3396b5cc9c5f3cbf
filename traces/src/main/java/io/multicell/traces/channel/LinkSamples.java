package io.multicell.traces.channel;

import io.multicell.phy.Subbands;
import io.multicell.phy.Vectors;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** The sample statistics of one link over a run of a trace's entries, and all of its subcarriers. Vectors are interleaved. */
public final class LinkSamples {
    private final int entries;
    private final int reals;
    private final int subcarriers;
    private final double[] mean;
    /** h − μ, entry after entry. */
    private final double[] scattered;

    private final double variance;

    public LinkSamples(Trace trace, int bs, int user, int firstEntry, int entries) {
        this.entries = entries;
        reals = trace.reals();
        subcarriers = trace.subcarriers();
        // Summed about the first entry, so that a static channel has exactly no variance.
        double[] first = trace.channel(firstEntry, bs, user);
        mean = new double[2 * trace.antennas()];
        Arrays.setAll(mean, part -> first[firstSubcarrier(part)]);
        scattered = new double[entries * reals];
        double weight = 1.0 / entries / subcarriers;
        for (int entry = 0; entry < entries; entry++) {
            double[] h = trace.channel(firstEntry + entry, bs, user);
            System.arraycopy(h, 0, scattered, entry * reals, reals);
            for (int i = 0; i < reals; i++) {
                mean[part(i)] += weight * (h[i] - first[firstSubcarrier(part(i))]);
            }
        }
        for (int i = 0; i < scattered.length; i++) {
            scattered[i] -= mean[part(i % reals)];
        }
        variance = products(0, entries, 0)[0] * (weight / trace.antennas());
    }

    /** Where a number of one entry stands in μ. */
    private int part(int number) {
        return 2 * (number / (2 * subcarriers)) + number % 2;
    }

    private int firstSubcarrier(int part) {
        return 2 * subcarriers * (part / 2) + part % 2;
    }

    /** c = 1 − E|h − its subband's mean|² / v, for each of {@link Subbands#distinctWidths}. */
    public double[] coherence(Subbands subbands) {
        double[] within = new double[subbands.distinctWidths().size()];
        double[] terms = new double[within.length];
        for (int row = 0; subcarriers > 1 && row < scattered.length; row += 2 * subcarriers) {
            for (int subband = 0; subband < subbands.count(); subband++) {
                int width = subbands.width(subband);
                int start = row + 2 * subbands.first(subband);
                double re = 0;
                double im = 0;
                double power = 0;
                for (int i = start; i < start + 2 * width; i += 2) {
                    re += scattered[i];
                    im += scattered[i + 1];
                    power += scattered[i] * scattered[i] + scattered[i + 1] * scattered[i + 1];
                }
                int kind = width < subbands.width() ? 1 : 0;
                within[kind] += power - (re * re + im * im) / width;
                terms[kind] += width;
            }
        }
        return IntStream.range(0, within.length)
                .mapToDouble(kind -> within[kind] <= 0 ? 1 : Math.max(0, 1 - within[kind] / terms[kind] / variance))
                .toArray();
    }

    /** ρ as {re, im}, as the mean over lags that each have a share. */
    public double[] meanCorrelation(SortedMap<Long, Double> lags, boolean circular) {
        double[] rho = new double[2];
        lags.forEach(
                (lag, share) -> Vectors.add(rho, share, 0, circular ? circularCorrelation(lag) : correlation(lag)));
        return rho;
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
    private double[] circularCorrelation(long lag) {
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
