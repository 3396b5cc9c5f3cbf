package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.CHECKSUM_BYTES;
import static io.multicell.traces.array.Hdf5Bytes.UNDEFINED;
import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.unsigned;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Finds the chunks of an HDF5 dataset, after appendix C of the HDF5 File Format Specification, version 3.
 *
 * <p>Three kinds of index are arrays, which number the chunks over the largest shape that the dataset may grow to, with
 * an unlimited axis first. jHDF 0.13 numbers them over the present shape, and stops at the first that was never written.
 */
final class ChunkIndex {
    private static final int MASK_BYTES = 4;

    /** The first version of the layout that has indices other than a B-tree of version 1. */
    private static final int INDEXED_LAYOUT = 4;

    private static final int FIRST_TREE = 0;
    private static final int SINGLE_CHUNK = 1;
    private static final int IMPLICIT = 2;
    private static final int FIXED_ARRAY = 3;
    private static final int EXTENSIBLE_ARRAY = 4;
    private static final int SECOND_TREE = 5;

    private final Hdf5Bytes file;

    /** The rest of the layout: the index's parameters and address. */
    private final ByteBuffer fields;

    private final int kind;
    private final int flags;
    private final int[] shape;
    private final int chunkBytes;
    private final int addressBytes;
    private final int[] chunkShape;

    /** From the slowest to the fastest in the numbering. */
    private final int[] axes;

    /** How many chunks each axis has room for. */
    private final long[] room;

    private final List<Chunk> chunks = new ArrayList<>();
    private int entryBytes;

    /** @param largest the shape that the dataset may grow to */
    ChunkIndex(Hdf5Bytes file, int version, ByteBuffer layout, int[] shape, long[] largest, int typeBytes) {
        this.file = file;
        this.shape = shape;
        addressBytes = file.addressBytes();
        boolean indexed = version >= INDEXED_LAYOUT;
        flags = indexed ? layout.get() : 0;
        // The rank is known already.
        skip(layout, version >= 3 ? 1 : 0);
        int width = indexed ? layout.get() : Integer.BYTES;
        fields = indexed ? layout : Hdf5Bytes.take(layout, addressBytes);
        chunkShape = new int[shape.length];
        Arrays.setAll(chunkShape, axis -> (int) Math.min(Integer.MAX_VALUE, unsigned(layout, width)));
        chunkBytes = ArrayFile.checkBytes(Block.entries(chunkShape) * typeBytes);
        kind = indexed ? skip(layout, width).get() : FIRST_TREE;
        axes = IntStream.range(0, largest.length)
                .boxed()
                .sorted(Comparator.comparing(axis -> largest[axis] != UNDEFINED))
                .mapToInt(Integer::intValue)
                .toArray();
        room = new long[largest.length];
        Arrays.setAll(
                room, axis -> largest[axis] == UNDEFINED ? Long.MAX_VALUE : (largest[axis] - 1) / chunkShape[axis] + 1);
    }

    int[] chunkShape() {
        return chunkShape;
    }

    /** Once it is unpacked. */
    int chunkBytes() {
        return chunkBytes;
    }

    /** Whether chunks that reach past the dataset's end went through its filters too. */
    boolean filtersEdges() {
        return (flags & 1) == 0;
    }

    /** Those that were written. It can be called once. */
    Collection<Chunk> chunks() {
        // The arrays and the tree repeat their parameters in their own headers.
        switch (kind) {
            case FIRST_TREE ->
                follow(
                        0,
                        at -> chunks.addAll(BTreeV1.createDataBTree(file.storage(), at, axes.length)
                                .getChunks()));
            case SINGLE_CHUNK -> single();
            case IMPLICIT -> follow(0, this::implicit);
            case FIXED_ARRAY -> follow(1, this::fixedArray);
            case EXTENSIBLE_ARRAY -> follow(5, this::extensibleArray);
            case SECOND_TREE -> follow(6, at -> new Hdf5Tree(file, at).forEachRecord(this::record));
            default -> throw Hdf5Bytes.unreadable("a chunk index of a later HDF5 (type " + kind + ")");
        }
        return chunks;
    }

    private void follow(int parameterBytes, LongConsumer index) {
        long address = file.address(skip(fields, parameterBytes));
        if (address != UNDEFINED) {
            index.accept(address);
        }
    }

    private void single() {
        boolean filtered = (flags & 2) != 0;
        long bytes = filtered ? file.length(fields) : chunkBytes;
        BitSet skipped = BitSet.valueOf(new long[] {filtered ? unsigned(fields, MASK_BYTES) : 0});
        follow(0, at -> chunks.add(new ChunkImpl(at, Math.toIntExact(bytes), new long[axes.length], skipped)));
    }

    /** All chunks lie in a row, unfiltered. */
    private void implicit(long address) {
        int[] origin = new int[shape.length];
        do {
            long number = 0;
            for (int axis : axes) {
                number = number * room[axis] + origin[axis] / chunkShape[axis];
            }
            chunks.add(new ChunkImpl(address + number * chunkBytes, chunkBytes, origin(number)));
        } while (EntryFormat.advance(origin, chunkShape, shape));
    }

