package io.multicell.engine.choice;

/** Why a scheme was tuned on only some of the drops. */
public enum EarlyStop {
    /** Every setting that might meet the limit clearly needs more power than the winner, or gives less. */
    BEATEN,
    /** Every setting that was tried is clearly over the limit. */
    MISSES,
    /** It sends more than the backhaul may carry. */
    BACKHAUL
}
