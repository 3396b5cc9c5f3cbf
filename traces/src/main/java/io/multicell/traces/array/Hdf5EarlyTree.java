package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.take;

import io.multicell.input.BadInput;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ObjLongConsumer;

/** A B-tree of version 1, which indexes chunks or a group's members. It has no checksums. */
final class Hdf5EarlyTree {
    private final Hdf5Bytes file;
    private final int keyBytes;
    private final ObjLongConsumer<ByteBuffer> action;
    private final Set<Long> seen = new HashSet<>();

    private Hdf5EarlyTree(Hdf5Bytes file, int keyBytes, ObjLongConsumer<ByteBuffer> action) {
        this.file = file;
        this.keyBytes = keyBytes;
        this.action = action;
    }

    /** @param action takes each key of the leaves, and the address that follows it */
    static void forEachEntry(Hdf5Bytes file, long address, int keyBytes, ObjLongConsumer<ByteBuffer> action) {
        new Hdf5EarlyTree(file, keyBytes, action).node(address, -1);
    }

    /** @param expected its level, of which the leaves' is 0, or −1 for any */
    private void node(long address, int expected) {
        ByteBuffer header = file.signed("TREE", address, 4L + 2L * file.addressBytes());
        int level = Byte.toUnsignedInt(skip(header, 1).get());
        long entries = header.getChar();
        if (!seen.add(address) || (expected >= 0 && level != expected)) {
            throw new BadInput("is damaged: the blocks of an HDF5 index do not form a tree");
        }
        ByteBuffer data = file.read(address + header.limit(), entries * (keyBytes + file.addressBytes()));
        while (data.hasRemaining()) {
            ByteBuffer key = take(data, keyBytes);
            if (level == 0) {
                action.accept(key, file.address(data));
            } else {
                node(file.address(data), level - 1);
            }
        }
    }
}
