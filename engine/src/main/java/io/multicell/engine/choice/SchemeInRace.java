package io.multicell.engine.choice;

import io.multicell.engine.results.Metric;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Gap;
import io.multicell.scheme.Scheme;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One scheme on its way through tuning and confirming. For one thread at a time. */
final class SchemeInRace {
    private static final int MOST_RAISE = 2 * TargetAndEta.STEPS_PER_DB;
    /** The signal that a roughly tuned setting may have to spare. */
    private static final int MOST_SPARE = TargetAndEta.STEPS_PER_DB / 2;

    final Scheme scheme;
    final SchemeTuner tuner;
    /** Null while it is in the race. */
    @Nullable
    EarlyStop stop;

    private final TunedKeys keys;
    /** Its drops are those of every setting. */
    private final Stage stage;

    private final Criteria criteria;
    private final Runner runner;
    private final Map<TargetAndEta, SettingRun> confirmations = new HashMap<>();
    private final Map<SettingRun, Boolean> probes = new HashMap<>();
    private @Nullable SettingRun confirmed;

    SchemeInRace(Scheme scheme, TunedKeys keys, Criteria criteria, Runner runner) {
        this.scheme = scheme;
        this.criteria = criteria;
        this.runner = runner;
        this.keys = keys;
        stage = keys.stages(Map.of()).confirming();
        tuner = new SchemeTuner(keys, scheme, criteria, runner);
    }

    /** Plays the tuned setting on the confirming drops. If it misses, a raised one that meets the limit takes its place. */
    void confirm() {
        TargetAndEta tuned = tuner.best().run().setting();
        SettingRun run = confirmation(tuned);
        confirmed = run;
        if (stop == EarlyStop.MISSES
                && run.clearMiss(Bootstrap.MIN_PLACEMENTS, stage.size()).isPresent()) {
            return;
        }
        SettingFigures figures = run.figures(stage.size());
        int most = TargetAndEta.allowed(tuned.target() + MOST_RAISE, stage.scenario()) - tuned.target();
        if (figures.errorRate() <= criteria.limit()
                || !criteria.canBeShownBy(figures.errors().trials())) {
            return;
        }
        // A scheme that is out of the race is not worth every step.
        int first = stop == null ? 1 : (int) Math.max(1, Math.ceil(tuner.deficit(figures.errorRate())));
        for (int raise = first;
                raise <= most;
                raise = stop == null || raise == most ? raise + 1 : Math.min(most, 2 * raise)) {
            SettingRun raised = confirmation(tuned.withTarget(tuned.target() + raise));
            if (raised.certainMiss().isEmpty()) {
                confirmed = raised;
                return;
            }
        }
    }

    SettingRun confirmed() {
        return Objects.requireNonNull(confirmed);
    }

    SettingFigures figures() {
        return confirmed().figures(confirmed().dropsPlayed());
    }

    boolean meets() {
        return confirmed().dropsPlayed() == stage.size() && criteria.isMetBy(figures());
    }

    /** Whether the confirming drops belie the tuning: they leave signal to spare, or fail a setting that had passed. */
    boolean isPoorlyTuned() {
        SettingFigures figures = figures();
        return meets()
                ? tuner.deficit(figures.errorRate() + figures.standardError()) < -MOST_SPARE
                : tuner.passes(tuner.best());
    }

    /** False for one that spends a fixed power, as a plug-in may without saying so. It plays a few more drops. */
    boolean powerFollowsTarget() {
        return !meets()
                || probes.computeIfAbsent(
                        confirmed(), run -> PowerProbe.follows(run, run.stage, scheme, criteria, runner));
    }

    boolean sendsNothing() {
        return confirmed().total().traffic().messageBytes() == 0
                && confirmed().total().backhaulLoadBps() == 0;
    }

    boolean isRaised() {
        return !confirmed().setting().equals(tuner.best().run().setting());
    }

    boolean fitsBackhaul() {
        return criteria.allows(confirmed().total());
    }

    boolean isRanked() {
        return meets() && fitsBackhaul();
    }

    /** What is ranked, on the confirming drops, turned so that less is better. */
    double cost() {
        return criteria.ranked().cost(confirmed().total().value(criteria.ranked()));
    }

    /** Over placements, so it is empty if there are too few. Both must be ranked. */
    Optional<Gap> gapFrom(SchemeInRace winner) {
        Metric ranked = criteria.ranked();
        return ranked.shortfall(
                confirmed().total().bootstrap(ranked),
                winner.confirmed().total().bootstrap(ranked));
    }

    boolean isTiedWith(SchemeInRace winner) {
        double margin = criteria.ranked()
                .tieMargin(winner.confirmed().total().value(criteria.ranked()).orElse(0));
        return gapFrom(winner).map(gap -> gap.isTie(margin)).orElse(Math.abs(cost() - winner.cost()) < margin);
    }

    /** Of both stages. */
    List<SettingRun> runs() {
        return Stream.concat(tuner.runs().stream(), confirmations.values().stream())
                .toList();
    }

    private SettingRun confirmation(TargetAndEta setting) {
        return confirmations.computeIfAbsent(
                setting, key -> new SettingRun(keys.stages(key.keys()).confirming(), scheme, key, criteria, runner));
    }
}
