package io.multicell.engine.choice;

import io.multicell.engine.results.Metric;
import io.multicell.phy.Modulation;
import io.multicell.phy.code.BlockFormat;
import io.multicell.scenario.Scenario;

/** Roughly the SNR at which noise alone gives an error rate. It only steers the search for a target. */
final class NoiseAlone {
    /** From the SNR at which the mutual information equals a block's bits to that at which half the blocks fail. */
    private static final double DECODER_LOSS_DB = 1;
    /** Over n periods, the odds of a block error fall by a factor of e for every so many dB / √n. */
    private static final double WATERFALL_DB = 4;

    private static final double HIGHEST_RATE = 0.999;

    private NoiseAlone() {}

    /** @param rate above 0 */
    static double snrDb(Scenario scenario, Metric limited, double rate) {
        Modulation modulation = scenario.radio().modulation();
        return switch (limited) {
            // Under a Gray code, a wrong symbol mostly has one wrong bit.
            case BER -> modulation.snrDbFor(Math.min(1, rate * modulation.bits()));
            case BLER -> {
                double bler = Math.min(HIGHEST_RATE, rate);
                yield scenario.radio().neededFormats().stream()
                                .mapToDouble(NoiseAlone::thresholdDb)
                                .max()
                                .orElseThrow()
                        + DECODER_LOSS_DB
                        + WATERFALL_DB / Math.sqrt(scenario.periods()) * StrictMath.log((1 - bler) / bler);
            }
            default -> modulation.snrDbFor(rate);
        };
    }

    /** The SNR at which a symbol's mutual information is the bits that the format puts on it, by bisection. */
    private static double thresholdDb(BlockFormat format) {
        double bits = format.modulation().bits() * format.rate();
        double lowDb = -20;
        double highDb = 60;
        while (highDb - lowDb > 0.01) {
            double middleDb = (lowDb + highDb) / 2;
            if (format.modulation().information(StrictMath.pow(10, middleDb / 10)) < bits) {
                lowDb = middleDb;
            } else {
                highDb = middleDb;
            }
        }
        return highDb;
    }
}
