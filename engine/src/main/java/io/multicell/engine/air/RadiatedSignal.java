package io.multicell.engine.air;

import io.multicell.controller.exchange.CellSet;
import io.multicell.phy.Modulation;
import io.multicell.phy.Symbols;
import io.multicell.phy.Vectors;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.wire.BeamSymbols;
import io.multicell.proto.wire.ComplexVector;
import io.multicell.proto.wire.Transmission;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/** What one base station puts on the air in one subband of a frame. */
public final class RadiatedSignal {
    /** Its users have no connection, and lose every symbol. */
    public static final RadiatedSignal CRASHED = new RadiatedSignal(new double[0], 1, Map.of(), CellSet.NONE);

    private final double[] vectors;
    private final int antennas;
    /** Those that have a beam, in rising order. */
    private final int[] users;

    /** One for each of those users. */
    private final double[][] beams;

    private final CellSet intended;

    /**
     * @param vectors [subcarrier][period], end to end; none if it is silent
     * @param beams by user, if the vectors came from linear precoding
     * @param intended the cells for whose users the vectors were designed
     */
    RadiatedSignal(double[] vectors, int antennas, Map<Integer, double[]> beams, CellSet intended) {
        this.vectors = vectors;
        this.antennas = antennas;
        this.intended = intended;
        users = new int[beams.size()];
        this.beams = new double[users.length][];
        int i = 0;
        for (Map.Entry<Integer, double[]> beam : new TreeMap<>(beams).entrySet()) {
            users[i] = beam.getKey();
            this.beams[i++] = beam.getValue();
        }
    }

    /** A symbol-level signal. */
    public static RadiatedSignal ofVectors(double[] vectors, int antennas, CellSet intended) {
        return new RadiatedSignal(vectors, antennas, Map.of(), intended);
    }

    /** Beams that carry no symbols, which is enough for their power and the users' SINR. */
    public static RadiatedSignal ofBeams(Map<Integer, double[]> beams, int antennas) {
        return new RadiatedSignal(new double[0], antennas, beams, CellSet.NONE);
    }

    public static RadiatedSignal fromWire(Transmission wire, int antennas) {
        Map<Integer, double[]> beams = new TreeMap<>();
        for (Map.Entry<Integer, ComplexVector> beam : wire.getBeamsMap().entrySet()) {
            beams.put(beam.getKey(), WireVectors.fromWire(beam.getValue()));
        }
        double[] vectors = WireVectors.unpack(wire.getPackedVectors());
        for (int user : new TreeSet<>(wire.getBeamSymbolsMap().keySet())) {
            BeamSymbols carried = wire.getBeamSymbolsOrThrow(user);
            Symbols symbols = Symbols.ofBytes(
                    Modulation.named(carried.getModulation()),
                    carried.getIndices().toByteArray());
            if (vectors.length == 0) {
                vectors = new double[symbols.indices().length * 2 * antennas];
            }
            symbols.modulate(Objects.requireNonNull(beams.get(user)), vectors);
        }
        return new RadiatedSignal(vectors, antennas, beams, new CellSet(wire.getIntendedCells()));
    }

    double[] vectors() {
        return vectors;
    }

    CellSet intended() {
        return intended;
    }

    public boolean crashed() {
        return this == CRASHED;
    }

    boolean hasBeams() {
        return users.length > 0;
    }

    boolean hasBeam(int user) {
        return Arrays.binarySearch(users, user) >= 0;
    }

    /** Adds each beam's hᵀw to its user's complex entry, for the h that starts at this index. */
    void addBeamGains(double[] h, int at, double[] gains) {
        for (int beam = 0; beam < users.length; beam++) {
            double[] w = beams[beam];
            double re = 0;
            double im = 0;
            for (int i = 0; i < w.length; i += 2) {
                re += h[at + i] * w[i] - h[at + i + 1] * w[i + 1];
                im += h[at + i] * w[i + 1] + h[at + i + 1] * w[i];
            }
            gains[2 * users[beam]] += re;
            gains[2 * users[beam] + 1] += im;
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
        for (double[] beam : beams) {
            power += Vectors.power(beam);
        }
        for (int at = 0; !hasBeams() && at < vectors.length; at += 2 * antennas) {
            power = Math.max(power, Vectors.power(vectors, at, at + 2 * antennas));
        }
        return power;
    }
}
