package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.bytesFor;
import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.unsigned;

import io.jhdf.checksum.ChecksumUtils;
import io.multicell.input.BadInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * A fractal heap, which holds the links or attributes of an object that has many. See section III.G of the HDF5 File Format
 * Specification. jHDF 0.13 loses its place in one that is large, or from which much was deleted.
 */
final class Hdf5Heap {
    /** A signature and a version. */
    private static final int PREFIX_BYTES = 5;

    /** The first byte of the ID of an object that lies outside the blocks. */
    private static final int HUGE = 0x10;

    private final Hdf5Bytes file;
    private final boolean checksums;
    private final long hugeIndex;
    private final int columns;
    private final long firstBlockBytes;
    private final long largestBlockBytes;
    private final int offsetBytes;
    private final int lengthBytes;
    private final long root;
    private final boolean rootIsTable;

    /** By address. */
    private final Map<Long, ByteBuffer> blocks = new HashMap<>();

    Hdf5Heap(Hdf5Bytes file, long address) {
        this.file = file;
        if (file.read(address + 7, Short.BYTES).getShort() != 0) {
            throw file.unreadable("a compressed HDF5 group");
        }
        ByteBuffer header = file.checked(address, 22 + 12L * file.lengthBytes() + 3L * file.addressBytes());
        checksums = (skip(header, 9).get() & 2) != 0;
        long largestObjectBytes = unsigned(header, 4);
        hugeIndex = file.address(skip(header, file.lengthBytes()));
        columns = skip(header, 9 * file.lengthBytes() + file.addressBytes()).getChar();
        firstBlockBytes = file.length(header);
        largestBlockBytes = file.length(header);
        offsetBytes = (header.getChar() + 7) / Byte.SIZE;
        lengthBytes = Math.min(bytesFor(largestBlockBytes - 1), bytesFor(largestObjectBytes));
        root = file.address(skip(header, 2));
        rootIsTable = header.getChar() > 0;
    }

    /** Blocks form a table, whose rows double in size from the third on. One past the largest size is a table itself. */
    ByteBuffer object(ByteBuffer id) {
        if (id.get() == HUGE) {
            return huge(unsigned(id, id.remaining()));
        }
        long offset = unsigned(id, offsetBytes);
        int bytes = (int) unsigned(id, lengthBytes);
        int depth = 0;
        long address = root;
        long blockBytes = firstBlockBytes;
        for (boolean table = rootIsTable; table; table = blockBytes > largestBlockBytes) {
            if (++depth > Long.SIZE) {
                throw new BadInput("is damaged: a list of names runs in a circle");
            }
            int row = Long.SIZE - Long.numberOfLeadingZeros(offset / (columns * firstBlockBytes));
            blockBytes = firstBlockBytes << Math.max(0, row - 1);
            long entry = (long) row * columns + offset / blockBytes % columns;
            long at = address + blockPrefixBytes() + entry * file.addressBytes();
            address = file.address(file.read(at, file.addressBytes()));
            offset %= blockBytes;
        }
        return block(address, blockBytes).slice((int) offset, bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Its checksum is taken with zeros in its own place. */
    private ByteBuffer block(long address, long bytes) {
        return blocks.computeIfAbsent(address, at -> {
            ByteBuffer data = file.read(at, bytes);
            if (checksums) {
                byte[] copy = new byte[data.remaining()];
                data.get(0, copy);
                ByteBuffer.wrap(copy).putInt(blockPrefixBytes(), 0);
                if (ChecksumUtils.checksum(copy) != data.getInt(blockPrefixBytes())) {
                    throw new BadInput("is damaged: the checksum of a list of names is wrong");
                }
            }
            return data;
        });
    }

    private int blockPrefixBytes() {
        return PREFIX_BYTES + file.addressBytes() + offsetBytes;
    }

    /** The index's records are an address, a length and a key. */
    private ByteBuffer huge(long key) {
        Map<Long, long[]> places = new HashMap<>();
        new Hdf5Tree(file, hugeIndex).forEachRecord(record -> {
            long[] place = {file.address(record), file.length(record)};
            places.put(file.length(record), place);
        });
        long[] place = Objects.requireNonNull(places.get(key));
        return file.read(place[0], place[1]);
    }
}
