package io.multicell.scenario.trace;

import io.multicell.scenario.input.BadInput;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An array of numbers as a file holds it.
 *
 * @param shape as the program that wrote it shows it
 * @param columnMajor the first index runs fastest
 * @param matlab trailing axes of length 1 are not stored
 * @param re by position in storage
 * @param im null if the numbers are real
 */
record StoredArray(
        int[] shape,
        boolean columnMajor,
        boolean matlab,
        IntToDoubleFunction re,
        @Nullable IntToDoubleFunction im) {
    /** For a file, and for an array once it is unpacked. */
    private static final int MAX_BYTES = 1 << 30;

    static void checkBytes(double bytes) {
        if (bytes > MAX_BYTES) {
            throw new BadInput("holds more than the limit of 1 GiB; export only the part that the run needs");
        }
    }

    /** One float or double of each entry, at an offset into it. */
    static IntToDoubleFunction floats(ByteBuffer data, int entryBytes, int partBytes, int offset) {
        return partBytes == Float.BYTES
                ? i -> data.getFloat(i * entryBytes + offset)
                : i -> data.getDouble(i * entryBytes + offset);
    }

    /** How far apart in storage the neighbours along each axis are. */
    int[] strides() {
        int[] strides = new int[shape.length];
        int stride = 1;
        for (int i = 0; i < shape.length; i++) {
            int axis = columnMajor ? i : shape.length - 1 - i;
            strides[axis] = stride;
            stride *= shape[axis];
        }
        return strides;
    }
}
