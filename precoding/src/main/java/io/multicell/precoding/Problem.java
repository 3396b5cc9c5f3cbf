package io.multicell.precoding;

import java.util.Locale;

/**
 * The precoding problems. Each keeps every base station within its limit. The wmmse ones maximise rate. The others
 * minimise total transmit power; rzf and slnr do so for directions that a formula fixes.
 */
public enum Problem {
    /** Constructive interference from all base stations; each user's region holds with probability eta. */
    FULL_CI_PROB,
    /** Constructive interference from all base stations, for every error in a ball of probability delta. */
    FULL_CI_DET,
    /** Constructive interference within each cell with probability eta, and bounded leakage between cells. */
    PARTIAL_CI_PROB,
    /** Constructive interference within each cell and bounded leakage, both for every error in the ball. */
    PARTIAL_CI_DET,
    /** As {@link #PARTIAL_CI_DET}, but only the mean leakage is bounded, from long-term statistics. */
    STAT_CI,
    /** Linear joint transmission from all base stations, with the estimates taken as exact. */
    COMP,
    /** Linear beams from the serving base station; each target holds with probability near eta. */
    CBF_PROB,
    /** Linear beams from the serving base station, for every error in the ball of each link. */
    CBF_DET,
    /** Each cell solves {@link #FULL_CI_PROB} alone, and ignores the others. */
    UNCOORDINATED,
    /** As {@link #COMP}, but the mean power that the error of the estimates adds counts as noise. */
    COMP_ROBUST,
    /** Regularised zero forcing from all base stations, with the powers that just meet the rows of comp-robust. */
    RZF,
    /** Each base station alone maximises its beams' signal to leakage and noise, and sets powers for its own cell. */
    SLNR,
    /** Linear beams from all base stations that maximise the sum of the logarithms of the rates. It ignores targets. */
    WMMSE,
    /** As {@link #WMMSE}, with each beam from the serving base station only. */
    WMMSE_CBF,
    /** Each cell solves {@link #WMMSE} alone, and ignores the others. */
    WMMSE_LOCAL,
    /** Constructive interference from all base stations under QAM, with the estimates taken as exact. */
    FULL_CI_QAM;

    /** The name in scenarios and results, such as {@code full-ci-prob}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the answer is one beam a user, whatever the symbols, rather than one transmit vector. */
    public boolean linear() {
        return switch (this) {
            case COMP, CBF_PROB, CBF_DET, COMP_ROBUST, RZF, SLNR, WMMSE, WMMSE_CBF, WMMSE_LOCAL -> true;
            default -> false;
        };
    }
}
