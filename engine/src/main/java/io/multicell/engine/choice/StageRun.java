package io.multicell.engine.choice;

import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.PlacementSample;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One scheme in one scenario, in as many of a stage's drops as have been needed so far. None is played twice. */
class StageRun {
    final Stage stage;
    private final Scenario scenario;
    private final Scheme scheme;
    private final Runner runner;
    private @Nullable SchemeResult total;

    StageRun(Stage stage, Scenario scenario, Scheme scheme, Runner runner) {
        this.stage = stage;
        this.scenario = scenario;
        this.scheme = scheme;
        this.runner = runner;
    }

    int dropsPlayed() {
        return total == null ? 0 : total.drops();
    }

    /** Of all that has been played. */
    SchemeResult total() {
        return Objects.requireNonNull(total);
    }

    /** Of the first drops, which it plays if it has not yet. */
    PlacementSample first(int count, Metric metric) {
        if (count > dropsPlayed()) {
            runner.play(scenario, scheme, stage.drops().subList(dropsPlayed(), count), SchemeResult::new, this::add);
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
