package io.multicell.engine.air;

import io.multicell.random.Draws;
import io.multicell.scenario.Scenario.Position;

/** A channel model's large-scale terms. */
interface Propagation {
    /** By cell, for a user at this place. Other draws give other shadowing, and whatever else the model leaves to chance. */
    Geometry.Link[] links(Position user, Draws draws);
}
