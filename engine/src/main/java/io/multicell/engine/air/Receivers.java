package io.multicell.engine.air;

import io.multicell.phy.Psk;
import io.multicell.phy.Subbands;
import io.multicell.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The users of one drop: each corrects its phase from any pilots, detects its symbols, and is scored. */
public final class Receivers {
    private static final double TOLERANCE_DB = 0.05;

    private final Scenario scenario;
    private final Air air;
    private final Psk psk;
    private final Subbands subbands;
    private final double perNoise;
    private final double[] leastSinr;
    /** By subband. */
    private final List<Pilots> pilots;

    public Receivers(Scenario scenario, Air air) {
        this.scenario = scenario;
        this.air = air;
        psk = new Psk(scenario.radio().psk());
        subbands = scenario.ofdm().subbands();
        perNoise = 1 / Math.sqrt(scenario.noiseW());
        leastSinr = scenario.radio().sinrDb().stream()
                .mapToDouble(db -> StrictMath.pow(10, (db - TOLERANCE_DB) / 10))
                .toArray();
        pilots = IntStream.range(0, subbands.count())
                .mapToObj(subband -> new Pilots(
                        scenario.radio().pilots(),
                        subbands.width(subband) * scenario.frame().symbols()))
                .toList();
    }

    /** @param radiated by subband, then by base station */
    public Reception receive(int frame, int user, List<List<RadiatedSignal>> radiated) {
        ChannelGrid[] channels = new ChannelGrid[scenario.network().cells()];
        for (int bs = 0; bs < channels.length; bs++) {
            channels[bs] = air.sentOver(bs, user, frame);
            channels[bs].multiply(perNoise, 0);
        }
        ReceivedSignal signal =
                new ReceivedSignal(scenario, psk, user, channels, air.symbols(user, frame), air.unitNoise(user, frame));
        int symbols = scenario.frame().symbols();
        int kept = 0;
        for (int subband = 0; subband < radiated.size(); subband++) {
            int start = subbands.first(subband) * symbols;
            boolean linear = signal.add(subbands.first(subband), subbands.width(subband), radiated.get(subband));
            Pilots own = pilots.get(subband);
            if (linear) {
                own.correct(signal.samples, signal.symbols, start, psk);
            }
            int periods = subbands.width(subband) * symbols;
            if (kept == start && !(linear && scenario.radio().pilots() > 0)) {
                kept += periods;
                continue;
            }
            for (int period = 0; period < periods; period++) {
                if (!(linear && own.isPilot(period))) {
                    signal.move(start + period, kept++);
                }
            }
        }
        return scored(
                signal,
                kept,
                radiated.get(0).get(scenario.network().serving().get(user)).crashed(),
                leastSinr[user]);
    }

    private Reception scored(ReceivedSignal signal, int periods, boolean crashed, double least) {
        boolean all = periods == signal.symbols.length;
        int[] symbols = all ? signal.symbols : Arrays.copyOf(signal.symbols, periods);
        double[] received = all ? signal.samples : Arrays.copyOf(signal.samples, 2 * periods);
        if (crashed) {
            return new Reception(symbols, received, new double[periods], periods, 0);
        }
        int errors = 0;
        int targetMet = 0;
        for (int t = 0; t < periods; t++) {
            errors += psk.detect(received[2 * t], received[2 * t + 1]) != symbols[t] ? 1 : 0;
            targetMet += signal.sinr[t] >= least ? 1 : 0;
        }
        return new Reception(
                symbols, received, all ? signal.sinr : Arrays.copyOf(signal.sinr, periods), errors, targetMet);
    }
}
