package io.multicell.engine.air;

import io.multicell.controller.exchange.CellSet;
import io.multicell.phy.Modulation;
import io.multicell.phy.Symbols;
import io.multicell.phy.Vectors;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.wire.BeamSymbols;
import io.multicell.proto.wire.ComplexVector;
import io.multicell.proto.wire.Transmission;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * What one base station puts on the air in one subband of a frame.
 *
 * @param vectors [subcarrier][period], end to end; none if it is silent
 * @param beams by user, if the vectors came from linear precoding
 * @param intended the cells for whose users the vectors were designed
 * @param crashed if so, its users have no connection, and lose every symbol
 */
public record RadiatedSignal(
        double[] vectors, int antennas, Map<Integer, double[]> beams, CellSet intended, boolean crashed) {
    public static final RadiatedSignal CRASHED = new RadiatedSignal(new double[0], 1, Map.of(), CellSet.NONE, true);

    /** A symbol-level signal. */
    public static RadiatedSignal ofVectors(double[] vectors, int antennas, CellSet intended) {
        return new RadiatedSignal(vectors, antennas, Map.of(), intended, false);
    }

    /** Beams that carry no symbols, which is enough for their power and the users' SINR. */
    public static RadiatedSignal ofBeams(Map<Integer, double[]> beams, int antennas) {
        return new RadiatedSignal(new double[0], antennas, beams, CellSet.NONE, false);
    }

    /** @param modulations by name */
    public static RadiatedSignal fromWire(Transmission wire, int antennas, Function<String, Modulation> modulations) {
        Map<Integer, double[]> beams = new TreeMap<>();
        for (Map.Entry<Integer, ComplexVector> beam : wire.getBeamsMap().entrySet()) {
            beams.put(beam.getKey(), WireVectors.fromWire(beam.getValue()));
        }
        double[] vectors = WireVectors.unpack(wire.getPackedVectors());
        for (Map.Entry<Integer, double[]> beam : beams.entrySet()) {
            BeamSymbols carried = wire.getBeamSymbolsOrThrow(beam.getKey());
            Symbols symbols = Symbols.ofBytes(
                    modulations.apply(carried.getModulation()),
                    carried.getIndices().toByteArray());
            if (vectors.length == 0) {
                vectors = new double[symbols.indices().length * 2 * antennas];
            }
            modulate(vectors, beam.getValue(), symbols);
        }
        return new RadiatedSignal(vectors, antennas, beams, new CellSet(wire.getIntendedCells()), false);
    }

    /** x += w s, in each period. */
    private static void modulate(double[] vectors, double[] beam, Symbols symbols) {
        for (int i = 0; i < beam.length; i += 2) {
            double beamRe = beam[i];
            double beamIm = beam[i + 1];
            for (int t = 0, at = i; t < symbols.indices().length; t++, at += beam.length) {
                double re = symbols.re(t);
                double im = symbols.im(t);
                vectors[at] += re * beamRe - im * beamIm;
                vectors[at + 1] += re * beamIm + im * beamRe;
            }
        }
    }

    boolean silent() {
        return vectors.length == 0;
    }

    /** On one subcarrier, as the mean over the symbols. */
    public double powerW() {
        return silent() ? 0 : Vectors.power(vectors) * (2 * antennas) / vectors.length;
    }

    /** What one subcarrier's share of P_max bounds: Σ‖w‖² for beams, and otherwise the largest ‖x‖². */
    public double limitedPowerW() {
        double power = 0;
        for (double[] beam : beams.values()) {
            power += Vectors.power(beam);
        }
        for (int at = 0; beams.isEmpty() && at < vectors.length; at += 2 * antennas) {
            power = Math.max(power, Vectors.power(vectors, at, at + 2 * antennas));
        }
        return power;
    }
}
