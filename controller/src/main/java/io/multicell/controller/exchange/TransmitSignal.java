package io.multicell.controller.exchange;

import com.google.protobuf.ByteString;
import io.multicell.phy.Symbols;
import io.multicell.phy.Vectors;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.wire.BeamSymbols;
import io.multicell.proto.wire.Transmission;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** What a base station radiates in one subband of a frame. Both ways of making one hold it to P_max, whatever rounding did. */
public final class TransmitSignal {
    public static final TransmitSignal SILENCE = new TransmitSignal(new double[0], Map.of(), Map.of(), CellSet.NONE);

    /** By period, end to end. */
    private final double[] vectors;

    private final Map<Integer, double[]> beams;
    /** What the beams carry, if the air is to form their vectors. */
    private final Map<Integer, Symbols> symbols;

    private final CellSet intended;

    private TransmitSignal(
            double[] vectors, Map<Integer, double[]> beams, Map<Integer, Symbols> symbols, CellSet intended) {
        this.symbols = symbols;
        this.vectors = vectors;
        this.beams = beams;
        this.intended = intended;
    }

    /** One vector a symbol period, each with ‖x‖² ≤ P_max, or at full power their mean. */
    static TransmitSignal ofVectors(ClusterProtocol setup, double[][] vectors, CellSet intended) {
        int reals = 2 * setup.settings().getAntennas();
        double[] all = new double[vectors.length * reals];
        double[][] limited = PowerLimit.vectors(setup, vectors);
        for (int t = 0; t < vectors.length; t++) {
            System.arraycopy(limited[t], 0, all, t * reals, reals);
        }
        return Vectors.power(all) == 0 ? SILENCE : new TransmitSignal(all, Map.of(), Map.of(), intended);
    }

    /** x = Σ w_u s_u, with Σ‖w_u‖² ≤ P_max. Beams and symbols are by user number. */
    static TransmitSignal ofBeams(
            ClusterProtocol setup, Map<Integer, double[]> beams, Map<Integer, Symbols> symbols, CellSet intended) {
        if (PowerLimit.power(beams) == 0) {
            return SILENCE;
        }
        Map<Integer, double[]> limited = PowerLimit.beams(setup, beams);
        Map<Integer, Symbols> carried = new TreeMap<>();
        limited.keySet().forEach(user -> carried.put(user, Objects.requireNonNull(symbols.get(user))));
        if (setup.settings().getAirFormsVectors()) {
            return new TransmitSignal(new double[0], limited, carried, intended);
        }
        double[] vectors = new double[setup.periods() * 2 * setup.settings().getAntennas()];
        carried.forEach((user, row) -> row.modulate(Objects.requireNonNull(limited.get(user)), vectors));
        return new TransmitSignal(vectors, limited, Map.of(), intended);
    }

    public Transmission.Builder toWire() {
        Transmission.Builder wire =
                Transmission.newBuilder().setIntendedCells(intended.mask()).setPackedVectors(WireVectors.pack(vectors));
        for (Map.Entry<Integer, double[]> beam : beams.entrySet()) {
            wire.putBeams(beam.getKey(), WireVectors.toWire(beam.getValue()));
        }
        symbols.forEach((user, row) -> wire.putBeamSymbols(
                user,
                BeamSymbols.newBuilder()
                        .setModulation(row.modulation().name())
                        .setIndices(ByteString.copyFrom(row.toBytes()))
                        .build()));
        return wire;
    }
}
