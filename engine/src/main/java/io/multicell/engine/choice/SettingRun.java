package io.multicell.engine.choice;

import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.DropTotals;
import io.multicell.engine.sampling.Gap;
import io.multicell.engine.sampling.SampleFigures;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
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
    private final List<DropTotals> drops = new ArrayList<>();
    private @Nullable SchemeResult total;

    SettingRun(Stage stage, Scheme scheme, TargetAndEta setting, Runner runner) {
        this.stage = stage;
        this.scheme = scheme;
        this.setting = setting;
        this.runner = runner;
    }

    TargetAndEta setting() {
        return setting;
    }

    int dropsPlayed() {
        return drops.size();
    }

    /** Of all that has been played. */
    SchemeResult total() {
        return Objects.requireNonNull(total);
    }

    /** Of the first drops. */
    SampleFigures figures(int count) {
        return SampleFigures.of(first(count), Math.min(count, stage.units()));
    }

    /** The power of this run less the other's, over the first drops. Empty if they are too few for an interval. */
    Optional<Gap> gapFrom(SettingRun other, int count, Criteria criteria) {
        return bootstrap(count).flatMap(ours -> other.bootstrap(count).flatMap(theirs -> criteria.gap(ours, theirs)));
    }

    /**
     * Plays towards so many drops, and gives up once the SER is clearly over the limit.
     *
     * @param least drops to play in any case
     * @return the figures at which it gave up, if it did
     */
    Optional<SampleFigures> clearMiss(int least, int count, double limit) {
        return firstLook(
                least,
                count,
                seen -> isPastAllowance(seen, limit) || seen.ser() - CLEAR_MISS * seen.serStandardError() > limit);
    }

    /** Plays towards the stage's end, and gives up only once no further drops could bring the SER within the limit. */
    Optional<SampleFigures> certainMiss(double limit) {
        return firstLook(0, stage.size(), seen -> isPastAllowance(seen, limit));
    }

    private Optional<SampleFigures> firstLook(int least, int count, Predicate<SampleFigures> misses) {
        for (int look = Math.max(least, FIRST_LOOK); ; look += look / 2) {
            SampleFigures seen = figures(Math.min(look, count));
            if (misses.test(seen)) {
                return Optional.of(seen);
            } else if (look >= count) {
                return Optional.empty();
            }
        }
    }

    private boolean isPastAllowance(SampleFigures seen, double limit) {
        // Every drop has as many symbols as any other.
        long symbols = total().ser().trials() / drops.size() * stage.size();
        return (double) seen.errors() / symbols > limit;
    }

    private Optional<Bootstrap> bootstrap(int count) {
        double medianDbm = figures(count).medianPowerDbm();
        return Bootstrap.of(
                first(count),
                Math.min(count, stage.units()),
                stage.scenario().seed(),
                Double.isNaN(medianDbm) ? OptionalDouble.empty() : OptionalDouble.of(medianDbm));
    }

    private List<DropTotals> first(int count) {
        if (count > drops.size()) {
            runner.play(
                    setting.applyTo(stage.scenario(), List.of(scheme)),
                    scheme,
                    stage.drops().subList(drops.size(), count),
                    SchemeResult::new,
                    this::add);
        }
        return List.copyOf(drops.subList(0, count));
    }

    private void add(SchemeResult drop) {
        drops.addAll(drop.drops());
        if (total == null) {
            total = drop;
        } else {
            total.add(drop);
        }
    }
}
