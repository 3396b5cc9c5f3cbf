package io.multicell.engine.air;

import io.multicell.controller.exchange.CellSet;
import io.multicell.proto.Vectors;
import io.multicell.proto.wire.Transmission;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * What one base station puts on the air in a frame.
 *
 * @param vectors by symbol period; none if it is silent
 * @param beams by user, if the vectors came from linear precoding
 * @param intended the cells for whose users the vectors were designed
 * @param crashed if so, its users have no connection, and lose every symbol
 */
public record RadiatedSignal(double[][] vectors, Map<Integer, double[]> beams, CellSet intended, boolean crashed) {
    public static final RadiatedSignal CRASHED = new RadiatedSignal(new double[0][], Map.of(), CellSet.NONE, true);

    public static RadiatedSignal fromWire(Transmission wire) {
        Map<Integer, double[]> beams = new TreeMap<>();
        wire.getBeamsMap().forEach((user, beam) -> beams.put(user, Vectors.fromWire(beam)));
        double[][] vectors =
                wire.getVectorsList().stream().map(Vectors::fromWire).toArray(double[][]::new);
        return new RadiatedSignal(vectors, beams, new CellSet(wire.getIntendedCells()), false);
    }

    boolean silent() {
        return vectors.length == 0;
    }

    /** The mean over the frame's symbols. */
    public double powerW() {
        return Arrays.stream(vectors).mapToDouble(Vectors::power).average().orElse(0);
    }

    /** What P_max bounds: Σ‖w‖² for beams, and otherwise the largest ‖x‖². */
    public double limitedPowerW() {
        return beams.isEmpty()
                ? Arrays.stream(vectors).mapToDouble(Vectors::power).max().orElse(0)
                : beams.values().stream().mapToDouble(Vectors::power).sum();
    }
}
