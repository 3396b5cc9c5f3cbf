package io.multicell.engine.choice;

import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Gap;
import io.multicell.engine.sampling.SampleFigures;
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

    private final Stage stage;
    private final Criteria criteria;
    private final Runner runner;
    private final Map<TargetAndEta, SettingRun> confirmations = new HashMap<>();
    private @Nullable SettingRun confirmed;

    SchemeInRace(Scheme scheme, Stages stages, Criteria criteria, Runner runner) {
        this.scheme = scheme;
        this.criteria = criteria;
        this.runner = runner;
        stage = stages.confirming();
        tuner = new SchemeTuner(stages.tuning(), scheme, criteria, runner);
    }

    /** Plays the tuned setting on the confirming drops. If it misses, a raised one that meets the limit takes its place. */
    void confirm() {
        TargetAndEta tuned = tuner.best().run().setting();
        SettingRun run = confirmation(tuned);
        confirmed = run;
        if (stop == EarlyStop.MISSES
                && run.clearMiss(Bootstrap.MIN_PLACEMENTS, stage.size(), criteria.serLimit())
                        .isPresent()) {
            return;
        }
        SampleFigures figures = run.figures(stage.size());
        int most = TargetAndEta.allowed(tuned.target() + MOST_RAISE, stage.scenario()) - tuned.target();
        if (figures.ser() <= criteria.serLimit() || !criteria.canBeShownBy(figures.symbols())) {
            return;
        }
        // A scheme that is out of the race is not worth every step.
        int first = stop == null ? 1 : (int) Math.max(1, Math.ceil(tuner.deficit(figures.ser())));
        for (int raise = first;
                raise <= most;
                raise = stop == null || raise == most ? raise + 1 : Math.min(most, 2 * raise)) {
            SettingRun raised = confirmation(tuned.withTarget(tuned.target() + raise));
            if (raised.certainMiss(criteria.serLimit()).isEmpty()) {
                confirmed = raised;
                return;
            }
        }
    }

    SettingRun confirmed() {
        return Objects.requireNonNull(confirmed);
    }

    SampleFigures figures() {
        return confirmed().figures(confirmed().dropsPlayed());
    }

    boolean meets() {
        return confirmed().dropsPlayed() == stage.size() && criteria.isMetBy(figures());
    }

    /** Whether the confirming drops belie the tuning: they leave signal to spare, or fail a setting that had passed. */
    boolean isPoorlyTuned() {
        SampleFigures figures = figures();
        return meets()
                ? tuner.deficit(figures.ser() + figures.serStandardError()) < -MOST_SPARE
                : tuner.passes(tuner.best());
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

    /** Of the confirmed figures, as the summary states them. */
    double powerDbm() {
        return criteria.byMean()
                ? criteria.powerDbm(figures())
                : confirmed().total().medianPowerDbm().orElse(Double.POSITIVE_INFINITY);
    }

    /** Over placements, so it is empty if there are too few. Both must be ranked. */
    Optional<Gap> gapFrom(SchemeInRace winner) {
        return confirmed()
                .total()
                .bootstrap()
                .flatMap(ours -> winner.confirmed().total().bootstrap().flatMap(theirs -> criteria.gap(ours, theirs)));
    }

    boolean isTiedWith(SchemeInRace winner) {
        return gapFrom(winner).map(Gap::isTie).orElse(Math.abs(powerDbm() - winner.powerDbm()) < Gap.TIE_DB);
    }

    /** Of both stages. */
    List<SettingRun> runs() {
        return Stream.concat(tuner.runs().stream(), confirmations.values().stream())
                .toList();
    }

    private SettingRun confirmation(TargetAndEta setting) {
        return confirmations.computeIfAbsent(setting, key -> new SettingRun(stage, scheme, key, runner));
    }
}
