package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.CHECKSUM_BYTES;
import static io.multicell.traces.array.Hdf5Bytes.UNDEFINED;
import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.unsigned;

import io.multicell.input.BadInput;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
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

    private final Map<Integer, Chunk> chunks = new HashMap<>();
    private int entryBytes;

    /** @param skipped has a bit for each filter that it did not go through */
    record Chunk(long address, long bytes, int skipped) {}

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

    /** How many cover the dataset. */
    double count() {
        return IntStream.range(0, shape.length).mapToDouble(this::along).reduce(1, (a, b) -> a * b);
    }

    /** Whether chunks that reach past the dataset's end went through its filters too. */
    boolean filtersEdges() {
        return (flags & 1) == 0;
    }

    /** Those that were written, by their number over the present shape, last axis fastest. It can be called once. */
    Map<Integer, Chunk> chunks() {
        // The arrays and the tree repeat their parameters in their own headers.
        switch (kind) {
            case FIRST_TREE ->
                follow(0, at -> Hdf5EarlyTree.forEachEntry(file, at, Long.BYTES * (axes.length + 2), this::key));
            case SINGLE_CHUNK -> single();
            case IMPLICIT -> follow(0, this::implicit);
            case FIXED_ARRAY -> follow(1, this::fixedArray);
            case EXTENSIBLE_ARRAY -> follow(5, this::extensibleArray);
            case SECOND_TREE -> follow(6, at -> new Hdf5Tree(file, at).forEachRecord(this::record));
            default -> throw file.unreadable("a chunk index of a later HDF5 (type " + kind + ")");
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
        int skipped = filtered ? fields.getInt() : 0;
        follow(0, at -> add(new long[axes.length], new Chunk(at, bytes, skipped)));
    }

    /** A size, a mask, and the indices of the chunk's first entry. */
    private void key(ByteBuffer key, long address) {
        Chunk chunk = new Chunk(address, unsigned(key, Integer.BYTES), key.getInt());
        long[] place = new long[axes.length];
        for (int axis = 0; axis < place.length; axis++) {
            long origin = key.getLong();
            if (origin < 0 || origin % chunkShape[axis] != 0) {
                throw misplaced();
            }
            place[axis] = origin / chunkShape[axis];
        }
        add(place, chunk);
    }

    /** All chunks lie in a row, unfiltered. */
    private void implicit(long address) {
        file.checkWithin(address, (long) (count() * chunkBytes));
        int[] origin = new int[shape.length];
        do {
            long number = 0;
            for (int axis : axes) {
                number = number * room[axis] + origin[axis] / chunkShape[axis];
            }
            add(place(number), new Chunk(address + number * chunkBytes, chunkBytes, 0));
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
        long[] place = new long[axes.length];
        Arrays.setAll(place, axis -> data.getLong(entryBytes + Long.BYTES * axis));
        entry(data, place);
    }

    private void entries(ByteBuffer data, long first, long count) {
        for (long number = first; number < first + count; number++) {
            entry(data, place(number));
        }
    }

    /** An address and, under filters, a size and a mask. */
    private void entry(ByteBuffer data, long[] place) {
        long address = file.address(data);
        boolean filtered = entryBytes > addressBytes;
        long bytes = filtered ? unsigned(data, entryBytes - addressBytes - MASK_BYTES) : chunkBytes;
        int skipped = filtered ? data.getInt() : 0;
        if (address != UNDEFINED) {
            add(place, new Chunk(address, bytes, skipped));
        }
    }

    /** The chunk's number along each axis, from its number in an array. */
    private long[] place(long number) {
        long[] place = new long[axes.length];
        long rest = number;
        for (int axis : Block.reversed(axes)) {
            place[axis] = rest % room[axis];
            rest /= room[axis];
        }
        return place;
    }

    /** One past the dataset's end is passed over: a writer that was stopped may have left it. */
    private void add(long[] place, Chunk chunk) {
        int number = 0;
        for (int axis = 0; axis < place.length; axis++) {
            if (place[axis] < 0 || place[axis] >= along(axis)) {
                return;
            }
            number = number * along(axis) + (int) place[axis];
        }
        if (chunks.put(number, chunk) != null) {
            throw misplaced();
        }
    }

    /** How many chunks cover this axis. */
    private int along(int axis) {
        return (shape[axis] - 1) / chunkShape[axis] + 1;
    }

    private static BadInput misplaced() {
        return new BadInput("is damaged: two of its chunks overlap");
    }

    /** A structure that starts with the address of its header, positioned after that. */
    private ByteBuffer block(String signature, long address, long bytes) {
        return skip(file.structure(signature, address, addressBytes + bytes), addressBytes);
    }

    private static long bitmapBytes(long bits) {
        return (bits + 7) / Byte.SIZE;
    }
}
