package io.multicell.engine.choice;

import io.multicell.engine.sweep.SweepResult;
import java.util.List;

/**
 * A finished choice.
 *
 * @param points in the grid's order, in which the last axis changes fastest
 * @param warnings from any point, each once
 */
public record ChoiceResult(
        Criteria criteria, List<SweepResult.VariedKey> axes, List<ChosenPoint> points, List<String> warnings) {}
