package io.multicell.emulator.paper.survey;

import io.multicell.emulator.scenario.Scenario;
import io.multicell.precoding.Status;
import io.multicell.precoding.problem.ProblemSolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How long building and solving takes, warm and on the calling thread. Schemes are compared on the cone solver alone,
 * since only full-ci and comp have a fast path. A point outside the figure is timed when it is first asked for.
 */
public final class SolveTimes {
    static final List<Point> POINTS = Sweep.points(Sweep.USERS);

    private static final List<Contender> WITH_FAST_PATH =
            List.of(Contender.FULL_PROB, Contender.FULL_DET, Contender.COMP);
    private static final int MOST_DROPS = 30;
    /** For each contender and point. It adds to the survey, which has already run the same cone solver. */
    private static final long WARM_UP_NS = 20_000_000;

    private record Key(Point point, Contender contender, boolean fast) {}

    private record Timed(double milliseconds, boolean feasible) {}

    private final int drops;
    private final ProblemSolver cone = ProblemSolver.withoutFastPaths();
    private final ProblemSolver fastest = new ProblemSolver(0);
    /** By drop. */
    private final Map<Key, List<Timed>> times = new HashMap<>();

    /** @param step called once for each contender at each point */
    SolveTimes(int surveyDrops, Runnable step) {
        drops = Math.min(surveyDrops, MOST_DROPS);
        for (Point point : POINTS) {
            List<Snapshot> snapshots = snapshots(point);
            for (Contender contender : Contender.EIGHT) {
                for (boolean fast : List.of(false, true)) {
                    times.computeIfAbsent(key(point, contender, fast), key -> time(key, snapshots));
                }
                step.run();
            }
        }
    }

    /** The survey's first so many are timed. */
    public int drops() {
        return drops;
    }

    /** On the cone solver, whether the end is an answer or a proof that there is none. */
    public Estimate milliseconds(Point point, Contender contender) {
        return Estimate.median(of(point, contender, false).stream().mapToDouble(Timed::milliseconds));
    }

    /** Likewise, but on the fast path where there is one, as a run solves it. */
    public Estimate fastestMilliseconds(Point point, Contender contender) {
        return Estimate.median(of(point, contender, true).stream().mapToDouble(Timed::milliseconds));
    }

    /**
     * The median of one contender's time on the cone solver over the other's. It is of the drops that are feasible for
     * both, since proving that there is no answer is different work.
     */
    public Estimate ratio(Point point, Contender contender, Contender other) {
        List<Timed> above = of(point, contender, false);
        List<Timed> below = of(point, other, false);
        return Estimate.median(IntStream.range(0, drops)
                .filter(drop -> above.get(drop).feasible() && below.get(drop).feasible())
                .mapToDouble(
                        drop -> above.get(drop).milliseconds() / below.get(drop).milliseconds()));
    }

    private List<Timed> of(Point point, Contender contender, boolean fast) {
        return times.computeIfAbsent(key(point, contender, fast), key -> time(key, snapshots(point)));
    }

    private static Key key(Point point, Contender contender, boolean fast) {
        return new Key(point, contender, fast && WITH_FAST_PATH.contains(contender));
    }

    /** With one drop more to warm up on, so that no timed instance is one that the processor has just seen. */
    private List<Snapshot> snapshots(Point point) {
        Scenario scenario = point.scenario();
        return IntStream.rangeClosed(0, drops)
                .mapToObj(drop -> new Snapshot(scenario, drop))
                .toList();
    }

    private List<Timed> time(Key key, List<Snapshot> snapshots) {
        ProblemSolver solver = key.fast() ? fastest : cone;
        long warming = System.nanoTime();
        do {
            snapshots.get(drops).solve(key.contender(), solver);
        } while (System.nanoTime() - warming < WARM_UP_NS);
        List<Timed> byDrop = new ArrayList<>();
        for (Snapshot snapshot : snapshots.subList(0, drops)) {
            long start = System.nanoTime();
            Status status = snapshot.solve(key.contender(), solver);
            byDrop.add(new Timed(Math.max(1, System.nanoTime() - start) / 1e6, status == Status.OPTIMAL));
        }
        return byDrop;
    }
}
