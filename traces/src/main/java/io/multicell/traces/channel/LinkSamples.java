package io.multicell.traces.channel;

import io.multicell.phy.Subbands;
import io.multicell.phy.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The sample statistics of one link over a run of a trace's entries, and all of its subcarriers. It copies none of the
 * trace, and passes over it once for each statistic. Vectors are interleaved. Thread-safe.
 */
public final class LinkSamples {
    /** The statistics of a shorter run take about as much memory as the run does, and little time. */
    private static final int LEAST_SHARED_REALS = 512;

    private final Trace trace;
    private final Span span;
    private final int entries;
    private final int reals;
    private final int subcarriers;
    private final double[] mean;
    private final double variance;
    private final Map<Lag, double[]> correlations = new ConcurrentHashMap<>();
    private final Map<Subbands, double[]> coherences = new ConcurrentHashMap<>();

    private record Span(int bs, int user, int firstEntry, int entries) {}

    private record Lag(long entries, boolean circular) {}

    /** What {@link #shared} has made of one trace. */
    public static final class Cache {
        private final Map<Span, LinkSamples> bySpan = new ConcurrentHashMap<>();
    }

    /** The same for every drop, scheme and thread that plays these entries. */
    public static LinkSamples shared(Trace trace, int bs, int user, int firstEntry, int entries) {
        if (entries * trace.reals() < LEAST_SHARED_REALS) {
            return new LinkSamples(trace, bs, user, firstEntry, entries);
        }
        return trace.samples()
                .bySpan
                .computeIfAbsent(
                        new Span(bs, user, firstEntry, entries),
                        span -> new LinkSamples(trace, bs, user, firstEntry, entries));
    }

    public LinkSamples(Trace trace, int bs, int user, int firstEntry, int entries) {
        this.trace = trace;
        this.entries = entries;
        span = new Span(bs, user, firstEntry, entries);
        reals = trace.reals();
        subcarriers = trace.subcarriers();
        // Summed about the first entry, so that a static channel has exactly no variance.
        double[] first = trace.channel(firstEntry, bs, user);
        mean = new double[2 * trace.antennas()];
        Arrays.setAll(mean, part -> first[firstSubcarrier(part)]);
        double weight = 1.0 / entries / subcarriers;
        for (int entry = 0; entry < entries; entry++) {
            int start = trace.start(firstEntry + entry, bs, user);
            for (int i = 0; i < reals; i++) {
                mean[part(i)] += weight * (trace.values()[start + i] - first[firstSubcarrier(part(i))]);
            }
        }
        variance = products(0, entries, 0)[0] * (weight / trace.antennas());
    }

    /** Fills in h − μ of one entry, [antenna][subcarrier]. */
    private void scattered(int entry, double[] into) {
        int start = trace.start(span.firstEntry + entry, span.bs, span.user);
        double[] values = trace.values();
        for (int part = 0, i = 0; i < reals; part += 2) {
            for (int end = i + 2 * subcarriers; i < end; i += 2) {
                into[i] = values[start + i] - mean[part];
                into[i + 1] = values[start + i + 1] - mean[part + 1];
            }
        }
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
        return coherences.computeIfAbsent(subbands, this::sampleCoherence).clone();
    }

    private double[] sampleCoherence(Subbands subbands) {
        double[] scattered = new double[reals];
        double[] within = new double[subbands.distinctWidths().size()];
        double[] terms = new double[within.length];
        for (int row = 0; subcarriers > 1 && row < entries * reals; row += 2 * subcarriers) {
            if (row % reals == 0) {
                scattered(row / reals, scattered);
            }
            for (int subband = 0; subband < subbands.count(); subband++) {
                int width = subbands.width(subband);
                int start = row % reals + 2 * subbands.first(subband);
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
        lags.forEach((lag, share) -> Vectors.add(
                rho,
                share,
                0,
                correlations.computeIfAbsent(
                        new Lag(lag, circular), key -> circular ? circularCorrelation(lag) : correlation(lag))));
        return rho;
    }

    /** μ, which the caller must not change. */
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
        double[] now = new double[reals];
        double[] then = new double[reals];
        for (int entry = first; entry < end; entry++) {
            scattered(entry, now);
            scattered(entry - lag, then);
            for (int i = 0; i < reals; i += 2) {
                re += now[i] * then[i] + now[i + 1] * then[i + 1];
                im += now[i + 1] * then[i] - now[i] * then[i + 1];
            }
        }
        return new double[] {re, im};
    }
}
