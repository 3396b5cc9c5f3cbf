package io.multicell.schemes.baseline;

import java.nio.ByteBuffer;

/** Numbers of 16 bits each: code 0 is zero, and code k is 10^((k − 32768)/1000). */
final class PriceCode {
    private static final int CODE_OF_ONE = 32_768;
    private static final int LAST_CODE = 65_535;
    private static final double CODES_PER_DECADE = 1000;

    static final int BYTES = Character.BYTES;
    static final double LEAST = value(1);
    static final double MOST = value(LAST_CODE);

    private PriceCode() {}

    static byte[] encode(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(BYTES * values.length);
        for (double value : values) {
            double code = Math.rint(CODES_PER_DECADE * StrictMath.log10(value)) + CODE_OF_ONE;
            bytes.putChar((char) (value == 0 ? 0 : Math.max(1, Math.min(LAST_CODE, code))));
        }
        return bytes.array();
    }

    static double[] decode(byte[] data) {
        return ByteBuffer.wrap(data)
                .asCharBuffer()
                .chars()
                .mapToDouble(PriceCode::value)
                .toArray();
    }

    private static double value(int code) {
        return code == 0 ? 0 : StrictMath.pow(10, (code - CODE_OF_ONE) / CODES_PER_DECADE);
    }
}
