package io.multicell.proto.codec;

/**
 * A complex vector in block floating point: an 8-bit scale, then each real number as one of 2^bits levels spread evenly
 * over ±scale. The scale runs in quarter octaves from about 2^−48 to 2^16 times a reference that both ends know.
 */
public final class BlockFloat {
    private static final int SCALE_BITS = 8;
    private static final int UNIT_CODE = 192;
    /** Rising; code 0 is the zero vector. */
    private static final double[] SCALES = scales();

    private final int antennas;
    private final int bits;
    private final long levels;

    public BlockFloat(int antennas, int bits) {
        this.antennas = antennas;
        this.bits = bits;
        levels = 1L << bits;
    }

    public void write(BitWriter out, double[] vector, double reference) {
        double peak = 0;
        for (double value : vector) {
            peak = Math.max(peak, Math.abs(value));
        }
        // The first scale that reaches the peak, or else the last.
        int code = 0;
        for (int step = SCALES.length / 2; step > 0; step /= 2) {
            code += SCALES[code + step - 1] * reference < peak ? step : 0;
        }
        out.write(code, SCALE_BITS);
        double scale = SCALES[code] * reference;
        for (double value : vector) {
            long level = scale == 0 ? 0 : (long) ((value / scale + 1) / 2 * levels);
            out.write(Math.max(0, Math.min(levels - 1, level)), bits);
        }
    }

    public VectorEstimate read(BitReader in, double reference) {
        double step = 2 * SCALES[(int) in.read(SCALE_BITS)] * reference / levels;
        double[] vector = new double[2 * antennas];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = (in.read(bits) + 0.5 - levels / 2.0) * step;
        }
        // Uniform rounding: step² / 12 in each of the two parts.
        return new VectorEstimate(vector, step * step / 6);
    }

    private static double[] scales() {
        double[] scales = new double[1 << SCALE_BITS];
        for (int code = 1; code < scales.length; code++) {
            scales[code] = StrictMath.pow(2, (code - UNIT_CODE) / 4.0);
        }
        return scales;
    }
}