    private void fixedArray(long address) {
        ByteBuffer header = file.structure("FAHD", address, 2L + file.lengthBytes() + addressBytes);
        entryBytes = Byte.toUnsignedInt(header.get());
        long pageEntries = 1L << header.get();
        long entries = unsigned(header, file.lengthBytes());
        long blockAddress = file.address(header);
        if (blockAddress == UNDEFINED) {
            return;
        }
        if (entries <= pageEntries) {
            entries(block("FADB", blockAddress, entries * entryBytes), 0, entries);
        } else {
            ByteBuffer bitmap = block("FADB", blockAddress, bitmapBytes((entries - 1) / pageEntries + 1));
            pages(blockAddress + bitmap.limit(), 0, entries, pageEntries, bitmap.slice(), 0);
        }
    }

    /**
     * An index block holds the first entries. The rest are in data blocks, in groups that double by turns in the size and
     * in the number of their blocks. The index block points to the first groups' blocks, and to a secondary block for
     * each later group.
     */
    private void extensibleArray(long address) {
        int statisticsBytes = 6 * file.lengthBytes();
        ByteBuffer header = file.structure("EAHD", address, 6L + statisticsBytes + addressBytes);
        entryBytes = Byte.toUnsignedInt(header.get());
        int numberBits = Byte.toUnsignedInt(header.get());
        int ownEntries = Byte.toUnsignedInt(header.get());
        int leastEntries = Byte.toUnsignedInt(header.get());
        int leastBlocks = Byte.toUnsignedInt(header.get());
        long pageEntries = 1L << header.get();
        long indexAddress = file.address(skip(header, statisticsBytes));
        if (indexAddress == UNDEFINED) {
            return;
        }
        int groups = 1 + numberBits - Integer.numberOfTrailingZeros(leastEntries);
        int directGroups = 2 * Integer.numberOfTrailingZeros(leastBlocks);
        long pointers = 2L * (leastBlocks - 1) + groups - directGroups;
        ByteBuffer index = block("EAIB", indexAddress, (long) ownEntries * entryBytes + pointers * addressBytes);
        entries(index, 0, ownEntries);

        int numberBytes = (numberBits + 7) / Byte.SIZE;
        long first = ownEntries;
        for (int group = 0; group < groups; group++) {
            long blocks = 1L << (group / 2);
            long entries = (long) leastEntries << ((group + 1) / 2);
            long pages = entries > pageEntries ? entries / pageEntries : 0;
            ByteBuffer addresses = index;
            ByteBuffer bitmap = ByteBuffer.allocate(0);
            if (group >= directGroups) {
                long secondary = file.address(index);
                if (secondary == UNDEFINED) {
                    first += blocks * entries;
                    continue;
                }
                long bitmapBytes = blocks * bitmapBytes(pages);
                addresses = block("EASB", secondary, numberBytes + bitmapBytes + blocks * addressBytes);
                bitmap = skip(addresses, numberBytes).slice();
                skip(addresses, (int) bitmapBytes);
            }
            for (long block = 0; block < blocks; block++, first += entries) {
                long at = file.address(addresses);
                if (at != UNDEFINED && pages == 0) {
                    entries(skip(block("EADB", at, numberBytes + entries * entryBytes), numberBytes), first, entries);
                } else if (at != UNDEFINED) {
                    pages(
                            at + block("EADB", at, numberBytes).limit(),
                            first,
                            entries,
                            pageEntries,
                            bitmap,
                            block * pages);
                }
            }
        }
    }

    /** A large block's entries follow it in pages. A bitmap, highest bit first, tells which pages were written. */
    private void pages(long address, long first, long entries, long pageEntries, ByteBuffer bitmap, long firstBit) {
        for (long page = 0; page * pageEntries < entries; page++) {
            long bit = firstBit + page;
            if ((bitmap.get((int) (bit / Byte.SIZE)) & (0x80 >> (bit % Byte.SIZE))) != 0) {
                long count = Math.min(pageEntries, entries - page * pageEntries);
                long at = address + page * (pageEntries * entryBytes + CHECKSUM_BYTES);
                entries(file.checked(at, count * entryBytes), first + page * pageEntries, count);
            }
        }
    }

    /** An entry, and then the chunk's number along each axis. */
    private void record(ByteBuffer data) {
        entryBytes = data.remaining() - Long.BYTES * axes.length;
        long[] origin = new long[axes.length];
        Arrays.setAll(origin, axis -> data.getLong(entryBytes + Long.BYTES * axis) * chunkShape[axis]);
        entry(data, origin);
    }

    private void entries(ByteBuffer data, long first, long count) {
        for (long number = first; number < first + count; number++) {
            entry(data, origin(number));
        }
    }

    /** An address and, under filters, a size and a mask. */
    private void entry(ByteBuffer data, long[] origin) {
        long address = file.address(data);
        boolean filtered = entryBytes > addressBytes;
        long bytes = filtered ? unsigned(data, entryBytes - addressBytes - MASK_BYTES) : chunkBytes;
        BitSet skipped = BitSet.valueOf(new long[] {filtered ? unsigned(data, MASK_BYTES) : 0});
        if (address != UNDEFINED) {
            chunks.add(new ChunkImpl(address, Math.toIntExact(bytes), origin, skipped));
        }
    }

    private long[] origin(long number) {
        long[] origin = new long[axes.length];
        long rest = number;
        for (int axis : Block.reversed(axes)) {
            origin[axis] = rest % room[axis] * chunkShape[axis];
            rest /= room[axis];
        }
        return origin;
    }

    /** A structure that starts with the address of its header, positioned after that. */
    private ByteBuffer block(String signature, long address, long bytes) {
        return skip(file.structure(signature, address, addressBytes + bytes), addressBytes);
    }

    private static long bitmapBytes(long bits) {
        return (bits + 7) / Byte.SIZE;
    }
}
