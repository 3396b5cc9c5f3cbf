package io.multicell.engine.choice;

import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SchemeResult;
import io.multicell.input.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * What a choice asks for: the best in one metric, among the schemes that keep an error rate within a limit.
 *
 * @param limited the error rate
 * @param maxBackhaulBps null for no limit
 */
public record Criteria(
        Metric limited,
        double limit,
        Metric ranked,
        @Nullable Long maxBackhaulBps) {
    /** With fewer errors expected at the limit, a scheme at the limit shows none at all in over 5% of runs. */
    private static final int LEAST_ERRORS = 3;

    /** Whether so many trials can show that an error rate is within the limit. */
    public boolean canBeShownBy(long trials) {
        return limit * trials >= LEAST_ERRORS;
    }

    boolean isMetBy(SettingFigures confirmed) {
        return confirmed.errorRate() <= limit && canBeShownBy(confirmed.errors().trials());
    }

    /** A link that is overloaded may still serve a few frames, so a short run would flatter its scheme. */
    boolean allows(SchemeResult result) {
        return (maxBackhaulBps == null || result.backhaulLoadBps() <= maxBackhaulBps)
                && BusiestLink.of(result).filter(BusiestLink::isOverloaded).isEmpty();
    }

    /** What is ranked, turned so that less is better. */
    double cost(SettingFigures figures) {
        return ranked.cost(figures.ranked());
    }

    /** As options of the command. */
    String options() {
        return "--" + limited.label().field() + " " + Quantity.PERCENTAGE.format(limit)
                + (ranked == Metric.MEDIAN_POWER
                        ? ""
                        : " --rank " + ranked.label().heading())
                + (maxBackhaulBps == null ? "" : " --max-backhaul " + Quantity.RATE.format((long) maxBackhaulBps));
    }
}
