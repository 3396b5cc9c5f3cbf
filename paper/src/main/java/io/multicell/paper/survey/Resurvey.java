package io.multicell.paper.survey;

import io.multicell.precoding.Precoder;
import io.multicell.precoding.Status;
import io.multicell.scenario.Scenario;
import java.util.AbstractList;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The survey's drops at other points, each problem solved once and only when it is asked for. Thread-safe. */
final class Resurvey {
    private record Key(Point point, Contender contender, int drop) {}

    private final Map<Point, Scenario> scenarios = new ConcurrentHashMap<>();
    private final Map<Key, Trial> trials = new ConcurrentHashMap<>();
    private final ThreadLocal<Precoder> precoders = ThreadLocal.withInitial(Precoder::new);

    /** The first so many drops. */
    Trials at(Point point, Contender contender, int drops, boolean scored) {
        Scenario scenario = scenarios.computeIfAbsent(point, Point::scenario);
        return new Trials(new AbstractList<>() {
            @Override
            public Trial get(int drop) {
                return trials.computeIfAbsent(
                        new Key(point, contender, drop),
                        key -> new Snapshot(scenario, drop).trial(contender, precoders.get(), scored));
            }

            @Override
            public int size() {
                return drops;
            }
        });
    }

    long count(Status status) {
        return trials.values().stream()
                .filter(trial -> trial.status() == status)
                .count();
    }
}
