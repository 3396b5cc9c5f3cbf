package io.multicell.traces.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.btree.BTreeV1;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import io.multicell.input.BadInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the chunks of an HDF5 dataset, after appendix C of the HDF5 File Format Specification, version 3.
 *
 * <p>Three kinds of index are arrays, which number the chunks over the largest shape that the dataset may grow to, with
 * an unlimited axis first. jHDF 0.13 numbers them over the present shape, and stops at the first that was never written.
 * It also misjudges the pointers in a deep B-tree of version 2.
 */
final class ChunkIndex {
    /** A structure starts with its signature, its version and the kind of its entries. */
    private static final int PREFIX_BYTES = 6;

    private static final int CHECKSUM_BYTES = 4;
    private static final int MASK_BYTES = 4;

    /** Of an address, and of an axis with no limit. */
    private static final long UNDEFINED = -1;

    private final ChunkedDatasetBase dataset;
    private final HdfBackingStorage storage;
    private final int chunkBytes;
    private final int addressBytes;
    private final int[] chunkShape;

    /** From the slowest to the fastest in the numbering. */
    private final int[] axes;

    /** How many chunks each axis has room for. */
    private final long[] room;

    private final List<Chunk> chunks = new ArrayList<>();
    private int entryBytes;

    ChunkIndex(ChunkedDatasetBase dataset, HdfBackingStorage storage, int chunkBytes) {
        this.dataset = dataset;
        this.storage = storage;
        this.chunkBytes = chunkBytes;
        addressBytes = storage.getSizeOfOffsets();
        chunkShape = dataset.getChunkDimensions();
        long[] largest = dataset.getMaxSize();
        axes = IntStream.range(0, largest.length)
                .boxed()
                .sorted(Comparator.comparing(axis -> largest[axis] != UNDEFINED))
                .mapToInt(Integer::intValue)
                .toArray();
        room = new long[largest.length];
        Arrays.setAll(
                room, axis -> largest[axis] == UNDEFINED ? Long.MAX_VALUE : (largest[axis] - 1) / chunkShape[axis] + 1);
    }

    /** Those that were written. */
    Collection<Chunk> chunks() {
        DataLayoutMessage message = dataset.getHeader().getMessageOfType(DataLayoutMessage.class);
        if (message instanceof ChunkedDataLayoutMessage old) {
            return old.getBTreeAddress() == UNDEFINED
                    ? List.of()
                    : BTreeV1.createDataBTree(storage, old.getBTreeAddress(), axes.length)
                            .getChunks();
        }
        ChunkedDataLayoutMessageV4 layout = (ChunkedDataLayoutMessageV4) message;
        if (layout.getAddress() == UNDEFINED) {
            return List.of();
        }
        DatasetInfo info = new DatasetInfo(chunkBytes, dataset.getDimensionsAsLong(), chunkShape);
        switch (layout.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
                chunks.addAll(new SingleChunkIndex(layout, info).getAllChunks());
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> implicit(layout.getAddress());
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> fixedArray(layout.getAddress());
            case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> extensibleArray(layout.getAddress());
            case ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX -> tree(layout.getAddress());
            default -> throw new UnsupportedHdfException("chunk index of type " + layout.getIndexingType());
        }
        return chunks;
    }

