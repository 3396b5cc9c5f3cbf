package io.multicell.emulator.results;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Gives a median in memory that does not grow with the number of values, by rounding each to a fixed resolution. */
final class Histogram {
    private static final int PAGE = 128;

    private final double binsPerUnit;
    private final Map<Long, long[]> pages = new TreeMap<>();
    private long count;

    Histogram(double binsPerUnit) {
        this.binsPerUnit = binsPerUnit;
    }

    void add(double value) {
        long bin = Math.round(value * binsPerUnit);
        page(Math.floorDiv(bin, PAGE))[Math.floorMod(bin, PAGE)]++;
        count++;
    }

    void add(Histogram other) {
        other.pages.forEach((number, counts) -> {
            long[] page = page(number);
            for (int i = 0; i < PAGE; i++) {
                page[i] += counts[i];
            }
        });
        count += other.count;
    }

    long count() {
        return count;
    }

    OptionalDouble median() {
        return count == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((binOfRank((count - 1) / 2) + binOfRank(count / 2)) / (2 * binsPerUnit));
    }

    private long binOfRank(long rank) {
        long seen = 0;
        for (Map.Entry<Long, long[]> page : pages.entrySet()) {
            for (int i = 0; i < PAGE; i++) {
                seen += page.getValue()[i];
                if (seen > rank) {
                    return page.getKey() * PAGE + i;
                }
            }
        }
        throw new IllegalArgumentException("no value has rank " + rank);
    }

    private long[] page(long number) {
        return pages.computeIfAbsent(number, key -> new long[PAGE]);
    }
}
