package io.multicell.engine.choice;

import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Gap;
import io.multicell.engine.sampling.PlacementSample;
import io.multicell.scheme.Scheme;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One scheme at one setting, in as many of a stage's drops as have been needed so far. None is played twice. */
final class SettingRun {
    private static final int FIRST_LOOK = 8;
    /** In standard errors. It is wide because a run is looked at several times, at first with few drops. */
    private static final int CLEAR_MISS = 3;

    private final Stage stage;
    private final Scheme scheme;
    private final TargetAndEta setting;
    private final Runner runner;
    private final Criteria criteria;
    private @Nullable SchemeResult total;

    SettingRun(Stage stage, Scheme scheme, TargetAndEta setting, Criteria criteria, Runner runner) {
        this.criteria = criteria;
        this.stage = stage;
        this.scheme = scheme;
        this.setting = setting;
        this.runner = runner;
    }

    TargetAndEta setting() {
        return setting;
    }

    int dropsPlayed() {
        return total == null ? 0 : total.drops();
    }

    /** Of all that has been played. */
    SchemeResult total() {
        return Objects.requireNonNull(total);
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
     * Plays towards so many drops, and gives up once the SER is clearly over the limit.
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

    /** Plays towards the stage's end, and gives up only once no further drops could bring the SER within the limit. */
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

    /** Whether the errors so far would pass the limit even if the other drops had none, in as many symbols as they can have. */
    private boolean isPastAllowance(SettingFigures seen) {
        long symbols = seen.errors().trials() + (stage.size() - seen.drops()) * stage.mostSymbolsPerDrop();
        return (double) seen.errors().count() / symbols > criteria.limit();
    }

    private Optional<Bootstrap> bootstrap(int count) {
        return first(count, criteria.ranked()).bootstrap(stage.scenario().seed());
    }

    private PlacementSample first(int count, Metric metric) {
        if (count > dropsPlayed()) {
            runner.play(
                    setting.applyTo(stage.scenario(), List.of(scheme)),
                    scheme,
                    stage.drops().subList(dropsPlayed(), count),
                    SchemeResult::new,
                    this::add);
        }
        return PlacementSample.ofFirst(
                count, metric.statistic(), total().sample(metric), Math.min(count, stage.units()));
    }

    private void add(SchemeResult drop) {
        if (total == null) {
            total = drop;
        } else {
            total.add(drop);
        }
    }
}
