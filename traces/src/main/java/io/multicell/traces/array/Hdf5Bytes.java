package io.multicell.traces.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import io.multicell.input.BadInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** An HDF5 file's bytes, and the fields of which its structures are made. All are little-endian. */
final class Hdf5Bytes {
    /** Of an address, and of an axis with no limit. */
    static final long UNDEFINED = -1;

    /** An index's structure starts with its signature, its version and the kind of its entries. */
    static final int PREFIX_BYTES = 6;

    static final int CHECKSUM_BYTES = 4;

    private static final int NEWEST_SUPERBLOCK = 3;

    private final Path path;
    private final FileChannel channel;

    /** Where the superblock is. Addresses count from there, even if the user's block was put in front later. */
    private final long start;

    private final long size;
    private final int addressBytes;
    private final int lengthBytes;
    private final long root;

    Hdf5Bytes(Path path, FileChannel channel, long start) throws IOException {
        this.path = path;
        this.channel = channel;
        this.start = start;
        size = channel.size() - start;
        ByteBuffer superblock = read(0, 16);
        int version = Byte.toUnsignedInt(superblock.get(8));
        if (version > NEWEST_SUPERBLOCK) {
            throw unreadable("a superblock of a later HDF5 (version " + version + ")");
        }
        boolean early = version < 2;
        addressBytes = Byte.toUnsignedInt(superblock.get(early ? 13 : 9));
        lengthBytes = Byte.toUnsignedInt(superblock.get(early ? 14 : 10));
        if (Math.min(addressBytes, lengthBytes) < Short.BYTES || Math.max(addressBytes, lengthBytes) > Long.BYTES) {
            throw unreadable("addresses of " + addressBytes + " bytes and lengths of " + lengthBytes);
        }
        root = address(
                early
                        ? read(24 + 4L * version + 4L * addressBytes + lengthBytes, addressBytes)
                        : skip(checked(0, 12 + 4L * addressBytes), 12 + 3 * addressBytes));
    }

    /** For a feature that may hide even the channel's name. */
    BadInput unreadable(String feature) {
        return new BadInput("uses " + feature + ", which cannot be read; with your array's name in place of /H, "
                + new PlainCopy(path, "/H", false).advice());
    }

    Path path() {
        return path;
    }

    /** The top group's address. */
    long root() {
        return root;
    }

    /** No address is past it. */
    long size() {
        return size;
    }

    int addressBytes() {
        return addressBytes;
    }

    int lengthBytes() {
        return lengthBytes;
    }

    /** Refuses a part that the file cannot hold, before anything is allocated for it. */
    void checkWithin(long address, long bytes) {
        if (address < 0 || bytes < 0 || bytes > size - address) {
            throw new BadInput("is damaged or cut short: a part of it lies past the end of the file");
        }
    }

    ByteBuffer read(long address, long bytes) {
        checkWithin(address, bytes);
        ByteBuffer data = ByteBuffer.allocate(ArrayFile.checkBytes((double) bytes));
        try {
            while (data.hasRemaining()) {
                if (channel.read(data, start + address + data.position()) < 0) {
                    throw new EOFException("it shrank while it was read");
                }
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
        return data.flip().order(ByteOrder.LITTLE_ENDIAN);
    }

    /** An early structure, which has no checksum, and so many bytes after its signature. Positioned at these. */
    ByteBuffer signed(String signature, long address, long bytes) {
        ByteBuffer data = read(address, signature.length() + bytes);
        if (!startsWith(data, signature)) {
            throw new BadInput("is damaged: there is no HDF5 block " + signature + " at byte " + (start + address));
        }
        return skip(data, signature.length());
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
