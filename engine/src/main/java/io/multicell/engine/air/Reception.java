package io.multicell.engine.air;

import io.multicell.proto.Psk;
import io.multicell.scenario.Scenario;
import java.util.List;

/**
 * One user's frame, scored on the true channel. Its arrays run over the symbol periods that carry data.
 *
 * @param symbols what was meant
 * @param received with noise and after any phase correction, in noise amplitudes, interleaved
 * @param sinr linear
 * @param targetMet symbols whose SINR was within 0.05 dB of the original target, or above
 */
public record Reception(int[] symbols, double[] received, double[] sinr, int errors, int targetMet) {
    private static final double TOLERANCE_DB = 0.05;

    /** @param stations by base station */
    public static Reception of(Scenario scenario, Air air, int frame, int user, List<RadiatedSignal> stations) {
        ReceivedSignal signal = new ReceivedSignal(scenario, air, frame, user, stations);
        Psk psk = new Psk(scenario.radio().psk());
        Pilots pilots = new Pilots(signal.linear ? scenario.radio().pilots() : 0, signal.symbols.length);
        double[] corrected = pilots.corrected(signal.samples, signal.symbols, psk);
        boolean crashed = stations.get(scenario.network().serving().get(user)).crashed();
        double least = StrictMath.pow(10, (scenario.radio().sinrDb().get(user) - TOLERANCE_DB) / 10);

        int[] periods = pilots.dataPeriods();
        int[] symbols = new int[periods.length];
        double[] received = new double[2 * periods.length];
        double[] sinr = new double[periods.length];
        int errors = 0;
        int targetMet = 0;
        for (int k = 0; k < periods.length; k++) {
            double[] y = {corrected[2 * periods[k]], corrected[2 * periods[k] + 1]};
            System.arraycopy(y, 0, received, 2 * k, 2);
            symbols[k] = signal.symbols[periods[k]];
            sinr[k] = crashed ? 0 : signal.sinr[periods[k]];
            errors += crashed || psk.detect(y) != symbols[k] ? 1 : 0;
            targetMet += sinr[k] >= least ? 1 : 0;
        }
        return new Reception(symbols, received, sinr, errors, targetMet);
    }
}
