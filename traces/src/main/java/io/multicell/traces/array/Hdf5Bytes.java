package io.multicell.traces.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import io.multicell.input.BadInput;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** An HDF5 file's bytes, and the fields of which its structures are made. All are little-endian. */
record Hdf5Bytes(HdfBackingStorage storage) {
    /** Of an address, and of an axis with no limit. */
    static final long UNDEFINED = -1;

    /** An index's structure starts with its signature, its version and the kind of its entries. */
    static final int PREFIX_BYTES = 6;

    static final int CHECKSUM_BYTES = 4;

    static BadInput unreadable(String feature) {
        return new BadInput("uses " + feature + ", which cannot be read; " + Hdf5.SAVE_PLAINLY);
    }

    int addressBytes() {
        return storage.getSizeOfOffsets();
    }

    int lengthBytes() {
        return storage.getSizeOfLengths();
    }

    ByteBuffer read(long address, long bytes) {
        if (address < 0 || bytes < 0 || bytes > storage.size() - storage.getUserBlockSize() - address) {
            throw new BadInput("is damaged or cut short: a part of it lies past the end of the file");
        }
        return storage.readBufferFromAddress(address, ArrayFile.checkBytes((double) bytes))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    /** So many bytes, and the checksum after them. */
    ByteBuffer checked(long address, long bytes) {
        ByteBuffer data = read(address, bytes + CHECKSUM_BYTES);
        ChecksumUtils.validateChecksum(data.duplicate().order(ByteOrder.LITTLE_ENDIAN));
        return data;
    }

    /** Positioned after its prefix. */
    ByteBuffer structure(String signature, long address, long bytes) {
        ByteBuffer data = checked(address, PREFIX_BYTES + bytes);
        if (!startsWith(data, signature + "\0")) {
            throw unreadable("an HDF5 index without a block " + signature + " of version 0");
        }
        return skip(data, PREFIX_BYTES);
    }

    long address(ByteBuffer data) {
        return orUndefined(data, addressBytes());
    }

    long length(ByteBuffer data) {
        return orUndefined(data, lengthBytes());
    }

    static boolean startsWith(ByteBuffer data, String signature) {
        return ISO_8859_1.decode(data.slice(0, signature.length())).toString().equals(signature);
    }

    static long unsigned(ByteBuffer data, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= Byte.toUnsignedLong(data.get()) << (Byte.SIZE * i);
        }
        return value;
    }

    /** Up to a zero byte, which is passed, or to the end. */
    static String text(ByteBuffer data) {
        int start = data.position();
        int length = 0;
        while (data.hasRemaining() && data.get() != 0) {
            length++;
        }
        return UTF_8.decode(data.slice(start, length)).toString();
    }

    /** The next bytes, as a buffer of their own. */
    static ByteBuffer take(ByteBuffer data, int bytes) {
        ByteBuffer part = data.slice(data.position(), bytes).order(ByteOrder.LITTLE_ENDIAN);
        skip(data, bytes);
        return part;
    }

    static ByteBuffer skip(ByteBuffer data, int bytes) {
        return data.position(data.position() + bytes);
    }

    /** Early versions of the format pad fields to a multiple of 8 bytes. */
    static int padded(int bytes) {
        return (bytes + 7) & -8;
    }

    static int bytesFor(long number) {
        return (Long.SIZE - 1 - Long.numberOfLeadingZeros(number)) / Byte.SIZE + 1;
    }

    private static long orUndefined(ByteBuffer data, int bytes) {
        long value = unsigned(data, bytes);
        return Long.bitCount(value) == Byte.SIZE * bytes ? UNDEFINED : value;
    }
}
