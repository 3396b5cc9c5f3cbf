package io.multicell.report;

import io.multicell.engine.air.Reception;
import io.multicell.engine.run.FrameRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** Every symbol's SINR, to the nearest 0.1 dB. For a target on that grid, an edge lies where "target met" begins. */
final class SinrCounts {
    private static final int BINS_PER_DB = 10;
    /** The bins at either end also take all that lies beyond, such as an SINR of zero. */
    private static final int REACH = 150 * BINS_PER_DB;

    /** Where each bin begins, as a ratio, and then where the last ends. */
    private static final double[] EDGES = edges();

    private final long[] counts = new long[2 * REACH + 1];
    private long total;

    /** @param below the share of symbols with a lower SINR */
    record Edge(double db, double below) {}

    void add(FrameRecord frame) {
        for (Reception user : frame.users()) {
            int bin = 0;
            for (double sinr : user.sinr()) {
                // Neighbouring symbols often share a bin.
                if (!(sinr >= EDGES[bin] && sinr < EDGES[bin + 1])) {
                    bin = binOfRatio(sinr);
                }
                counts[bin]++;
            }
            total += user.sinr().length;
        }
    }

    void add(SinrCounts other) {
        Arrays.setAll(counts, bin -> counts[bin] + other.counts[bin]);
        total += other.total;
    }

    /** Where the curve has risen by this share of all symbols, leaving aside an SINR of zero. Empty if it never does. */
    OptionalDouble startDb(double share) {
        long below = 0;
        for (int bin = 1; bin < counts.length; bin++) {
            below += counts[bin];
            if (below > share * total) {
                return OptionalDouble.of((bin - REACH - 1.0) / BINS_PER_DB);
            }
        }
        return OptionalDouble.empty();
    }

    /** The least end of a range whose last edge has every symbol below it. */
    double endDb() {
        int bin = counts.length - 1;
        while (bin > 0 && counts[bin] == 0) {
            bin--;
        }
        return (bin - REACH + 1.0) / BINS_PER_DB;
    }

    /** The distribution function over a range, without the edges inside its flat stretches. */
    List<Edge> edges(double fromDb, double toDb) {
        List<Edge> edges = new ArrayList<>();
        int first = bin(fromDb) + 1;
        int last = bin(toDb);
        long below = 0;
        for (int bin = 1; bin <= last; bin++) {
            below += counts[bin - 1];
            if (bin >= first && (bin == first || bin == last || counts[bin - 1] + counts[bin] > 0)) {
                edges.add(new Edge((bin - REACH - 0.5) / BINS_PER_DB, (double) below / total));
            }
        }
        return edges;
    }

    private static double[] edges() {
        double[] edges = new double[2 * REACH + 2];
        Arrays.setAll(edges, bin -> StrictMath.pow(10, (bin - REACH - 0.5) / BINS_PER_DB / 10));
        edges[0] = 0;
        edges[edges.length - 1] = Double.POSITIVE_INFINITY;
        return edges;
    }

    /** Math.log10 is quick, but may differ between machines, so the edges have the last word. */
    private static int binOfRatio(double sinr) {
        int bin = bin(10 * Math.log10(sinr));
        if (sinr < EDGES[bin]) {
            return bin - 1;
        }
        return sinr >= EDGES[bin + 1] && bin < 2 * REACH ? bin + 1 : bin;
    }

    private static int bin(double db) {
        return REACH + (int) Math.max(-REACH, Math.min(REACH, Math.round(db * BINS_PER_DB)));
    }
}
