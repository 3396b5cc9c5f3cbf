package io.multicell.paper.survey;

import io.multicell.engine.run.OrderedPool;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Status;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every contender's joint problem at some points, on the same drops. */
public final class Survey {
    /** All that the figures and claims need. */
    static final List<OperatingPoint> POINTS = Stream.of(
                    FigureAxis.points(
                            List.of(FigureAxis.TARGETS, FigureAxis.FEASIBILITY, FigureAxis.EDGE, FigureAxis.SCORED)),
                    FigureAxis.points(FigureAxis.ERRORS),
                    FigureAxis.points(FigureAxis.USERS),
                    List.of(OperatingPoint.HARDEST.withAmplePower()))
            .flatMap(List::stream)
            .distinct()
            .toList();

    private static final List<ComparedScheme> CONTENDERS = List.of(ComparedScheme.values());

    private final List<OperatingPoint> points;
    private final int drops;
    /** By drop, then point; each holds a trial for every contender. */
    private final List<List<Trial>> rows = new ArrayList<>();

    /** @param step called once for each drop of each point */
    Survey(List<OperatingPoint> points, int drops, int threads, Runnable step) {
        this.points = points;
        this.drops = drops;
        List<Scenario> scenarios = points.stream().map(OperatingPoint::scenario).toList();
        ThreadLocal<Precoder> precoders = ThreadLocal.withInitial(Precoder::new);
        // Points differ in cost, so taking them all drop by drop keeps the progress even.
        OrderedPool.run(
                threads,
                (long) drops * points.size(),
                index -> {
                    int point = (int) (index % points.size());
                    SinglePeriod snapshot = new SinglePeriod(scenarios.get(point), (int) (index / points.size()));
                    boolean scored = FigureAxis.SCORED.points().contains(points.get(point));
                    return CONTENDERS.stream()
                            .map(compared -> snapshot.trial(compared, precoders.get(), scored))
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

    public Trials at(OperatingPoint point, ComparedScheme compared) {
        int first = points.indexOf(point);
        if (first < 0) {
            throw new IllegalArgumentException("not surveyed: " + point);
        }
        List<Trial> byDrop = new ArrayList<>();
        for (int row = first; row < rows.size(); row += points.size()) {
            byDrop.add(rows.get(row).get(CONTENDERS.indexOf(compared)));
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
