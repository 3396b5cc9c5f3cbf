package io.multicell.traces.array;

import java.util.Map;
import java.util.function.Supplier;

/** What a file holds under one name, not yet loaded. Shapes are as the program that wrote it shows them. */
public sealed interface FileContent permits FileContent.Floats, FileContent.Struct, CellArray, Unusable {
    /**
     * An array of real or complex floating-point numbers.
     *
     * @param partBytes of each real or imaginary part
     * @param matlab trailing axes of length 1 are not stored
     */
    record Floats(int[] shape, int partBytes, boolean complex, boolean matlab, Block.Source blocks)
            implements FileContent {
        String type() {
            return complex ? "complex" + 2 * Byte.SIZE * partBytes : "float" + Byte.SIZE * partBytes;
        }
    }

    /** One struct, an HDF5 group, or a file's variables. */
    record Struct(Map<String, Supplier<FileContent>> fields) implements FileContent {}
}
