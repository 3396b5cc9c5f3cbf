package io.multicell.engine.results;

import io.multicell.engine.air.Reception;
import io.multicell.engine.coding.BlockOutcome;
import io.multicell.engine.run.FrameRecord;
import java.util.OptionalDouble;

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
    private long blockErrors;
    private long deliveredBits;
    private long framesWithMcs;
    private long mcsSum;

    void add(FrameRecord frame, int user) {
        add(frame.users().get(user));
        if (!frame.blocks().isEmpty()) {
            add(frame.blocks().get(user));
        }
    }

    private void add(BlockOutcome block) {
        blockErrors += block.decoded() ? 0 : 1;
        deliveredBits += block.deliveredBits();
        framesWithMcs += block.mcs().isPresent() ? 1 : 0;
        mcsSum += block.mcs().orElse(0);
    }

    private void add(Reception frame) {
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

    double bler() {
        return (double) blockErrors / frames;
    }

    /**
     * In bit/s/Hz.
     *
     * @param periods all of a frame's, with any pilots
     */
    double throughput(int periods) {
        return (double) deliveredBits / (frames * periods);
    }

    /** Empty unless the blocks followed the table. */
    OptionalDouble meanMcs() {
        return framesWithMcs == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) mcsSum / framesWithMcs);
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
