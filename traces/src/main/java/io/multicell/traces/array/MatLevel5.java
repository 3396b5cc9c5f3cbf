package io.multicell.traces.array;

import io.multicell.input.BadInput;
import io.multicell.traces.array.FileContent.Struct;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * MATLAB's level 5 format, which {@code save} and {@code scipy.io.savemat} write: a header, then an element for each
 * variable, which may be compressed. A variable is unpacked only when it is asked for.
 */
public final class MatLevel5 {
    private static final int HEADER_BYTES = 128;

    /** Room for a variable's class, shape and name. */
    private static final int START_BYTES = 1024;

    private static final int COMPRESSED = 15;

    /** The most that deflate can achieve. */
    private static final int MAX_COMPRESSION = 1032;

    private static final int BUFFER_BYTES = 1 << 16;

    private final FileChannel channel;
    private final ByteOrder order;

    private MatLevel5(FileChannel channel, ByteOrder order) {
        this.channel = channel;
        this.order = order;
    }

    public static ArrayFile open(Path file, ByteOrder order) throws IOException {
        FileChannel channel = FileChannel.open(file);
        try {
            return new ArrayFile(new MatLevel5(channel, order).variables(), channel);
        } catch (IOException | RuntimeException error) {
            channel.close();
            throw error;
        }
    }

    private Struct variables() throws IOException {
        Map<String, Supplier<FileContent>> variables = new LinkedHashMap<>();
        for (long next = HEADER_BYTES; next < channel.size(); ) {
            long start = next;
            next += MatElement.TAG_BYTES
                    + Integer.toUnsignedLong(tag(from(start)).getInt(Integer.BYTES));
            if (next > channel.size()) {
                throw new BadInput("is cut short: at least " + (next - channel.size()) + " bytes are missing");
            }
            MatElement head = unpack(start, false);
            // The one without a name holds the insides of strings, tables and other objects.
            if (!head.name().isEmpty()) {
                variables.put(head.name(), () -> content(start, head));
            }
        }
        return new Struct(variables);
    }

    private FileContent content(long start, MatElement head) {
        try {
            return head.hasElements()
                    ? unpack(start, true).content()
                    : head.array(action -> action.accept(unpack(start, true).numbers()));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** The variable that starts here: all of it, or enough to tell what it is. */
    private MatElement unpack(long start, boolean whole) throws IOException {
        InputStream in = from(start);
        ByteBuffer tag = tag(in);
        long storedBytes = Integer.toUnsignedLong(tag.getInt(Integer.BYTES));
        boolean compressed = tag.getInt(0) == COMPRESSED;
        Inflater inflater = new Inflater();
        try {
            if (compressed) {
                in = new InflaterInputStream(in, inflater, BUFFER_BYTES);
                tag = tag(in);
            }
            long bytes = Integer.toUnsignedLong(tag.getInt(Integer.BYTES));
            if (tag.getInt(0) != MatElement.MATRIX || bytes > storedBytes * MAX_COMPRESSION) {
                throw new IOException("no variable at byte " + start);
            }
            byte[] data = new byte[ArrayFile.checkBytes((double) (whole ? bytes : Math.min(bytes, START_BYTES)))];
            int read = fill(in, data);
            // Only the end of the stream has its checksum.
            if (whole && compressed && in.skip(BUFFER_BYTES) == BUFFER_BYTES) {
                throw new IOException("the variable at byte " + start + " has the wrong length");
            }
            return new MatElement(ByteBuffer.wrap(data, 0, read).slice().order(order));
        } finally {
            inflater.end();
        }
    }

    /** In pieces, since a channel copies each read through a buffer of that size. */
    private static int fill(InputStream in, byte[] data) throws IOException {
        int filled = 0;
        for (int read = 1; read > 0; filled += read) {
            read = in.readNBytes(data, filled, Math.min(BUFFER_BYTES, data.length - filled));
        }
        return filled;
    }

    private InputStream from(long position) throws IOException {
        return Channels.newInputStream(channel.position(position));
    }

    private ByteBuffer tag(InputStream in) throws IOException {
        byte[] tag = in.readNBytes(MatElement.TAG_BYTES);
        if (tag.length < MatElement.TAG_BYTES) {
            throw new EOFException("it ends within a variable");
        }
        return ByteBuffer.wrap(tag).order(order);
    }
}
