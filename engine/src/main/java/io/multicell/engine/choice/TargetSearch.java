package io.multicell.engine.choice;

import java.util.Collections;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lowest target that passes, in few trials. Targets and distances are in steps of {@link TargetAndEta}.
 *
 * <p>A trial's <i>deficit</i> is how much more signal its SER would need to reach the limit, were noise the only cause
 * of errors. Raising the target by less than that does not help, so the search climbs by at least the deficit, and closes
 * in once a target passes. SER can also rise with the target. So if none passes, the search looks below its start, and on
 * both sides of the least deficit.
 */
final class TargetSearch {
    private static final int DB = TargetAndEta.STEPS_PER_DB;
    private static final int LONGEST_STEP = 6 * DB;
    /** Where the trials give no guidance. A trend is also judged over at least this distance. */
    private static final int BLIND_STEP = 3 * DB;

    /**
     * @param deficit not above 0 if it passes
     * @param tooCostly whether it needs more power than a setting that is known to pass, as higher targets then do too
     */
    record TargetScore(boolean passes, double deficit, boolean tooCostly) {}

    private final int start;
    private final int lowest;
    private final int highest;
    private final int finest;
    private final NavigableMap<Integer, TargetScore> tried = new TreeMap<>();

    private TargetSearch(int start, int lowest, int highest, int finest) {
        this.start = start;
        this.lowest = lowest;
        this.highest = highest;
        this.finest = finest;
    }

    /**
     * Calls the trial for each target that it wants to know, once.
     *
     * @param finest two targets that fail and are this near are not looked between
     */
    static void run(int start, int lowest, int highest, int finest, IntFunction<TargetScore> trial) {
        TargetSearch search = new TargetSearch(start, lowest, highest, finest);
        for (OptionalInt next = OptionalInt.of(start); next.isPresent(); next = search.next()) {
            search.tried.put(next.getAsInt(), trial.apply(next.getAsInt()));
        }
    }

    private OptionalInt next() {
        for (int target : tried.keySet()) {
            if (score(target).passes()) {
                return below(target);
            }
        }
        int top = tried.lastKey();
        if (top < highest && !score(top).tooCostly() && !isHopeless(top)) {
            return OptionalInt.of(Math.min(highest, top + climb(top)));
        }
        int best = Collections.min(tried.keySet(), Comparator.comparingDouble(this::deficit));
        Integer lower = tried.lowerKey(best);
        if (lower == null && best > lowest && (best == start || mayPassBelow(best))) {
            return OptionalInt.of(Math.max(lowest, best - BLIND_STEP));
        }
        OptionalInt dip = between(lower, best);
        return dip.isPresent() ? dip : between(best, tried.higherKey(best));
    }

    /** Closes in from the lowest target that passes. */
    private OptionalInt below(int passing) {
        Integer failing = tried.lowerKey(passing);
        if (failing == null) {
            // Steps double, in case the SER hardly moves.
            long step = Math.max(1L << Math.min(tried.size() - 1, 8), Math.round(-deficit(passing)));
            return passing == lowest
                    ? OptionalInt.empty()
                    : OptionalInt.of((int) Math.max(lowest, passing - Math.min(LONGEST_STEP, step)));
        } else if (passing - failing == 1) {
            return OptionalInt.empty();
        }
        double span = deficit(failing) - deficit(passing);
        double share = span > 0 ? Math.max(0.25, Math.min(0.75, deficit(failing) / span)) : 0.5;
        int crossing = failing + (int) Math.round(share * (passing - failing));
        return OptionalInt.of(Math.max(failing + 1, Math.min(passing - 1, crossing)));
    }

    /** To where the last two trials point. */
    private int climb(int top) {
        Integer before = tried.lowerKey(top);
        double slope = before == null ? 1 : Math.min(1, slope(before, top));
        double step = Math.max(deficit(top), slope > 0 ? Math.min(BLIND_STEP, deficit(top) / slope) : BLIND_STEP);
        return (int) Math.max(1, Math.min(LONGEST_STEP, Math.ceil(step)));
    }

    /** Gains shrink as interference and back-off take over, so the recent trend is the best that can be hoped for. */
    private boolean isHopeless(int top) {
        Integer before = tried.floorKey(top - BLIND_STEP);
        return before != null && slope(before, top) * (highest - top) < deficit(top);
    }

    /** By the trend from the next trial above. */
    private boolean mayPassBelow(int bottom) {
        Integer above = tried.higherKey(bottom);
        return above == null || -slope(bottom, above) * (bottom - lowest) >= deficit(bottom);
    }

    /** Midway, if there is room for the SER to dip to the limit and come back. */
    private OptionalInt between(@Nullable Integer low, @Nullable Integer high) {
        return low != null
                        && high != null
                        && high - low > finest
                        && !score(low).tooCostly()
                        && deficit(low) + deficit(high) < high - low
                ? OptionalInt.of(Math.floorDiv(low + high, 2))
                : OptionalInt.empty();
    }

    private double slope(int from, int to) {
        return (deficit(from) - deficit(to)) / (to - from);
    }

    private double deficit(int target) {
        return score(target).deficit();
    }

    private TargetScore score(int target) {
        return Objects.requireNonNull(tried.get(target));
    }
}
