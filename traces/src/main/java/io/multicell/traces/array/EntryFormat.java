package io.multicell.traces.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How NumPy and HDF5 store an array's entries: one after another, each with its parts side by side.
 *
 * @param im null if the numbers are real
 */
record EntryFormat(int bytes, Part re, @Nullable Part im) {
    private static final int BLOCK_BYTES = 1 << 20;

    /** A float or a double, at an offset into the entry. */
    record Part(int offset, int bytes, ByteOrder order) {}

    interface Input {
        /** So many bytes from this offset, which is where the last call ended. */
        ByteBuffer read(long offset, int count) throws IOException;
    }

    Block block(int[] origin, int[] extent, int[] strides, ByteBuffer data) {
        return new Block(origin, extent, strides, values(re, data), im == null ? null : values(im, data));
    }

    /** Cuts an array into blocks in the order of storage, in which the last index runs fastest. */
    void forEachBlock(int[] shape, Input input, Consumer<Block> action) throws IOException {
        int[] full = new int[shape.length];
        long room = Math.max(1, BLOCK_BYTES / bytes);
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            full[axis] = (int) Math.max(1, Math.min(shape[axis], room));
            room /= Math.max(1, shape[axis]);
        }
        int[] origin = new int[shape.length];
        long offset = 0;
        for (boolean more = Block.entries(shape) > 0; more; more = advance(origin, full, shape)) {
            int[] extent = extent(origin, full, shape);
            int count = (int) (Block.entries(extent) * bytes);
            action.accept(block(origin.clone(), extent, Block.strides(extent, false), input.read(offset, count)));
            offset += count;
        }
    }

    /** Of a block of this full size, where the array ends. */
    static int[] extent(int[] origin, int[] full, int[] shape) {
        int[] extent = new int[shape.length];
        Arrays.setAll(extent, axis -> Math.min(full[axis], shape[axis] - origin[axis]));
        return extent;
    }

    /** Moves the origin to that of the next block, if there is one. */
    static boolean advance(int[] origin, int[] full, int[] shape) {
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            if (shape[axis] - origin[axis] > full[axis]) {
                origin[axis] += full[axis];
                return true;
            }
            origin[axis] = 0;
        }
        return false;
    }

    private IntToDoubleFunction values(Part part, ByteBuffer data) {
        ByteBuffer ordered = data.slice().order(part.order);
        return part.bytes == Float.BYTES
                ? i -> ordered.getFloat(i * bytes + part.offset)
                : i -> ordered.getDouble(i * bytes + part.offset);
    }
}
