package io.multicell.paper.survey;

import io.multicell.precoding.Status;
import io.multicell.precoding.problem.ProblemSolver;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How long building and solving takes, warm and on the calling thread. ProblemSolver are compared on the cone solver alone,
 * since only full-ci and comp have a fast path. A point outside the figure is timed when it is first asked for.
 */
public final class SolveTimes {
    static final List<OperatingPoint> POINTS = FigureAxis.points(FigureAxis.USERS);

    private static final List<ComparedScheme> WITH_FAST_PATH =
            List.of(ComparedScheme.FULL_PROB, ComparedScheme.FULL_DET, ComparedScheme.COMP);
    private static final int MOST_DROPS = 30;
    /** For each contender and point. It adds to the survey, which has already run the same cone solver. */
    private static final long WARM_UP_NS = 20_000_000;

    private record TimingKey(OperatingPoint point, ComparedScheme compared, boolean fast) {}

    private record Timed(double milliseconds, boolean feasible) {}

    private final int drops;
    private final ProblemSolver cone = ProblemSolver.withoutFastPaths();
    private final ProblemSolver fastest = new ProblemSolver(0);
    /** By drop. */
    private final Map<TimingKey, List<Timed>> times = new HashMap<>();

    /** @param step called once for each contender at each point */
    SolveTimes(int surveyDrops, Runnable step) {
        drops = Math.min(surveyDrops, MOST_DROPS);
        for (OperatingPoint point : POINTS) {
            List<SinglePeriod> snapshots = snapshots(point);
            for (ComparedScheme compared : ComparedScheme.EIGHT) {
                for (boolean fast : List.of(false, true)) {
                    times.computeIfAbsent(key(point, compared, fast), key -> time(key, snapshots));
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
    public Estimate milliseconds(OperatingPoint point, ComparedScheme compared) {
        return Estimate.median(of(point, compared, false).stream().mapToDouble(Timed::milliseconds));
    }

    /** The median time on the fast path where there is one, as a run solves it. */
    public Estimate fastestMilliseconds(OperatingPoint point, ComparedScheme compared) {
        return Estimate.median(of(point, compared, true).stream().mapToDouble(Timed::milliseconds));
    }

    /**
     * The median of one contender's time on the cone solver over the other's. It is of the drops that are feasible for
     * both, since proving that there is no answer is different work.
     */
    public Estimate ratio(OperatingPoint point, ComparedScheme compared, ComparedScheme other) {
        List<Timed> above = of(point, compared, false);
        List<Timed> below = of(point, other, false);
        return Estimate.median(IntStream.range(0, drops)
                .filter(drop -> above.get(drop).feasible() && below.get(drop).feasible())
                .mapToDouble(
                        drop -> above.get(drop).milliseconds() / below.get(drop).milliseconds()));
    }

    private List<Timed> of(OperatingPoint point, ComparedScheme compared, boolean fast) {
        return times.computeIfAbsent(key(point, compared, fast), key -> time(key, snapshots(point)));
    }

    private static TimingKey key(OperatingPoint point, ComparedScheme compared, boolean fast) {
        return new TimingKey(point, compared, fast && WITH_FAST_PATH.contains(compared));
    }

    /** With one drop more to warm up on, so that no timed instance is one that the processor has just seen. */
    private List<SinglePeriod> snapshots(OperatingPoint point) {
        Scenario scenario = point.scenario();
        return IntStream.rangeClosed(0, drops)
                .mapToObj(drop -> new SinglePeriod(scenario, drop))
                .toList();
    }

    private List<Timed> time(TimingKey key, List<SinglePeriod> snapshots) {
        ProblemSolver solver = key.fast() ? fastest : cone;
        long warming = System.nanoTime();
        do {
            snapshots.get(drops).solve(key.compared(), solver);
        } while (System.nanoTime() - warming < WARM_UP_NS);
        List<Timed> byDrop = new ArrayList<>();
        for (SinglePeriod snapshot : snapshots.subList(0, drops)) {
            long start = System.nanoTime();
            Status status = snapshot.solve(key.compared(), solver);
            byDrop.add(new Timed(Math.max(1, System.nanoTime() - start) / 1e6, status == Status.OPTIMAL));
        }
        return byDrop;
    }
}
