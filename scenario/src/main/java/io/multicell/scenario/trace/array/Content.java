package io.multicell.scenario.trace.array;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** What a file holds under one name, not yet loaded. Shapes are as the program that wrote it shows them. */
public sealed interface Content {
    /**
     * An array of real or complex floating-point numbers.
     *
     * @param partBytes of each real or imaginary part
     * @param matlab trailing axes of length 1 are not stored
     */
    record Floats(int[] shape, int partBytes, boolean complex, boolean matlab, Block.Source blocks) implements Content {
        String type() {
            return complex ? "complex" + 2 * Byte.SIZE * partBytes : "float" + Byte.SIZE * partBytes;
        }
    }

    /**
     * MATLAB's cell array or struct array.
     *
     * @param element by position, with the first index running fastest
     */
    record CellArray(int[] shape, boolean ofStructs, IntFunction<Content> element) implements Content {}

    /** One struct, an HDF5 group, or a file's variables. */
    record Struct(Map<String, Supplier<Content>> fields) implements Content {}

    /**
     * @param type in words that follow "holds"
     * @param mayBeChannel whether it is, or could hide, a matrix of numbers
     */
    record Unusable(int[] shape, String type, boolean mayBeChannel) implements Content {
        static final String TEXT = "text";

        Unusable(int[] shape, String type) {
            this(shape, type, !type.equals(TEXT) && shape.length >= 2 && Block.entries(shape) > 1);
        }

        /** Of which not even the shape is known. */
        Unusable(String type) {
            this(new int[0], type, !type.equals(TEXT) && !type.equals("a MATLAB string"));
        }
    }
}
