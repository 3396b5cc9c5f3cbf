package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.CHECKSUM_BYTES;
import static io.multicell.traces.array.Hdf5Bytes.UNDEFINED;
import static io.multicell.traces.array.Hdf5Bytes.padded;
import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.take;
import static io.multicell.traces.array.Hdf5Bytes.unsigned;

import io.multicell.input.BadInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The header of a group, a dataset or a named type: a list of messages, after section IV.A of the HDF5 File Format
 * Specification. A message is parsed only when it is asked for, so that an attribute or a neighbour of an unknown type
 * cannot hide the channel.
 */
final class Hdf5Object {
    static final int SHAPE = 1;
    static final int TYPE = 3;
    static final int OLD_FILL_VALUE = 4;
    static final int FILL_VALUE = 5;
    static final int EXTERNAL_FILES = 7;
    static final int LAYOUT = 8;
    static final int FILTERS = 11;
    static final int SYMBOL_TABLE = 17;
    private static final int PADDING = 0;
    private static final int LINK_INDEX = 2;
    private static final int LINK = 6;
    private static final int ATTRIBUTE = 12;
    private static final int CONTINUATION = 16;
    private static final int ATTRIBUTE_INDEX = 21;

    /** The flag of a message that only points to another object's. */
    private static final int SHARED = 2;

    private final Hdf5Bytes file;
    private final long address;
    private final List<Message> messages = new ArrayList<>();

    private record Message(int kind, boolean shared, ByteBuffer stored) {
        ByteBuffer data() {
            return stored.duplicate().order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    Hdf5Object(Hdf5Bytes file, long address) {
        this.file = file;
        this.address = address;
        ByteBuffer start = file.read(address, 12);
        boolean early = !Hdf5Bytes.startsWith(start, "OHDR\2");
        int flags = early ? 0 : start.get(5);
        if (early && start.get(0) != 1) {
            throw new BadInput("is damaged: there is no HDF5 object at byte " + address);
        } else if (early) {
            addMessages(file.read(address + 16, start.getInt(8)), true, flags);
        } else {
            // Four times, and two limits on the attributes, may come before the length.
            int prefix = 6 + ((flags & 0x20) != 0 ? 16 : 0) + ((flags & 0x10) != 0 ? 4 : 0);
            int width = 1 << (flags & 3);
            long bytes = unsigned(file.read(address + prefix, width), width);
            addMessages(skip(file.checked(address, prefix + width + bytes), prefix + width), false, flags);
        }
        Set<Long> seen = new HashSet<>();
        long room = file.size();
        for (int i = 0; i < messages.size(); i++) {
            if (messages.get(i).kind == CONTINUATION) {
                ByteBuffer pointer = messages.get(i).data();
                long at = file.address(pointer);
                long bytes = file.length(pointer);
                file.checkWithin(at, bytes);
                room -= bytes;
                if (!seen.add(at) || room < 0) {
                    throw new BadInput("is damaged: an HDF5 object's header runs in a circle");
                }
                addMessages(
                        early ? file.read(at, bytes) : skip(file.checked(at, bytes - CHECKSUM_BYTES), 4), early, flags);
            }
        }
    }

    long address() {
        return address;
    }

    boolean isDataset() {
        return has(LAYOUT);
    }

    boolean isGroup() {
        return has(SYMBOL_TABLE) || has(LINK_INDEX);
    }

    boolean has(int kind) {
        return ofKind(kind).findAny().isPresent();
    }

    /** The first of this kind. That of a named (committed) type is fetched from it. */
    Optional<ByteBuffer> message(int kind) {
        return ofKind(kind).findFirst().map(message -> message.shared ? shared(message) : message.data());
    }

    /** A group's link messages. */
    Stream<ByteBuffer> links() {
        // A link's record is the hash of its name, and then its place in the heap.
        return Stream.concat(ofKind(LINK).map(Message::data), indexed(LINK_INDEX, Long.BYTES, 4, 7).stream());
    }

    /**
     * The bytes of an attribute's value.
     *
     * @param indexed whether to look also in the heap that an object of many attributes has
     */
    Optional<ByteBuffer> attribute(String name, boolean indexed) {
        List<ByteBuffer> all = new ArrayList<>(indexed ? indexed(ATTRIBUTE_INDEX, Short.BYTES, 0, 8) : List.of());
        ofKind(ATTRIBUTE).filter(message -> !message.shared).forEach(message -> all.add(message.data()));
        for (ByteBuffer data : all) {
            int version = data.get();
            int nameBytes = skip(data, 1).getChar();
            int typeBytes = data.getChar();
            int shapeBytes = data.getChar();
            skip(data, version >= 3 ? 1 : 0);
            if (Hdf5Bytes.text(take(data, version == 1 ? padded(nameBytes) : nameBytes))
                    .equals(name)) {
                int bytes = data.getInt(data.position() + 4);
                skip(data, version == 1 ? padded(typeBytes) + padded(shapeBytes) : typeBytes + shapeBytes);
                return Optional.of(take(data, Math.max(0, Math.min(bytes, data.remaining()))));
            }
        }
        return Optional.empty();
    }

    /** The messages that have moved from the header to a heap. */
    private List<ByteBuffer> indexed(int kind, int counterBytes, int idOffset, int idBytes) {
        List<ByteBuffer> found = new ArrayList<>();
        message(kind).ifPresent(index -> {
            boolean counted = (skip(index, 1).get() & 1) != 0;
            long heapAddress = file.address(skip(index, counted ? counterBytes : 0));
            if (heapAddress != UNDEFINED) {
                Hdf5Heap heap = new Hdf5Heap(file, heapAddress);
                new Hdf5Tree(file, file.address(index))
                        .forEachRecord(record -> found.add(heap.object(take(skip(record, idOffset), idBytes))));
            }
        });
        return found;
    }

    private ByteBuffer shared(Message pointer) {
        ByteBuffer data = pointer.data();
        int version = data.get();
        boolean inTable = data.get() == 1 && version >= 3;
        if (inTable) {
            throw file.unreadable("HDF5's table of shared messages");
        }
        return new Hdf5Object(file, file.address(skip(data, version == 1 ? 6 + file.lengthBytes() : 0)))
                .ofKind(pointer.kind)
                .findFirst()
                .orElseThrow()
                .data();
    }

    private Stream<Message> ofKind(int kind) {
        return messages.stream().filter(message -> message.kind == kind);
    }

    /** @param early of version 1, which has wider fields and no checksum */
    private void addMessages(ByteBuffer block, boolean early, int headerFlags) {
        int prefix = early ? 8 : (headerFlags & 4) != 0 ? 6 : 4;
        while (block.remaining() >= prefix + (early ? 0 : CHECKSUM_BYTES)) {
            ByteBuffer head = take(block, prefix);
            int kind = (int) unsigned(head, early ? 2 : 1);
            int bytes = head.getChar();
            ByteBuffer data = take(block, bytes);
            if (kind != PADDING) {
                messages.add(new Message(kind, (head.get() & SHARED) != 0, data));
            }
        }
    }
}
