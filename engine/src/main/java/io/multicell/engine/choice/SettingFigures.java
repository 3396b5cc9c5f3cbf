package io.multicell.engine.choice;

import io.multicell.engine.sampling.Proportion;
import java.util.OptionalDouble;

/**
 * What some drops of one setting show, with no resampling.
 *
 * @param errors of the metric that is limited
 * @param standardError of their rate
 * @param ranked the figure that is ranked; empty if the drops lack it
 */
record SettingFigures(int drops, Proportion errors, double standardError, OptionalDouble ranked) {
    double errorRate() {
        return errors.value();
    }
}
