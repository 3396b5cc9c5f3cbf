package io.multicell.engine.air;

import io.multicell.proto.Psk;
import io.multicell.proto.Vectors;
import io.multicell.scenario.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What reaches one user in each symbol period of a frame, in noise amplitudes. The SINR follows from what was radiated,
 * not from the scheme's name, so that a fallback scores as it would alone. Signals designed for the user add in
 * amplitude, and all others count as interference power.
 */
final class ReceivedSignal {
    /** Whether the user is served by beams. */
    final boolean linear;

    final int[] symbols;
    /** With noise, interleaved. */
    final double[] samples;

    final double[] sinr;

    private final int user;
    private final int cell;
    private final Psk psk;
    private final List<RadiatedSignal> stations;

    private record BeamPowers(double wanted, double others) {}

    ReceivedSignal(Scenario scenario, Air air, int frame, int user, List<RadiatedSignal> stations) {
        this.user = user;
        this.stations = stations;
        cell = scenario.network().serving().get(user);
        psk = new Psk(scenario.radio().psk());
        RadiatedSignal serving = stations.get(cell);
        linear = stations.stream().anyMatch(station -> station.beams().containsKey(user))
                && (serving.silent() || !serving.beams().isEmpty());
        symbols = air.symbols(user, frame);
        samples = air.unitNoise(user, frame);
        sinr = new double[symbols.length];

        double perNoise = 1 / Math.sqrt(scenario.radio().noiseW());
        double[][][] channels = new double[stations.size()][][];
        Arrays.setAll(channels, bs -> air.sentOver(bs, user, frame));
        double[][] h = new double[stations.size()][];
        BeamPowers beams = new BeamPowers(0, 0);
        for (int t = 0; t < symbols.length; t++) {
            if (t < channels[0].length) {
                for (int bs = 0; bs < h.length; bs++) {
                    h[bs] = Vectors.scaled(channels[bs][t], perNoise);
                }
                beams = beamPowers(h);
            }
            receive(t, h, beams);
        }
    }

    private void receive(int t, double[][] h, BeamPowers beams) {
        double[] wanted = new double[2];
        double interference = 0;
        for (int bs = 0; bs < h.length; bs++) {
            RadiatedSignal station = stations.get(bs);
            if (station.silent()) {
                continue;
            }
            double[] part = Vectors.product(h[bs], station.vectors()[t]);
            samples[2 * t] += part[0];
            samples[2 * t + 1] += part[1];
            boolean beamed = !station.beams().isEmpty();
            if (!linear && !beamed && station.intended().contains(cell)) {
                Vectors.add(wanted, 1, 0, part);
            } else if (!(linear && beamed)) {
                interference += Vectors.power(part);
            }
        }
        double margin = psk.margin(psk.aligned(wanted, symbols[t]));
        sinr[t] = linear ? beams.wanted / (1 + beams.others + interference) : margin * margin / (1 + interference);
    }

    /** |Σ_j h_jᵀ w_jv|² for the user's own beam, and summed over all others. */
    private BeamPowers beamPowers(double[][] h) {
        Map<Integer, double[]> gains = new TreeMap<>();
        for (int bs = 0; bs < h.length; bs++) {
            for (Map.Entry<Integer, double[]> beam : stations.get(bs).beams().entrySet()) {
                double[] gain = gains.computeIfAbsent(beam.getKey(), other -> new double[2]);
                Vectors.add(gain, 1, 0, Vectors.product(h[bs], beam.getValue()));
            }
        }
        double wanted = Vectors.power(gains.getOrDefault(user, new double[0]));
        gains.remove(user);
        return new BeamPowers(
                wanted, gains.values().stream().mapToDouble(Vectors::power).sum());
    }
}
