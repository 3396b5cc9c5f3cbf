package io.multicell.engine.choice;

import io.multicell.engine.sweep.SweepResult;
import io.multicell.scenario.Scenario;
import java.util.List;
import java.util.Optional;
/**
 * A finished choice.
 *
 * @param points in the grid's order, in which the last axis changes fastest
 * @param warnings from any point, each once
 */
public record ChoiceResult(Criteria criteria, List<SweepResult.VariedKey> axes, List<ChosenPoint> points, List<String> warnings) {
    /**
     * @param values by axis
     * @param scenario with all of its schemes, and a stage's drops and frames
     */
    public record ChosenPoint(List<String> values, Scenario scenario, PointChoice choice, List<String> warnings) {
        /** The scheme to run, alone and with its settings. */
        public Optional<Scenario> best() {
            return choice.chosen().map(entry -> entry.setting().applyTo(scenario, List.of(entry.schemeIn(scenario))));
        }
    }

    /** The file that holds a point's {@link ChosenPoint#best}. */
    public String bestFile(int point) {
        return ChoiceFiles.bestFile(axes, point);
    }
}
