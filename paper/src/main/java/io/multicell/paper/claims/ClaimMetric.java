package io.multicell.paper.claims;

import io.multicell.paper.survey.Assumption;
import java.util.List;
import java.util.Locale;

/** What a claim's checks measure. Where they compare two schemes, the first is A and the second B. */
enum ClaimMetric {
    POWER_GAP("power gap", "median of A's power minus B's, on drops feasible for both", " dB", "%+.2f"),
    POWER_STEP(
            "power step",
            "median change in power from the previous value on the axis, on drops feasible at both",
            " dB",
            "%+.2f"),
    FEASIBLE("feasible", "share of drops that are feasible", "%", "%.0f"),
    FEASIBLE_GAP("feasibility gap", "A's share of feasible drops minus B's", " points", "%+.0f"),
    CURED(
            "cured by 1 MW",
            "share of the infeasible drops that become feasible with 1 MW for each base station",
            "%",
            "%.0f"),
    IDLE_SHARE("share of the power", "median share of the total power that bs-2 sends", "%", "%.2f"),
    IDLE_GAP("power gap", "median of bs-2's power over the mean of the other two", " dB", "%+.1f"),
    TARGET_MET("target met", "share of users at or above the target on the true channel", "%", "%.1f"),
    TARGET_MET_GAP(
            "gap in target met",
            "A's share of users at or above the target minus B's, on drops feasible for both",
            " points",
            "%+.1f"),
    TAIL_GAP(
            "gap in tail share",
            "A's share of users 5 dB or more above the target minus B's, on drops feasible for both",
            " points",
            "%+.1f"),
    TIME_RATIO("time ratio", "median of A's time on the cone solver over B's, on drops feasible for both", "", "%.3g"),
    OPERATIONS_RATIO("ratio", "Table I's expression for A over that for B", "", "%.3g"),
    FORMULA_GAP("off by", "payload metered in a mesh in one frame, minus the paper's formula", " bits", "%.0f"),
    BITS("payload", "payload metered in a mesh in one frame, statistics aside", " bits", "%.0f"),
    BITS_RATIO("payload ratio", "A's payload over B's, metered in a mesh", "", "%.2f"),
    SYMBOL_SHARE("symbols", "share of the payload metered in a mesh that is symbols", "%", "%.0f"),
    SUBFRAME_BITS(
            "payload", "payload metered in a mesh in one frame, over its five downlink subframes", " bits", "%.0f");

    final String label;
    final String meaning;
    /** With the space before it, if it takes one. */
    final String unit;

    private final String format;

    ClaimMetric(String label, String meaning, String unit, String format) {
        this.label = label;
        this.meaning = meaning;
        this.unit = unit;
        this.format = format;
    }

    /** What the paper leaves open in the figure that has this quantity. */
    List<Assumption> assumptions() {
        return switch (this) {
            case POWER_GAP, POWER_STEP, FEASIBLE, FEASIBLE_GAP, CURED, TIME_RATIO -> Assumption.RADIO;
            // The edge users stand at fixed places, which only the assumed sites suit.
            case IDLE_SHARE, IDLE_GAP -> radioBut(Assumption.SITE_DISTANCE, Assumption.MIN_DISTANCE);
            case TARGET_MET, TARGET_MET_GAP, TAIL_GAP -> radioBut(Assumption.ETA);
            case OPERATIONS_RATIO -> List.of(Assumption.UNKNOWNS, Assumption.STAT_ROW);
            case SUBFRAME_BITS -> List.of(Assumption.USERS_A_CELL);
            case FORMULA_GAP, BITS, BITS_RATIO, SYMBOL_SHARE -> List.of();
        };
    }

    /** How many of a run's drops decide a try. Power is compared drop by drop, so it needs fewer than a share does. */
    int retestDrops(int drops) {
        return this == POWER_GAP || this == POWER_STEP ? Math.max(Math.min(drops, 40), drops / 4) : drops;
    }

    private static List<Assumption> radioBut(Assumption... fixed) {
        return Assumption.RADIO.stream()
                .filter(assumption -> !List.of(fixed).contains(assumption))
                .toList();
    }

    /** What rounds to zero has no sign. */
    String digits(double value) {
        String digits = String.format(Locale.ROOT, format, value);
        return digits.replaceFirst("^[-+](?=[0.]+$)", "");
    }
}
