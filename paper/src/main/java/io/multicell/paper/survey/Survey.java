package io.multicell.paper.survey;

import io.multicell.engine.run.InOrder;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Status;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every contender's joint problem at some points, on the same drops. */
public final class Survey {
    /** All that the figures and claims need. */
    static final List<Point> POINTS = Stream.of(
                    Sweep.points(List.of(Sweep.TARGETS, Sweep.FEASIBILITY, Sweep.EDGE, Sweep.SCORED)),
                    Sweep.points(Sweep.ERRORS),
                    Sweep.points(Sweep.USERS),
                    List.of(Point.HARDEST.withAmplePower()))
            .flatMap(List::stream)
            .distinct()
            .toList();

    private static final List<Contender> CONTENDERS = List.of(Contender.values());

    private final List<Point> points;
    private final int drops;
    /** By drop, then point; each holds a trial for every contender. */
    private final List<List<Trial>> rows = new ArrayList<>();

    /** @param step called once for each drop of each point */
    Survey(List<Point> points, int drops, int threads, Runnable step) {
        this.points = points;
        this.drops = drops;
        List<Scenario> scenarios = points.stream().map(Point::scenario).toList();
        ThreadLocal<Precoder> precoders = ThreadLocal.withInitial(Precoder::new);
        // Points differ in cost, so taking them all drop by drop keeps the progress even.
        InOrder.run(
                threads,
                (long) drops * points.size(),
                index -> {
                    int point = (int) (index % points.size());
                    Snapshot snapshot = new Snapshot(scenarios.get(point), (int) (index / points.size()));
                    boolean scored = Sweep.SCORED.points().contains(points.get(point));
                    return CONTENDERS.stream()
                            .map(contender -> snapshot.trial(contender, precoders.get(), scored))
                            .toList();
                },
                row -> {
                    rows.add(row);
                    step.run();
                });
    }

    public int drops() {
        return drops;
    }

    public Trials at(Point point, Contender contender) {
        int first = points.indexOf(point);
        if (first < 0) {
            throw new IllegalArgumentException("not surveyed: " + point);
        }
        List<Trial> byDrop = new ArrayList<>();
        for (int row = first; row < rows.size(); row += points.size()) {
            byDrop.add(rows.get(row).get(CONTENDERS.indexOf(contender)));
        }
        return new Trials(byDrop);
    }

    /** Of all the problems, how many ended this way. */
    public long count(Status status) {
        return rows.stream()
                .flatMap(List::stream)
                .filter(trial -> trial.status() == status)
                .count();
    }
}
