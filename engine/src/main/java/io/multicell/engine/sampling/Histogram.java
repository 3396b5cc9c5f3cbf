package io.multicell.engine.sampling;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Gives quantiles in memory that does not grow with the number of values, by rounding each to a fixed resolution. */
public final class Histogram {
    private static final int PAGE = 128;

    final double binsPerUnit;
    private final Map<Long, long[]> pages = new TreeMap<>();
    private long count;

    public Histogram(double binsPerUnit) {
        this.binsPerUnit = binsPerUnit;
    }

    public void add(double value) {
        long bin = Math.round(value * binsPerUnit);
        page(Math.floorDiv(bin, PAGE))[Math.floorMod(bin, PAGE)]++;
        count++;
    }

    public void add(Histogram other) {
        other.pages.forEach((number, counts) -> {
            long[] page = page(number);
            for (int i = 0; i < PAGE; i++) {
                page[i] += counts[i];
            }
        });
        count += other.count;
    }

    public long count() {
        return count;
    }

    public OptionalDouble median() {
        return quantile(0.5);
    }

    /** Interpolated between neighbouring values, as NumPy does by default. */
    public OptionalDouble quantile(double share) {
        if (count == 0) {
            return OptionalDouble.empty();
        }
        double rank = share * (double) (count - 1);
        long[] bins = binsOfRanks((long) Math.floor(rank), (long) Math.ceil(rank));
        return OptionalDouble.of((bins[0] + (rank - Math.floor(rank)) * (bins[1] - bins[0])) / binsPerUnit);
    }

    /** The middle bin of each of so many equal parts. With as many parts as values, those are the bins of all values. */
    int[] evenlySpacedBins(int parts) {
        long[] ranks = new long[parts];
        Arrays.setAll(ranks, part -> (2L * part + 1) * count / (2L * parts));
        return Arrays.stream(binsOfRanks(ranks)).mapToInt(Math::toIntExact).toArray();
    }

    /** @param ranks ascending, from 0 */
    private long[] binsOfRanks(long... ranks) {
        long[] bins = new long[ranks.length];
        int found = 0;
        long seen = 0;
        for (Map.Entry<Long, long[]> page : pages.entrySet()) {
            for (int i = 0; i < PAGE; i++) {
                seen += page.getValue()[i];
                while (found < ranks.length && seen > ranks[found]) {
                    bins[found++] = page.getKey() * PAGE + i;
                }
            }
        }
        return bins;
    }

    private long[] page(long number) {
        return pages.computeIfAbsent(number, key -> new long[PAGE]);
    }
}
