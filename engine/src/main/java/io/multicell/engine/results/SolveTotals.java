package io.multicell.engine.results;

import io.multicell.engine.run.FrameRecord.TimedSolve;
import io.multicell.engine.sampling.Histogram;
import java.util.LinkedHashMap;
import java.util.Map;

/** How the solves at one kind of place ended, and how long they took. Times are of a whole frame, or of one plan. */
final class SolveTotals {
    /** Of ln(ns), to 1%. */
    private final Histogram logTimes = new Histogram(100);

    long infeasible;
    long failed;
    long inexact;
    long scaledDown;
    private long totalNs;
    private long longestNs;

    void add(TimedSolve timed) {
        infeasible += timed.solve().getInfeasible() ? 1 : 0;
        failed += timed.solve().getFailed() ? 1 : 0;
        inexact += timed.solve().getInexact() ? 1 : 0;
        scaledDown += timed.solve().getScaledDown();
        timed.wallNs().ifPresent(ns -> {
            logTimes.add(Math.log1p((double) ns));
            totalNs += ns;
            longestNs = Math.max(longestNs, ns);
        });
    }

    void add(SolveTotals other) {
        infeasible += other.infeasible;
        failed += other.failed;
        inexact += other.inexact;
        scaledDown += other.scaledDown;
        logTimes.add(other.logTimes);
        totalNs += other.totalNs;
        longestNs = Math.max(longestNs, other.longestNs);
    }

    Map<String, Object> times() {
        Map<String, Object> times = new LinkedHashMap<>();
        times.put("count", logTimes.count());
        logTimes.median().ifPresent(median -> {
            // The histogram rounds, and may do so upwards.
            times.put("median_us", Math.min(longestNs, Math.round(Math.expm1(median))) / 1000);
            times.put("mean_us", totalNs / logTimes.count() / 1000);
            times.put("max_us", longestNs / 1000);
        });
        return times;
    }
}
