package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.UNDEFINED;
import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.take;

import io.jhdf.dataset.chunked.Chunk;
import io.multicell.input.BadInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The numbers of one HDF5 dataset, with the last index running fastest. */
final class Hdf5Dataset {
    private static final int MAX_CHUNKS = 1 << 24;

    private static final int NEWEST_LAYOUT = 5;

    /** The kinds of storage are compact, contiguous, chunked and virtual, in this order. */
    private static final int COMPACT = 0;

    private static final int CHUNKED = 2;

    private final Hdf5Bytes file;
    private final Hdf5Object header;
    private final Hdf5Type type;
    private final int[] shape;

    /** The shape that it may grow to. */
    private final long[] largest;

    /** @param fields those that follow the kind of storage */
    private record Layout(int version, int kind, ByteBuffer fields) {}

    Hdf5Dataset(Hdf5Bytes file, Hdf5Object header) {
        this.file = file;
        this.header = header;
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
        long[] words = new long[(int) Block.entries(shape)];
        if (words.length > 0) {
            whole().asLongBuffer().get(words);
        }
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
            throw Hdf5Bytes.unreadable("a layout of a later HDF5 (version " + version + ")");
        } else if (kind > CHUNKED) {
            throw Hdf5Bytes.unreadable("a virtual dataset");
        } else if (header.has(Hdf5Object.EXTERNAL_FILES)) {
            throw Hdf5Bytes.unreadable("external storage");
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
        double count = IntStream.range(0, shape.length)
                .mapToDouble(axis -> Math.ceil((double) shape[axis] / full[axis]))
                .reduce(1, (a, b) -> a * b);
        if (count > MAX_CHUNKS) {
            throw new BadInput("has more than the limit of " + MAX_CHUNKS + " chunks");
        }
        ChunkFilters filters = new ChunkFilters(header);
        Map<List<Long>, Chunk> written = new HashMap<>();
        for (Chunk chunk : index.chunks()) {
            written.put(Arrays.stream(chunk.getChunkOffset()).boxed().toList(), chunk);
        }
        if (written.isEmpty()) {
            throw unwritten();
        }
        Optional<ByteBuffer> fill = header.message(Hdf5Object.FILL_VALUE).flatMap(Hdf5Dataset::fillValue);
        int[] origin = new int[shape.length];
        do {
            Chunk chunk =
                    written.get(Arrays.stream(origin).asLongStream().boxed().toList());
            int[] extent = EntryFormat.extent(origin, full, shape);
            if (chunk != null) {
                ByteBuffer data = file.read(chunk.getAddress(), chunk.getSize());
                if (index.filtersEdges() || Arrays.equals(extent, full)) {
                    data = ByteBuffer.wrap(filters.decode(data, chunk.getFilterMask()));
                }
                if (data.remaining() != index.chunkBytes()) {
                    throw new BadInput(
                            "is damaged: a chunk has " + data.remaining() + " bytes, not " + index.chunkBytes());
                }
                action.accept(origin.clone(), extent, Block.strides(full, false), data);
            } else if (fill.isPresent()) {
                action.accept(origin.clone(), extent, new int[shape.length], fill.get());
            }
        } while (EntryFormat.advance(origin, full, shape));
    }

    private static Optional<ByteBuffer> fillValue(ByteBuffer message) {
        boolean defined = message.get() < 3 ? skip(message, 2).get() != 0 : (message.get() & 0x20) != 0;
        int bytes = defined ? message.getInt() : 0;
        return bytes > 0 ? Optional.of(take(message, bytes)) : Optional.empty();
    }

    private static BadInput unwritten() {
        return new BadInput("was created, but nothing was written to it");
    }
}
