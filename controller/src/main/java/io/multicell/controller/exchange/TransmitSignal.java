package io.multicell.controller.exchange;

import io.multicell.proto.Vectors;
import io.multicell.proto.wire.Transmission;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** What a base station radiates in one frame. Both ways of making one hold it to P_max, whatever rounding did. */
public final class TransmitSignal {
    public static final TransmitSignal SILENCE = new TransmitSignal(new double[0][], Map.of(), CellSet.NONE);

    private final double[][] vectors;
    private final Map<Integer, double[]> beams;
    private final CellSet intended;

    private TransmitSignal(double[][] vectors, Map<Integer, double[]> beams, CellSet intended) {
        this.vectors = vectors;
        this.beams = beams;
        this.intended = intended;
    }

    /** One vector a symbol period, each with ‖x‖² ≤ P_max. */
    static TransmitSignal ofVectors(NodeSetup setup, double[][] vectors, CellSet intended) {
        double[][] limited = PowerLimit.vectors(setup, vectors);
        return Arrays.stream(limited).allMatch(x -> Vectors.power(x) == 0)
                ? SILENCE
                : new TransmitSignal(limited, Map.of(), intended);
    }

    /** x = Σ w_u s_u, with Σ‖w_u‖² ≤ P_max. Beams and symbols are by user number. */
    static TransmitSignal ofBeams(
            NodeSetup setup, Map<Integer, double[]> beams, Map<Integer, int[]> symbols, CellSet intended) {
        if (PowerLimit.power(beams) == 0) {
            return SILENCE;
        }
        Map<Integer, double[]> limited = PowerLimit.beams(setup, beams);
        double[][] vectors = new double[setup.periods()][2 * setup.settings().getAntennas()];
        limited.forEach((user, beam) -> {
            int[] row = Objects.requireNonNull(symbols.get(user));
            for (int t = 0; t < vectors.length; t++) {
                Vectors.add(vectors[t], setup.psk().re(row[t]), setup.psk().im(row[t]), beam);
            }
        });
        return new TransmitSignal(vectors, limited, intended);
    }

    public Transmission.Builder toWire() {
        Transmission.Builder wire = Transmission.newBuilder().setIntendedCells(intended.mask());
        for (double[] vector : vectors) {
            wire.addVectors(Vectors.toWire(vector));
        }
        beams.forEach((user, beam) -> wire.putBeams(user, Vectors.toWire(beam)));
        return wire;
    }
}
