package io.multicell.precoding.problem.qam;

/** The square constellations of mean power 1. Each is an array of re, im for each symbol in turn, and must not be changed. */
final class QamPoints {
    private static final double HALF = Math.sqrt(0.5);

    /** QPSK keeps the numbering of every PSK, in which symbol q is exp(iπ(2q + 1)/4). */
    private static final double[][] BY_AXIS_BITS = {
        {HALF, HALF, -HALF, HALF, -HALF, -HALF, HALF, -HALF}, mapped(2), mapped(3), mapped(4)
    };

    private QamPoints() {}

    /** @param order 4, 16, 64 or 256 */
    static double[] of(int order) {
        return BY_AXIS_BITS[Integer.numberOfTrailingZeros(order) / 2 - 1];
    }

    /** Whether no level of the constellation lies beyond this one. In each, the last symbol is a corner. */
    static boolean isOuter(double[] points, double level) {
        return Math.abs(level) == Math.abs(points[points.length - 1]);
    }

    /** TS 38.211 §5.1, for the symbol whose binary digits are b(0), b(1), … from the highest. Even bits set the real axis. */
    private static double[] mapped(int axisBits) {
        int order = 1 << (2 * axisBits);
        double unit = Math.sqrt(1.5 / (order - 1));
        double[] points = new double[2 * order];
        for (int i = 0; i < points.length; i++) {
            int bits = (i / 2) >> (1 - i % 2);
            int level = 0;
            for (int k = 0; k < axisBits; k++) {
                level = (1 - 2 * ((bits >> (2 * k)) & 1)) * ((1 << k) - level);
            }
            points[i] = unit * level;
        }
        return points;
    }
}
