package io.multicell.paper.claims;

import io.multicell.paper.survey.Alternative;
import java.util.List;

/**
 * One place of a claim, tried again with an assumption changed.
 *
 * @param drops how many it had taken when it ended
 * @param checks those that were measured before it ended
 */
public record Retest(Alternative alternative, AxisPosition place, Result result, int drops, List<Check> checks) {
    /** How it ended. */
    public enum Result {
        /** By whole intervals, at the last look. */
        HOLDS("holds"),
        /** Every value meets the rule, but not every interval. */
        MAY_HOLD("may hold"),
        NOT_SHOWN("not shown to hold");

        private final String label;

        Result(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }
}
