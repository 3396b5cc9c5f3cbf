package io.multicell.engine.air;

import io.multicell.phy.Detection;
import io.multicell.phy.Detector;
import io.multicell.phy.Symbols;
import io.multicell.scenario.Scenario;
import java.util.List;

/** The users of one drop: each hands what the air brings it to the detector, and is scored. */
public final class Receivers {
    private static final double TOLERANCE_DB = 0.05;

    private final Air air;
    private final Detector detector;
    private final List<Integer> serving;
    private final double[] leastSinr;

    public Receivers(Scenario scenario, Air air) {
        this.air = air;
        detector = new Detector(
                scenario.ofdm().subbands(),
                scenario.frame().symbols(),
                scenario.radio().pilots());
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
            return new Reception(data.sent(), data.received(), new double[periods], periods, 0);
        }
        int targetMet = 0;
        for (double sinr : data.sinr()) {
            targetMet += sinr >= leastSinr[user] ? 1 : 0;
        }
        return new Reception(data.sent(), data.received(), data.sinr(), data.errors(), targetMet);
    }
}
