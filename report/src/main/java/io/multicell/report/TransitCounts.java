package io.multicell.report;

import io.multicell.backhaul.meter.Passage;
import io.multicell.engine.run.FrameRecord;
import io.multicell.proto.wire.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** How long one scheme's messages took, in bins that are each about 1% wide. */
final class TransitCounts {
    /** Leading bits that a time keeps. */
    private static final int BITS = 8;

    private record Bin(long count, long longestNs) {
        Bin plus(Bin other) {
            return new Bin(count + other.count, Math.max(longestNs, other.longestNs));
        }
    }

    /** So large a share of the messages had arrived after so long. */
    record Arrived(double ms, double share) {}

    private final Map<Kind, SortedMap<Long, Bin>> bins = new EnumMap<>(Kind.class);
    private final Map<Kind, Long> totals = new EnumMap<>(Kind.class);

    void add(FrameRecord frame) {
        for (Passage passage : frame.traffic().passages()) {
            Kind kind = passage.message().kind();
            totals.merge(kind, 1L, Long::sum);
            SortedMap<Long, Bin> own = bins.computeIfAbsent(kind, same -> new TreeMap<>());
            passage.arrivedNs().ifPresent(arrivedNs -> {
                long ns = arrivedNs - passage.message().sentNs();
                int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(ns) - BITS);
                own.merge(ns >> dropped << dropped, new Bin(1, ns), Bin::plus);
            });
        }
    }

    /** Those that were sent at all. */
    Set<Kind> kinds() {
        return totals.keySet();
    }

    /** In order of time. Messages that never arrived keep the last share below 1. */
    List<Arrived> steps(Kind kind) {
        List<Arrived> steps = new ArrayList<>();
        long arrived = 0;
        for (Bin bin : bins.getOrDefault(kind, new TreeMap<>()).values()) {
            arrived += bin.count;
            steps.add(new Arrived(bin.longestNs / 1e6, (double) arrived / totals.getOrDefault(kind, 1L)));
        }
        return steps;
    }
}
