package io.multicell.plugins;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values that cross the pipe to Python, as in _wire.py. A message is its length and one value. A value is a letter
 * and then its content, little-endian. An array of doubles is its rank, its shape and its entries.
 */
final class PipeCodec {
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(LITTLE_ENDIAN);

    void write(OutputStream pipe, List<?> message) throws IOException {
        buffer.clear().putInt(0);
        put(message);
        pipe.write(buffer.putInt(0, buffer.position() - Integer.BYTES).array(), 0, buffer.position());
        pipe.flush();
    }

    static List<?> read(InputStream pipe) throws IOException {
        return list(take(pipe, take(pipe, Integer.BYTES).getInt()).position(1));
    }

    private void put(Object value) {
        if (value instanceof Boolean flag) {
            start(flag ? 'T' : 'F', 0);
        } else if (value instanceof Double real) {
            start('R', Double.BYTES).putDouble(real);
        } else if (value instanceof Number whole) {
            start('I', Long.BYTES).putLong(whole.longValue());
        } else if (value instanceof String text) {
            putBytes('S', text.getBytes(UTF_8));
        } else if (value instanceof byte[] bytes) {
            putBytes('B', bytes);
        } else if (value instanceof List<?> list) {
            start('L', Integer.BYTES).putInt(list.size());
            list.forEach(this::put);
        } else if (value instanceof Map<?, ?> map) {
            start('M', Integer.BYTES).putInt(2 * map.size());
            map.forEach((key, entry) -> List.of(key, entry).forEach(this::put));
        } else {
            putArray(value);
        }
    }

    private void putBytes(char letter, byte[] bytes) {
        start(letter, Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    }

    private void putArray(Object array) {
        List<Integer> shape = new ArrayList<>();
        Object first = array;
        while (first instanceof Object[] rows && rows.length > 0) {
            shape.add(rows.length);
            first = rows[0];
        }
        shape.add(Array.getLength(first));
        int entries = shape.stream().reduce(1, Math::multiplyExact);
        start('A', Integer.BYTES * (1 + shape.size()) + Double.BYTES * entries).putInt(shape.size());
        shape.forEach(buffer::putInt);
        putEntries(array);
    }

    private void putEntries(Object array) {
        if (array instanceof double[] row) {
            for (double entry : row) {
                buffer.putDouble(entry);
            }
        } else {
            for (Object row : (Object[]) array) {
                putEntries(row);
            }
        }
    }

    /** Writes the letter, and makes room for what follows. */
    private ByteBuffer start(char letter, int bytes) {
        if (buffer.remaining() <= bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes)
                    .order(LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
        return buffer.put((byte) letter);
    }

    private static ByteBuffer take(InputStream pipe, int length) throws IOException {
        byte[] bytes = pipe.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    }

    private static @Nullable Object value(ByteBuffer in) throws IOException {
        return switch (in.get()) {
            case 'N' -> null;
            case 'T' -> true;
            case 'F' -> false;
            case 'I' -> in.getLong();
            case 'R' -> in.getDouble();
            case 'S' -> new String(bytes(in), UTF_8);
            case 'B' -> bytes(in);
            case 'L' -> list(in);
            case 'A' -> array(in);
            default -> throw new IOException("an unknown kind of value");
        };
    }

    private static byte[] bytes(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }

    private static List<?> list(ByteBuffer in) throws IOException {
        List<@Nullable Object> items = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            items.add(value(in));
        }
        return items;
    }

    private static Object array(ByteBuffer in) {
        int[] shape = new int[in.getInt()];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = in.getInt();
        }
        Object array = Array.newInstance(double.class, shape);
        fill(array, in);
        return array;
    }

    private static void fill(Object array, ByteBuffer in) {
        if (array instanceof double[] row) {
            for (int i = 0; i < row.length; i++) {
                row[i] = in.getDouble();
            }
        } else {
            for (Object row : (Object[]) array) {
                fill(row, in);
            }
        }
    }
}
