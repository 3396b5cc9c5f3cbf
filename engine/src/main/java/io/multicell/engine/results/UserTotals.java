package io.multicell.engine.results;

import io.multicell.engine.air.Reception;

/** What one user's frames of one drop add up to. Frames last equally long, so each has the same weight in the rate. */
final class UserTotals {
    private long frames;
    private long symbols;
    private long symbolErrors;
    private long bits;
    private long bitErrors;
    private double rateSum;
    private double unlimitedRateSum;
    private double fromMarginSum;

    void add(Reception frame) {
        frames++;
        symbols += frame.sinr().length;
        symbolErrors += frame.errors();
        bits += frame.bits();
        bitErrors += frame.bitErrors();
        rateSum += frame.rate();
        unlimitedRateSum += frame.unlimitedRate();
        fromMarginSum += frame.fromMargin();
    }

    double ser() {
        return (double) symbolErrors / symbols;
    }

    double ber() {
        return (double) bitErrors / bits;
    }

    /** In bit/s/Hz. */
    double rate() {
        return rateSum / frames;
    }

    /** The share of the time and the carrier in which the SINR was a symbol-level signal's margin. */
    double fromMargin() {
        return fromMarginSum / frames;
    }

    /** The constant SINR that would give this rate, linear. A scheme with no rate has its margins taken in full. */
    double sinr(boolean hasRate) {
        return StrictMath.expm1((hasRate ? rateSum : unlimitedRateSum) / frames * StrictMath.log(2));
    }
}
