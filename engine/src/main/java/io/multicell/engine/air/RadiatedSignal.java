package io.multicell.engine.air;

import io.multicell.controller.exchange.CellSet;
import io.multicell.proto.Vectors;
import io.multicell.proto.wire.Transmission;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one base station puts on the air in one subband of a frame.
 *
 * @param vectors [subcarrier][period]; none if it is silent
 * @param beams by user, if the vectors came from linear precoding
 * @param intended the cells for whose users the vectors were designed
 * @param crashed if so, its users have no connection, and lose every symbol
 */
public record RadiatedSignal(double[][] vectors, Map<Integer, double[]> beams, CellSet intended, boolean crashed) {
    public static final RadiatedSignal CRASHED = new RadiatedSignal(new double[0][], Map.of(), CellSet.NONE, true);

    public static RadiatedSignal fromWire(Transmission wire) {
        Map<Integer, double[]> beams = new TreeMap<>();
        wire.getBeamsMap().forEach((user, beam) -> beams.put(user, Vectors.fromWire(beam)));
        double[][] vectors = new double[wire.getVectorsCount()][];
        for (int t = 0; t < vectors.length; t++) {
            vectors[t] = Vectors.fromWire(wire.getVectors(t));
        }
        return new RadiatedSignal(vectors, beams, new CellSet(wire.getIntendedCells()), false);
    }

    boolean silent() {
        return vectors.length == 0;
    }

    /** On one subcarrier, as the mean over the symbols. */
    public double powerW() {
        double sum = 0;
        for (double[] x : vectors) {
            sum += Vectors.power(x);
        }
        return silent() ? 0 : sum / vectors.length;
    }

    /** What one subcarrier's share of P_max bounds: Σ‖w‖² for beams, and otherwise the largest ‖x‖². */
    public double limitedPowerW() {
        double power = 0;
        for (double[] beam : beams.values()) {
            power += Vectors.power(beam);
        }
        for (int t = 0; beams.isEmpty() && t < vectors.length; t++) {
            power = Math.max(power, Vectors.power(vectors[t]));
        }
        return power;
    }
}
