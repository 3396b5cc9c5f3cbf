package io.multicell.emulator.air;

import io.multicell.emulator.scenario.Scenario;
import io.multicell.proto.Psk;
import io.multicell.proto.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One user's frame, scored on the true channel.
 *
 * @param symbols what was meant, by symbol period
 * @param received with noise, in noise amplitudes, interleaved by symbol period
 * @param sinr linear, by symbol period
 * @param targetMet symbols whose SINR was within 0.05 dB of the original target, or above
 */
public record Reception(int[] symbols, double[] received, double[] sinr, int errors, int targetMet) {
    private static final double TOLERANCE_DB = 0.05;

    /**
     * The SINR follows from what was radiated, not from the scheme's name, so that a fallback scores as it would alone.
     * Signals designed for the user add in amplitude, and all others count as interference power.
     *
     * @param stations by base station
     */
    public static Reception of(Scenario scenario, Air air, int frame, int user, List<Radiated> stations) {
        int cell = scenario.network().serving().get(user);
        Psk psk = new Psk(scenario.radio().psk());
        double perNoise = 1 / Math.sqrt(scenario.radio().noiseW());
        double[][] h = new double[stations.size()][];
        Arrays.setAll(h, bs -> Vectors.scaled(air.channel(bs, user, frame), perNoise));

        Radiated serving = stations.get(cell);
        Map<Integer, double[]> beamGains = beamGains(h, stations);
        boolean linear = beamGains.containsKey(user)
                && (serving.silent() || !serving.beams().isEmpty());
        double beamSignal = Vectors.power(beamGains.getOrDefault(user, new double[0]));
        beamGains.remove(user);
        double beamInterference =
                beamGains.values().stream().mapToDouble(Vectors::power).sum();

        int[] symbols = air.symbols(user, frame);
        double[] received = air.unitNoise(user, frame);
        double[] sinr = new double[symbols.length];
        int errors = 0;
        for (int t = 0; t < symbols.length; t++) {
            double[] y = {received[2 * t], received[2 * t + 1]};
            double[] wanted = new double[2];
            double interference = 0;
            for (int bs = 0; bs < h.length; bs++) {
                Radiated station = stations.get(bs);
                if (station.silent()) {
                    continue;
                }
                double[] part = Vectors.product(h[bs], station.vectors()[t]);
                Vectors.add(y, 1, 0, part);
                boolean beamed = !station.beams().isEmpty();
                if (!linear && !beamed && station.intended().contains(cell)) {
                    Vectors.add(wanted, 1, 0, part);
                } else if (!(linear && beamed)) {
                    interference += Vectors.power(part);
                }
            }
            System.arraycopy(y, 0, received, 2 * t, 2);
            if (!serving.crashed()) {
                double margin = psk.margin(psk.aligned(wanted, symbols[t]));
                sinr[t] = linear
                        ? beamSignal / (1 + beamInterference + interference)
                        : margin * margin / (1 + interference);
            }
            if (serving.crashed() || psk.detect(y) != symbols[t]) {
                errors++;
            }
        }
        double least = StrictMath.pow(10, (scenario.radio().sinrDb().get(user) - TOLERANCE_DB) / 10);
        return new Reception(symbols, received, sinr, errors, (int)
                Arrays.stream(sinr).filter(s -> s >= least).count());
    }

    /** Σ_j h_jᵀ w_jv for each user v that any base station has a beam for. */
    private static Map<Integer, double[]> beamGains(double[][] h, List<Radiated> stations) {
        Map<Integer, double[]> gains = new TreeMap<>();
        for (int bs = 0; bs < h.length; bs++) {
            for (Map.Entry<Integer, double[]> beam : stations.get(bs).beams().entrySet()) {
                double[] gain = gains.computeIfAbsent(beam.getKey(), other -> new double[2]);
                Vectors.add(gain, 1, 0, Vectors.product(h[bs], beam.getValue()));
            }
        }
        return gains;
    }
}
