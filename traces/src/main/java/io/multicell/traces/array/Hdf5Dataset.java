package io.multicell.traces.array;

import io.jhdf.dataset.ContiguousDatasetImpl;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfBackingStorage;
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

    private final DatasetBase dataset;
    private final HdfBackingStorage storage;
    private final int[] shape;

    Hdf5Dataset(DatasetBase dataset, HdfBackingStorage storage) {
        this.dataset = dataset;
        this.storage = storage;
        shape = dataset.getDimensions();
    }

    /** Of floats or doubles, alone or as a record of a real and an imaginary part. */
    static Optional<EntryFormat> format(DataType type) {
        Optional<EntryFormat.Part> im = member(type, "imag|im|i");
        return (im.isPresent() ? member(type, "real|re|r") : part(type, 0))
                .map(re -> new EntryFormat(type.getSize(), re, im.orElse(null)));
    }

    void forEachBlock(Consumer<Block> action) throws IOException {
        forEachBlock(format(dataset.getDataType()).orElseThrow(), action);
    }

    /** Of references or of 64-bit integers. */
    long[] words() {
        if (dataset.getDataType().getSize() != Long.BYTES || Block.entries(shape) > MAX_CHUNKS) {
            throw new BadInput("has a cell array of over " + MAX_CHUNKS + " elements, or with short addresses");
        }
        long[] words = new long[(int) Block.entries(shape)];
        ByteBuffer data = dataset instanceof ContiguousDatasetImpl plain
                ? storage.readBufferFromAddress(plain.getDataAddress(), words.length * Long.BYTES)
                : dataset.getDataBuffer();
        data.slice().order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(words);
        return words;
    }

    private void forEachBlock(EntryFormat format, Consumer<Block> action) throws IOException {
        if (dataset instanceof ChunkedDatasetBase chunked) {
            forEachChunk(chunked, format, action);
        } else if (dataset.isEmpty()) {
            throw unwritten();
        } else if (dataset instanceof ContiguousDatasetImpl plain) {
            format.forEachBlock(
                    shape,
                    (offset, count) -> storage.readBufferFromAddress(plain.getDataAddress() + offset, count),
                    action);
        } else {
            action.accept(
                    format.block(new int[shape.length], shape, Block.strides(shape, false), dataset.getDataBuffer()));
        }
    }

    private void forEachChunk(ChunkedDatasetBase chunked, EntryFormat format, Consumer<Block> action) {
        int[] full = chunked.getChunkDimensions();
        int chunkBytes = ArrayFile.checkBytes(Block.entries(full) * format.bytes());
        double count = IntStream.range(0, shape.length)
                .mapToDouble(axis -> Math.ceil((double) shape[axis] / full[axis]))
                .reduce(1, (a, b) -> a * b);
        if (count > MAX_CHUNKS) {
            throw new BadInput("has more than the limit of " + MAX_CHUNKS + " chunks");
        }
        ChunkFilters filters = new ChunkFilters(dataset);
        Map<List<Long>, Chunk> written = new HashMap<>();
        for (Chunk chunk : new ChunkIndex(chunked, storage, chunkBytes).chunks()) {
            written.put(Arrays.stream(chunk.getChunkOffset()).boxed().toList(), chunk);
        }
        if (written.isEmpty()) {
            throw unwritten();
        }
        Optional<ByteBuffer> fill = dataset.getHeader().getMessagesOfType(FillValueMessage.class).stream()
                .filter(FillValueMessage::isFillValueDefined)
                .map(FillValueMessage::getFillValue)
                .filter(ByteBuffer::hasRemaining)
                .findFirst();
        int[] origin = new int[shape.length];
        do {
            Chunk chunk =
                    written.get(Arrays.stream(origin).asLongStream().boxed().toList());
            int[] extent = EntryFormat.extent(origin, full, shape);
            if (chunk != null) {
                ByteBuffer stored =
                        storage.readBufferFromAddress(chunk.getAddress(), ArrayFile.checkBytes(chunk.getSize()));
                byte[] data = filters.decode(stored, chunk.getFilterMask());
                if (data.length != chunkBytes) {
                    throw new BadInput("is damaged: a chunk has " + data.length + " bytes, not " + chunkBytes);
                }
                action.accept(format.block(origin.clone(), extent, Block.strides(full, false), ByteBuffer.wrap(data)));
            } else if (fill.isPresent()) {
                action.accept(format.block(origin.clone(), extent, new int[shape.length], fill.get()));
            }
        } while (EntryFormat.advance(origin, full, shape));
    }

    private static BadInput unwritten() {
        return new BadInput("was created, but nothing was written to it");
    }

    private static Optional<EntryFormat.Part> member(DataType type, String names) {
        List<CompoundDataMember> members = type instanceof CompoundDataType record ? record.getMembers() : List.of();
        return members.stream()
                .filter(member -> member.getName().matches(names))
                .findFirst()
                .flatMap(member -> part(member.getDataType(), member.getOffset()));
    }

    private static Optional<EntryFormat.Part> part(DataType type, int offset) {
        return type instanceof FloatingPoint real && (type.getSize() == Float.BYTES || type.getSize() == Double.BYTES)
                ? Optional.of(new EntryFormat.Part(offset, real.getSize(), real.getByteOrder()))
                : Optional.empty();
    }
}
