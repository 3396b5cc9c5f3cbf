package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.bytesFor;
import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.take;
import static io.multicell.traces.array.Hdf5Bytes.unsigned;

import io.multicell.input.BadInput;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** A B-tree of version 2, which indexes chunks, links or attributes. jHDF 0.13 misjudges the pointers in a deep one. */
final class Hdf5Tree {
    private final Hdf5Bytes file;
    private final int recordBytes;
    private final int countBytes;

    /** By level, of which the leaves' is 0. A pointer's counts take as many bytes as the fullest subtree would need. */
    private final int[] pointerBytes;

    private final long root;
    private final int rootRecords;

    Hdf5Tree(Hdf5Bytes file, long address) {
        this.file = file;
        ByteBuffer header = file.structure("BTHD", address, 12L + file.addressBytes() + file.lengthBytes());
        long roomBytes = unsigned(header, 4) - Hdf5Bytes.PREFIX_BYTES - Hdf5Bytes.CHECKSUM_BYTES;
        recordBytes = header.getChar();
        int depth = header.getChar();
        long most = roomBytes / recordBytes;
        countBytes = bytesFor(most);
        pointerBytes = new int[depth + 1];
        for (int level = 1; level <= depth; level++) {
            pointerBytes[level] = file.addressBytes() + countBytes + (level > 1 ? bytesFor(most) : 0);
            long records = (roomBytes - pointerBytes[level]) / (recordBytes + pointerBytes[level]);
            most = (records + 1) * most + records;
        }
        root = file.address(skip(header, 2));
        rootRecords = header.getChar();
    }

    /** In no particular order. */
    void forEachRecord(Consumer<ByteBuffer> action) {
        if (root != Hdf5Bytes.UNDEFINED) {
            node(root, rootRecords, pointerBytes.length - 1, new HashSet<>(), action);
        }
    }

    private void node(long address, long records, int level, Set<Long> seen, Consumer<ByteBuffer> action) {
        if (!seen.add(address)) {
            throw new BadInput("is damaged: the blocks of an HDF5 index do not form a tree");
        }
        long bytes = records * recordBytes + (records + 1) * pointerBytes[level];
        ByteBuffer data = file.structure(level == 0 ? "BTLF" : "BTIN", address, bytes);
        for (long record = 0; record < records; record++) {
            action.accept(take(data, recordBytes));
        }
        for (long child = 0; level > 0 && child <= records; child++) {
            node(file.address(data), unsigned(data, countBytes), level - 1, seen, action);
            skip(data, pointerBytes[level] - file.addressBytes() - countBytes);
        }
    }
}
