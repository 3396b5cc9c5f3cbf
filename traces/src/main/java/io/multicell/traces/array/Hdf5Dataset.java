package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.UNDEFINED;
import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.take;

import io.multicell.input.BadInput;
import io.multicell.traces.array.ChunkIndex.Chunk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The numbers of one HDF5 dataset, with the last index running fastest. */
final class Hdf5Dataset {
    private static final int MAX_CHUNKS = 1 << 24;

    /** They take no room in the file, so nothing else bounds the time that they take. */
    private static final int MAX_FILLED_ENTRIES = 1 << 27;

    private static final int NEWEST_LAYOUT = 5;

    /** The kinds of storage are compact, contiguous, chunked and virtual, in this order. */
    private static final int COMPACT = 0;

    private static final int CHUNKED = 2;

    private final Hdf5Bytes file;
    private final Hdf5Object header;
    private final PlainCopy copy;
    private final Hdf5Type type;
    private final int[] shape;

    /** The shape that it may grow to. */
    private final long[] largest;

    /** @param fields those that follow the kind of storage */
    private record Layout(int version, int kind, ByteBuffer fields) {}

    Hdf5Dataset(Hdf5Bytes file, Hdf5Object header, PlainCopy copy) {
        this.file = file;
        this.header = header;
        this.copy = copy;
        type = Hdf5Type.read(header.message(Hdf5Object.TYPE).orElseThrow());
        ByteBuffer space = header.message(Hdf5Object.SHAPE).orElseThrow();
        int version = space.get();
        shape = new int[Byte.toUnsignedInt(space.get())];
        boolean limitsGiven = (space.get() & 1) != 0;
        skip(space, version == 1 ? 5 : 1);
        Arrays.setAll(shape, axis -> (int) Math.min(Integer.MAX_VALUE, file.length(space) & Long.MAX_VALUE));
        largest = new long[shape.length];
        Arrays.setAll(largest, axis -> limitsGiven ? file.length(space) : shape[axis]);
    }

    Hdf5Type type() {
        return type;
    }

    int[] shape() {
        return shape;
    }

    void forEachBlock(Consumer<Block> action) throws IOException {
        EntryFormat format = type.format().orElseThrow();
        Layout layout = layout();
        if (layout.kind == CHUNKED) {
            forEachChunk(
                    layout,
                    (origin, extent, strides, data) -> action.accept(format.block(origin, extent, strides, data)));
        } else {
            format.forEachBlock(shape, unchunked(layout), action);
        }
    }

    /** Of references or of 64-bit integers. */
    long[] words() {
        if (type.bytes() != Long.BYTES || Block.entries(shape) > MAX_CHUNKS) {
            throw new BadInput("has a cell array of over " + MAX_CHUNKS + " elements, or with short addresses");
        }
        ByteBuffer data = Block.entries(shape) > 0 ? whole() : ByteBuffer.allocate(0);
        long[] words = new long[(int) Block.entries(shape)];
        data.asLongBuffer().get(words);
        return words;
    }

    /** Of a string of fixed length. */
    String text() {
        return Hdf5Bytes.text(whole());
    }

    private interface ChunkAction {
        void accept(int[] origin, int[] extent, int[] strides, ByteBuffer data);
    }

    private ByteBuffer whole() {
        int bytes = ArrayFile.checkBytes(Block.entries(shape) * type.bytes());
        Layout layout = layout();
        if (layout.kind != CHUNKED) {
            return layout.kind == COMPACT ? compact(layout) : file.read(contiguous(layout), bytes);
        }
        ByteBuffer all = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int[] wholeStrides = Block.strides(shape, false);
        int[] step = new int[shape.length];
        Arrays.fill(step, 1);
        forEachChunk(layout, (origin, extent, strides, data) -> {
            int[] index = new int[shape.length];
            do {
                int from = 0;
                int to = 0;
                for (int axis = 0; axis < shape.length; axis++) {
                    from += index[axis] * strides[axis];
                    to += (origin[axis] + index[axis]) * wholeStrides[axis];
                }
                all.put(to * type.bytes(), data, from * type.bytes(), type.bytes());
            } while (EntryFormat.advance(index, step, extent));
        });
        return all;
    }

