package io.multicell.engine.air;

import io.multicell.proto.Psk;
import io.multicell.proto.Vectors;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The symbol periods that users know under a linear signal, and the phase correction that they take from them. */
final class Pilots {
    private final BitSet periods = new BitSet();
    private final int symbols;

    /** One in the middle of each equal part of the frame. */
    Pilots(int count, int symbols) {
        this.symbols = symbols;
        for (int pilot = 0; pilot < count; pilot++) {
            periods.set((2 * pilot + 1) * symbols / (2 * count));
        }
    }

    int[] dataPeriods() {
        return IntStream.range(0, symbols)
                .filter(period -> !periods.get(period))
                .toArray();
    }

    /** Turns a frame's samples back by the angle of Σ y conj(s) over the pilots. */
    double[] corrected(double[] received, int[] sent, Psk psk) {
        double[] sum = new double[2];
        periods.stream()
                .forEach(t -> Vectors.add(
                        sum, 1, 0, psk.aligned(new double[] {received[2 * t], received[2 * t + 1]}, sent[t])));
        double size = Math.sqrt(Vectors.power(sum));
        if (size == 0) {
            return received;
        }
        double[] turned = new double[received.length];
        Vectors.add(turned, sum[0] / size, -sum[1] / size, received);
        return turned;
    }
}
