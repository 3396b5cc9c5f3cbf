package io.multicell.engine.choice;

import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Gap;
import io.multicell.engine.sampling.PlacementSample;
import io.multicell.scheme.Scheme;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** One scheme at one target and η, whose errors are held against the limit. */
final class SettingRun extends StageRun {
    private static final int FIRST_LOOK = 8;
    /** In standard errors. It is wide because a run is looked at several times, at first with few drops. */
    private static final int CLEAR_MISS = 3;

    private final TargetAndEta setting;
    private final Criteria criteria;

    /** @param stage under the setting's keys */
    SettingRun(Stage stage, Scheme scheme, TargetAndEta setting, Criteria criteria, Runner runner) {
        super(stage, setting.applyTo(stage.scenario(), List.of(scheme)), scheme, runner);
        this.criteria = criteria;
        this.setting = setting;
    }

    TargetAndEta setting() {
        return setting;
    }

    /** Of the first drops. */
    SettingFigures figures(int count) {
        PlacementSample limited = first(count, criteria.limited());
        return new SettingFigures(
                count,
                limited.errors(),
                limited.standardError(),
                first(count, criteria.ranked()).value());
    }

    /** How much worse this run ranks than the other, over the first drops. Empty if they are too few for an interval. */
    Optional<Gap> gapFrom(SettingRun other, int count) {
        return criteria.ranked().shortfall(bootstrap(count), other.bootstrap(count));
    }

    /**
     * Plays towards so many drops, and gives up once the error rate is clearly over the limit.
     *
     * @param least drops to play in any case
     * @return the figures at which it gave up, if it did
     */
    Optional<SettingFigures> clearMiss(int least, int count) {
        return firstLook(
                least,
                count,
                seen -> isPastAllowance(seen)
                        || seen.errorRate() - CLEAR_MISS * seen.standardError() > criteria.limit());
    }

    /** Plays towards the stage's end, and gives up only once no further drops could bring the error rate within the limit. */
    Optional<SettingFigures> certainMiss() {
        return firstLook(0, stage.size(), this::isPastAllowance);
    }

    private Optional<SettingFigures> firstLook(int least, int count, Predicate<SettingFigures> misses) {
        for (int look = Math.max(least, FIRST_LOOK); ; look += look / 2) {
            SettingFigures seen = figures(Math.min(look, count));
            if (misses.test(seen)) {
                return Optional.of(seen);
            } else if (look >= count) {
                return Optional.empty();
            }
        }
    }

    /** Whether the errors so far would pass the limit even if the other drops had none, in as many trials as they can have. */
    private boolean isPastAllowance(SettingFigures seen) {
        long trials =
                seen.errors().trials() + (stage.size() - seen.drops()) * stage.mostTrialsPerDrop(criteria.limited());
        return (double) seen.errors().count() / trials > criteria.limit();
    }

    private Optional<Bootstrap> bootstrap(int count) {
        return first(count, criteria.ranked()).bootstrap(stage.scenario().seed());
    }
}
