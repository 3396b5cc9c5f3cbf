package io.multicell.engine.propagation;

import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Position;

/** A channel model's large-scale terms. */
public interface Propagation {
    static Propagation of(Scenario scenario, Scenario.ModelChannel model) {
        return switch (model.kind()) {
            case SIMPLE -> new SimplePropagation(scenario.sites(), model);
            case UMA -> new UrbanPropagation(scenario, UrbanPathLoss.MACRO);
            case UMI -> new UrbanPropagation(scenario, UrbanPathLoss.MICRO);
        };
    }

    /** By cell, for a user at this place. Other draws give other shadowing, and whatever else the model leaves to chance. */
    LargeScale[] links(Position user, Draws draws);
}
