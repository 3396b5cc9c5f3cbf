package io.multicell.engine.choice;

import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.sweep.SweepResult.VariedKey;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a choice asks for: the least power within a limit on an error rate, or else the most of a rate or a throughput.
 *
 * @param errorLimit null if the ranked figure is maximised
 * @param maxBackhaulBps null for no limit
 * @param tune the keys that the user asked to have tuned, with the values to try
 */
public record Criteria(
        @Nullable ErrorLimit errorLimit,
        Metric ranked,
        @Nullable Long maxBackhaulBps,
        List<VariedKey> tune) {
    /** With fewer errors expected at the limit, a scheme at the limit shows none at all in over 5% of runs. */
    private static final int LEAST_ERRORS = 3;

    /** @param metric an error rate */
    public record ErrorLimit(Metric metric, double most) {}

    /** Under a limit, with no further key to tune. */
    public Criteria(Metric limited, double limit, Metric ranked, @Nullable Long maxBackhaulBps) {
        this(new ErrorLimit(limited, limit), ranked, maxBackhaulBps, List.of());
    }

    public boolean maximises() {
        return errorLimit == null;
    }

    /** The error rate. Not if it {@link #maximises}. */
    public Metric limited() {
        return Objects.requireNonNull(errorLimit).metric();
    }

    /** Not if it {@link #maximises}. */
    public double limit() {
        return Objects.requireNonNull(errorLimit).most();
    }

    /** Whether so many trials can show that an error rate is within the limit. */
    public boolean canBeShownBy(long trials) {
        return limit() * trials >= LEAST_ERRORS;
    }

    boolean isMetBy(SettingFigures confirmed) {
        return confirmed.errorRate() <= limit()
                && canBeShownBy(confirmed.errors().trials());
    }

    /** A link that is overloaded may still serve a few frames, so a short run would flatter its scheme. */
    boolean allows(SchemeResult result) {
        return (maxBackhaulBps == null || result.backhaulLoadBps() <= maxBackhaulBps)
                && BusiestLink.overloaded(result).isEmpty();
    }

    /** What is ranked, turned so that less is better. */
    double cost(SettingFigures figures) {
        return ranked.cost(figures.ranked());
    }

    /** As options of the command. */
    String options() {
        String objective = maximises()
                ? "--maximise " + ranked.label().field()
                : "--" + limited().label().field() + " " + Quantity.PERCENTAGE.format(limit())
                        + (ranked == Metric.MEDIAN_POWER
                                ? ""
                                : " --rank " + ranked.label().heading());
        return objective
                + (maxBackhaulBps == null ? "" : " --max-backhaul " + Quantity.RATE.format((long) maxBackhaulBps))
                + tune.stream()
                        .map(key -> " --tune " + Names.shellWord(key.key() + "=" + String.join(",", key.values())))
                        .collect(Collectors.joining());
    }
}