    /** All chunks lie in a row, unfiltered. */
    private void implicit(long address) {
        int[] shape = dataset.getDimensions();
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
        ByteBuffer header = structure("FAHD", address, 2L + storage.getSizeOfLengths() + addressBytes);
        entryBytes = Byte.toUnsignedInt(header.get());
        long pageEntries = 1L << header.get();
        long entries = unsigned(header, storage.getSizeOfLengths());
        long blockAddress = address(header);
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
        int statisticsBytes = 6 * storage.getSizeOfLengths();
        ByteBuffer header = structure("EAHD", address, 6L + statisticsBytes + addressBytes);
        entryBytes = Byte.toUnsignedInt(header.get());
        int numberBits = Byte.toUnsignedInt(header.get());
        int ownEntries = Byte.toUnsignedInt(header.get());
        int leastEntries = Byte.toUnsignedInt(header.get());
        int leastBlocks = Byte.toUnsignedInt(header.get());
        long pageEntries = 1L << header.get();
        long indexAddress = address(skip(header, statisticsBytes));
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
                long secondary = address(index);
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
                long at = address(addresses);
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
                entries(checked(at, count * entryBytes), first + page * pageEntries, count);
            }
        }
    }

    /** A B-tree of version 2. Its pointers' counts take as many bytes as the fullest subtree would need. */
    private void tree(long address) {
        ByteBuffer header = structure("BTHD", address, 12L + addressBytes + storage.getSizeOfLengths());
        long roomBytes = unsigned(header, 4) - PREFIX_BYTES - CHECKSUM_BYTES;
        int recordBytes = header.getChar();
        int depth = header.getChar();
        entryBytes = recordBytes - Long.BYTES * axes.length;
        long most = roomBytes / recordBytes;
        int countBytes = bytesFor(most);
        int[] pointerBytes = new int[depth + 1];
        for (int level = 1; level <= depth; level++) {
            pointerBytes[level] = addressBytes + countBytes + (level > 1 ? bytesFor(most) : 0);
            long records = (roomBytes - pointerBytes[level]) / (recordBytes + pointerBytes[level]);
            most = (records + 1) * most + records;
        }
        long root = address(skip(header, 2));
        if (root != UNDEFINED) {
            node(root, header.getChar(), depth, pointerBytes, countBytes);
        }
    }

    /** @param pointerBytes by level, of which the leaves' is 0 */
    private void node(long address, long records, int level, int[] pointerBytes, int countBytes) {
        long bytes = records * (entryBytes + (long) Long.BYTES * axes.length) + (records + 1) * pointerBytes[level];
        ByteBuffer data = structure(level == 0 ? "BTLF" : "BTIN", address, bytes);
        for (long record = 0; record < records; record++) {
            ByteBuffer entry = data.slice();
            skip(data, entryBytes);
            long[] origin = new long[axes.length];
            Arrays.setAll(origin, axis -> data.getLong() * chunkShape[axis]);
            entry(entry, origin);
        }
        for (long child = 0; level > 0 && child <= records; child++) {
            node(address(data), unsigned(data, countBytes), level - 1, pointerBytes, countBytes);
            skip(data, pointerBytes[level] - addressBytes - countBytes);
        }
    }

    private void entries(ByteBuffer data, long first, long count) {
        for (long number = first; number < first + count; number++) {
            entry(data, origin(number));
        }
    }

    /** An address and, under filters, a size and a mask. */
    private void entry(ByteBuffer data, long[] origin) {
        long address = address(data);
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
        return skip(structure(signature, address, addressBytes + bytes), addressBytes);
    }

    private ByteBuffer structure(String signature, long address, long bytes) {
        ByteBuffer data = checked(address, PREFIX_BYTES + bytes);
        if (!ISO_8859_1.decode(data.slice(0, signature.length() + 1)).toString().equals(signature + "\0")) {
            throw new UnsupportedHdfException("chunk index without a block " + signature + " of version 0");
        }
        return skip(data, PREFIX_BYTES);
    }

    /** So many bytes, and the checksum after them. */
    private ByteBuffer checked(long address, long bytes) {
        if (bytes < 0 || bytes > storage.size()) {
            throw new BadInput("is damaged or cut short: its chunk index is longer than the file");
        }
        ByteBuffer data = storage.readBufferFromAddress(address, Math.toIntExact(bytes + CHECKSUM_BYTES));
        ChecksumUtils.validateChecksum(data.duplicate().order(ByteOrder.LITTLE_ENDIAN));
        return data;
    }

    private long address(ByteBuffer data) {
        long address = unsigned(data, addressBytes);
        return Long.bitCount(address) == Byte.SIZE * addressBytes ? UNDEFINED : address;
    }

    private static long unsigned(ByteBuffer data, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= Byte.toUnsignedLong(data.get()) << (Byte.SIZE * i);
        }
        return value;
    }

    private static int bytesFor(long number) {
        return (Long.SIZE - 1 - Long.numberOfLeadingZeros(number)) / Byte.SIZE + 1;
    }

    private static long bitmapBytes(long bits) {
        return (bits + 7) / Byte.SIZE;
    }

    private static ByteBuffer skip(ByteBuffer data, int bytes) {
        return data.position(data.position() + bytes);
    }
}
