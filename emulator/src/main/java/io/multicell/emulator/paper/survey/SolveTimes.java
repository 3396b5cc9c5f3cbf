package io.multicell.emulator.paper.survey;

import io.multicell.emulator.scenario.Scenario;
import io.multicell.precoding.Precoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** How long building and solving takes, warm and on the calling thread, whether the end is an answer or a certificate. */
public final class SolveTimes {
    static final List<Point> POINTS = Sweep.points(Sweep.USERS);

    private static final int MOST_DROPS = 30;
    /** For each contender and point. It adds to the survey, which has already run the same code. */
    private static final long WARM_UP_NS = 20_000_000;

    private record Key(Point point, Contender contender) {}

    private final int drops;
    /** By drop. */
    private final Map<Key, double[]> milliseconds = new HashMap<>();

    /** @param step called once for each contender at each point */
    SolveTimes(int surveyDrops, Runnable step) {
        drops = Math.min(surveyDrops, MOST_DROPS);
        Precoder precoder = new Precoder();
        for (Point point : POINTS) {
            Scenario scenario = point.scenario();
            List<Snapshot> snapshots = IntStream.range(0, drops)
                    .mapToObj(drop -> new Snapshot(scenario, drop))
                    .toList();
            // The next drop, so that no timed instance is one that the processor has just seen.
            Snapshot spare = new Snapshot(scenario, drops);
            for (Contender contender : Contender.EIGHT) {
                long start = System.nanoTime();
                do {
                    spare.solve(contender, precoder);
                } while (System.nanoTime() - start < WARM_UP_NS);
                double[] times = new double[drops];
                Arrays.setAll(times, drop -> time(snapshots.get(drop), contender, precoder));
                milliseconds.put(new Key(point, contender), times);
                step.run();
            }
        }
    }

    /** The survey's first so many are timed. */
    public int drops() {
        return drops;
    }

    public Estimate milliseconds(Point point, Contender contender) {
        return Estimate.median(Arrays.stream(of(point, contender)));
    }

    /** The median over drops of one contender's time divided by the other's. */
    public Estimate ratio(Point point, Contender contender, Contender other) {
        double[] above = of(point, contender);
        double[] below = of(point, other);
        return Estimate.median(IntStream.range(0, drops).mapToDouble(drop -> above[drop] / below[drop]));
    }

    private double[] of(Point point, Contender contender) {
        return Objects.requireNonNull(milliseconds.get(new Key(point, contender)));
    }

    private static double time(Snapshot snapshot, Contender contender, Precoder precoder) {
        long start = System.nanoTime();
        snapshot.solve(contender, precoder);
        return Math.max(1, System.nanoTime() - start) / 1e6;
    }
}
