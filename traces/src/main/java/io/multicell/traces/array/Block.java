package io.multicell.traces.array;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A box of an array's entries. Arrays are read a block at a time, so that they need not fit in memory.
 *
 * @param origin the indices of its first entry in the array
 * @param extent its length along each axis
 * @param strides how far apart in storage the neighbours along each axis are
 * @param re by position in the block's storage
 * @param im null if the numbers are real
 */
public record Block(
        int[] origin,
        int[] extent,
        int[] strides,
        IntToDoubleFunction re,
        @Nullable IntToDoubleFunction im) {
    public interface Source {
        /** No entry is in two blocks, and one that is in none is zero. */
        void forEach(Consumer<Block> action) throws IOException;
    }

    /** @param columnMajor the first index runs fastest */
    public static Block whole(
            int[] shape, boolean columnMajor, IntToDoubleFunction re, @Nullable IntToDoubleFunction im) {
        return new Block(new int[shape.length], shape, strides(shape, columnMajor), re, im);
    }

    /** As a part of a larger array of this rank, at these indices of its leading axes. Any others have length 1. */
    public Block within(int[] leading, int rank) {
        int own = Math.min(origin.length, rank - leading.length);
        Block part = new Block(Arrays.copyOf(leading, rank), new int[rank], new int[rank], re, im);
        Arrays.fill(part.extent, 1);
        System.arraycopy(origin, 0, part.origin, leading.length, own);
        System.arraycopy(extent, 0, part.extent, leading.length, own);
        System.arraycopy(strides, 0, part.strides, leading.length, own);
        return part;
    }

    /** With its axes in the opposite order. */
    Block reversed() {
        return new Block(reversed(origin), reversed(extent), reversed(strides), re, im);
    }

    static int[] reversed(int[] values) {
        int[] reversed = new int[values.length];
        Arrays.setAll(reversed, i -> values[values.length - 1 - i]);
        return reversed;
    }

    static int[] strides(int[] shape, boolean columnMajor) {
        int[] strides = new int[shape.length];
        int stride = 1;
        for (int i = 0; i < shape.length; i++) {
            int axis = columnMajor ? i : shape.length - 1 - i;
            strides[axis] = stride;
            stride *= shape[axis];
        }
        return strides;
    }

    /** As a double, which cannot overflow. */
    static double entries(int[] shape) {
        double entries = 1;
        for (int length : shape) {
            entries *= length;
        }
        return entries;
    }
}
