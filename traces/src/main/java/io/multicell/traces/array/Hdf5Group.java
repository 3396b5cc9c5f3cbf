package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.take;
import static io.multicell.traces.array.Hdf5Bytes.text;
import static io.multicell.traces.array.Hdf5Bytes.unsigned;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The members of an HDF5 group, which an early file lists in a symbol table, and a later one in messages. */
final class Hdf5Group {
    private static final int HARD = 0;
    private static final int SOFT = 1;

    /** What a symbol table's entry says of a soft link. */
    private static final int SOFT_ENTRY = 2;

    private final Hdf5Bytes file;
    private final SortedMap<String, Long> members = new TreeMap<>();
    private final Map<String, Link> links = new HashMap<>();

    /** @param file empty if the target is in this one */
    record Link(String file, String target) {}

    Hdf5Group(Hdf5Bytes file, Hdf5Object header) {
        this.file = file;
        header.message(Hdf5Object.SYMBOL_TABLE).ifPresent(this::addTable);
        header.links().forEach(this::addLink);
    }

    /** Their addresses by name. */
    SortedMap<String, Long> members() {
        return members;
    }

    /** The soft and external links, by name. */
    Map<String, Link> links() {
        return links;
    }

    /** A tree's leaves point to lists of entries, whose names are in a heap. */
    private void addTable(ByteBuffer table) {
        long tree = file.address(table);
        ByteBuffer heap = file.signed("HEAP", file.address(table), 4L + 2L * file.lengthBytes() + file.addressBytes());
        long heapBytes = file.length(skip(heap, 4));
        ByteBuffer names = file.read(file.address(skip(heap, file.lengthBytes())), heapBytes);
        int entryBytes = file.lengthBytes() + file.addressBytes() + 24;
        Hdf5EarlyTree.forEachEntry(file, tree, file.lengthBytes(), (key, address) -> {
            ByteBuffer header = file.signed("SNOD", address, 4);
            long count = skip(header, 2).getChar();
            ByteBuffer entries = file.read(address + header.limit(), count * entryBytes);
            while (entries.hasRemaining()) {
                ByteBuffer entry = take(entries, entryBytes);
                String name = text(names.position(Math.toIntExact(file.length(entry))));
                long member = file.address(entry);
                if (entry.getInt() == SOFT_ENTRY) {
                    links.put(
                            name,
                            new Link("", text(names.position(skip(entry, 4).getInt()))));
                } else {
                    members.put(name, member);
                }
            }
        });
    }

    /** Most writers leave a name marked as ASCII whatever its bytes, so every name is taken as UTF-8. */
    private void addLink(ByteBuffer data) {
        int flags = skip(data, 1).get();
        int kind = (flags & 8) != 0 ? data.get() : HARD;
        // The order of creation and the character set may follow.
        skip(data, ((flags & 4) != 0 ? Long.BYTES : 0) + ((flags & 0x10) != 0 ? 1 : 0));
        String name = text(take(data, Math.toIntExact(unsigned(data, 1 << (flags & 3)))));
        if (kind == HARD) {
            members.put(name, file.address(data));
        } else {
            ByteBuffer value = take(data, data.getChar());
            links.put(name, new Link(kind == SOFT ? "" : text(skip(value, 1)), text(value)));
        }
    }
}
