package io.multicell.engine.choice;

import io.multicell.engine.run.Runner;
import io.multicell.scheme.Scheme;
import java.util.OptionalDouble;

/**
 * Measures whether a scheme's power follows its target. If it does not, tuning cannot bring it down to the limit, and
 * its power says nothing of what it needs.
 */
final class PowerProbe {
    private static final int DROPS = 8;
    private static final int LOWER_BY_DB = 10;
    /** In noise alone the power falls as far as the target does, and with interference further. */
    private static final int LEAST_FALL_DB = 3;

    private PowerProbe() {}

    /** Replays the run's first drops at a much lower target. True also if they cannot tell. */
    static boolean follows(SettingRun run, Stage stage, Scheme scheme, Criteria criteria, Runner runner) {
        int lower = run.setting().target() - LOWER_BY_DB * TargetAndEta.STEPS_PER_DB;
        if (TargetAndEta.allowed(lower, stage.scenario()) != lower) {
            return true;
        }
        int drops = Math.min(DROPS, stage.size());
        OptionalDouble tunedDbm = run.figures(drops).ranked();
        OptionalDouble lowerDbm = new SettingRun(stage, scheme, run.setting().withTarget(lower), criteria, runner)
                .figures(drops)
                .ranked();
        return tunedDbm.isEmpty()
                || lowerDbm.isEmpty()
                || tunedDbm.getAsDouble() - lowerDbm.getAsDouble() >= LEAST_FALL_DB;
    }
}
