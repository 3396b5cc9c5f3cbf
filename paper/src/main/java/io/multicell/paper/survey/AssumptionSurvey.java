package io.multicell.paper.survey;

import io.multicell.precoding.Precoder;
import io.multicell.precoding.Status;
import io.multicell.scenario.Scenario;
import java.util.AbstractList;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The survey's drops at other points, each problem solved once and only when it is asked for. Thread-safe. */
final class AssumptionSurvey {
    private record TrialKey(OperatingPoint point, ComparedScheme compared, int drop) {}

    private final Map<OperatingPoint, Scenario> scenarios = new ConcurrentHashMap<>();
    private final Map<TrialKey, Trial> trials = new ConcurrentHashMap<>();
    private final ThreadLocal<Precoder> precoders = ThreadLocal.withInitial(Precoder::new);

    /** The first so many drops. */
    Trials at(OperatingPoint point, ComparedScheme compared, int drops, boolean scored) {
        Scenario scenario = scenarios.computeIfAbsent(point, OperatingPoint::scenario);
        return new Trials(new AbstractList<>() {
            @Override
            public Trial get(int drop) {
                return trials.computeIfAbsent(
                        new TrialKey(point, compared, drop),
                        key -> new SinglePeriod(scenario, drop).trial(compared, precoders.get(), scored));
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