    private Layout layout() {
        ByteBuffer data = header.message(Hdf5Object.LAYOUT).orElseThrow();
        int version = data.get();
        // Before version 3, the rank comes first, and five spare bytes follow.
        int kind = skip(data, version < 3 ? 1 : 0).get();
        if (version > NEWEST_LAYOUT) {
            throw unreadable("a layout of a later HDF5 (version " + version + ")");
        } else if (kind > CHUNKED) {
            throw unreadable("a virtual dataset");
        } else if (header.has(Hdf5Object.EXTERNAL_FILES)) {
            throw unreadable("external storage");
        } else if (IntStream.range(0, shape.length)
                .anyMatch(axis -> Long.compareUnsigned(shape[axis], largest[axis]) > 0)) {
            throw new BadInput(
                    "is damaged: its shape " + Variable.text(shape) + " is past the largest that it may have");
        }
        return new Layout(version, kind, skip(data, version < 3 ? 5 : 0));
    }

    private EntryFormat.Input unchunked(Layout layout) {
        if (layout.kind == COMPACT) {
            ByteBuffer data = compact(layout);
            return (offset, count) -> take(data, count);
        }
        long address = contiguous(layout);
        return (offset, count) -> file.read(address + offset, count);
    }

    private ByteBuffer compact(Layout layout) {
        ByteBuffer fields = layout.fields;
        return take(
                fields,
                layout.version < 3 ? skip(fields, 4 * (shape.length + 1)).getInt() : fields.getChar());
    }

    private long contiguous(Layout layout) {
        long address = file.address(layout.fields);
        if (address == UNDEFINED) {
            throw unwritten();
        }
        return address;
    }

    private void forEachChunk(Layout layout, ChunkAction action) {
        ChunkIndex index = new ChunkIndex(file, layout.version, layout.fields, shape, largest, type.bytes());
        int[] full = index.chunkShape();
        if (index.count() > MAX_CHUNKS) {
            throw new BadInput("has more than the limit of " + MAX_CHUNKS + " chunks; " + copy.advice());
        }
        ChunkFilters filters = new ChunkFilters(header, index.chunkBytes(), copy);
        Map<Integer, Chunk> written = index.chunks();
        if (written.isEmpty()) {
            throw unwritten();
        }
        Optional<ByteBuffer> fill = fillValue();
        if (fill.isPresent() && Block.entries(shape) - written.size() * Block.entries(full) > MAX_FILLED_ENTRIES) {
            throw new BadInput("has the shape " + Variable.text(shape) + ", of which more than the limit of "
                    + MAX_FILLED_ENTRIES + " entries were never written; save only the part that was");
        }
        int[] origin = new int[shape.length];
        int number = 0;
        do {
            Chunk chunk = written.get(number++);
            if (chunk != null) {
                int[] extent = EntryFormat.extent(origin, full, shape);
                ByteBuffer data = file.read(chunk.address(), chunk.bytes());
                if (index.filtersEdges() || Arrays.equals(extent, full)) {
                    data = ByteBuffer.wrap(filters.decode(data, chunk.skipped()));
                }
                if (data.remaining() != index.chunkBytes()) {
                    throw ChunkFilters.wrongLength();
                }
                action.accept(origin.clone(), extent, Block.strides(full, false), data);
            } else if (fill.isPresent()) {
                action.accept(
                        origin.clone(), EntryFormat.extent(origin, full, shape), new int[shape.length], fill.get());
            }
        } while (EntryFormat.advance(origin, full, shape));
    }

    /** What a chunk holds that was never written. None if that is zero, which needs no block. */
    private Optional<ByteBuffer> fillValue() {
        return header.message(Hdf5Object.FILL_VALUE)
                .filter(data -> data.get() < 3 ? skip(data, 2).get() != 0 : (data.get() & 0x20) != 0)
                .or(() -> header.message(Hdf5Object.OLD_FILL_VALUE))
                .map(data -> take(data, Math.max(0, data.getInt())))
                .filter(value -> !value.equals(ByteBuffer.allocate(value.remaining())));
    }

    private BadInput unreadable(String feature) {
        return new BadInput("uses " + feature + ", which cannot be read; " + copy.advice());
    }

    private static BadInput unwritten() {
        return new BadInput("was created, but nothing was written to it");
    }
}
