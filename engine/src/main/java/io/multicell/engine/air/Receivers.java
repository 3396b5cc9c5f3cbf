package io.multicell.engine.air;

import io.multicell.phy.Detection;
import io.multicell.phy.Detector;
import io.multicell.phy.Subbands;
import io.multicell.phy.Symbols;
import io.multicell.scenario.Scenario;
import java.util.List;

/** The users of one drop: each hands what the air brings it to the detector, and is scored. */
public final class Receivers {
    private static final double TOLERANCE_DB = 0.05;
    private static final double LN_2 = StrictMath.log(2);
    /** One more factor cannot make it overflow. */
    private static final double LARGEST_PRODUCT = 1e150;

    private final Air air;
    private final Subbands subbands;
    private final Detector detector;
    private final List<Integer> serving;
    private final double[] leastSinr;

    public Receivers(Scenario scenario, Air air) {
        this.air = air;
        subbands = scenario.ofdm().subbands();
        detector = new Detector(
                subbands, scenario.frame().symbols(), scenario.radio().pilots());
        serving = scenario.network().serving();
        leastSinr = scenario.radio().sinrDb().stream()
                .mapToDouble(db -> StrictMath.pow(10, (db - TOLERANCE_DB) / 10))
                .toArray();
    }

    /** @param radiated by subband, then by base station */
    public Reception receive(int frame, int user, List<List<RadiatedSignal>> radiated) {
        Symbols sent = air.symbols(user, frame);
        Detection data = detector.detect(sent, air.propagate(user, frame, sent, radiated));
        int periods = data.sinr().length;
        if (radiated.get(0).get(serving.get(user)).crashed()) {
            return new Reception(
                    data.sent(),
                    data.received(),
                    new double[periods],
                    periods,
                    periods * sent.modulation().bits(),
                    0,
                    0,
                    0);
        }
        int targetMet = 0;
        for (double sinr : data.sinr()) {
            targetMet += sinr >= leastSinr[user] ? 1 : 0;
        }
        return new Reception(
                data.sent(),
                data.received(),
                data.sinr(),
                data.errors(),
                data.bitErrors(),
                targetMet,
                rate(data.sinr()),
                fromMargin(user, radiated));
    }

    /** The mean of log₂(1 + SINR). It takes the logarithm of long products, since one for each period is slow. */
    static double rate(double[] sinrs) {
        double nats = 0;
        double product = 1;
        for (double sinr : sinrs) {
            product *= 1 + sinr;
            if (product > LARGEST_PRODUCT) {
                nats += StrictMath.log(product);
                product = 1;
            }
        }
        return (nats + StrictMath.log(product)) / (LN_2 * sinrs.length);
    }

    private double fromMargin(int user, List<List<RadiatedSignal>> radiated) {
        int symbolLevel = 0;
        int all = 0;
        for (int subband = 0; subband < radiated.size(); subband++) {
            RadiatedSignal signal = radiated.get(subband).get(serving.get(user));
            all += subbands.width(subband);
            symbolLevel += !signal.silent() && signal.beams().isEmpty() ? subbands.width(subband) : 0;
        }
        return (double) symbolLevel / all;
    }
}
