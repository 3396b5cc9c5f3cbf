package io.multicell.proto.codec;

import com.google.protobuf.ByteString;
import java.util.Arrays;

/** Packs a payload, most significant bit first. Its count is what the meters record as payload bits. */
public final class BitWriter {
    private byte[] bytes = new byte[256];
    private int size;
    /** Its lowest bits do not yet fill a byte. */
    private long window;

    private int held;

    /** Appends the low {@code width} bits of a value. */
    public void write(long value, int width) {
        if (width > Integer.SIZE) {
            write(value >>> Integer.SIZE, width - Integer.SIZE);
            write(value, Integer.SIZE);
            return;
        }
        if (size + Long.BYTES > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        window = window << width | (value & ((1L << width) - 1));
        for (held += width; held >= Byte.SIZE; held -= Byte.SIZE) {
            bytes[size++] = (byte) (window >>> (held - Byte.SIZE));
        }
    }

    public int bits() {
        return Byte.SIZE * size + held;
    }

    /** The payload, padded with zeros to a whole byte. */
    public ByteString toBytes() {
        bytes[size] = (byte) (window << (Byte.SIZE - held));
        return ByteString.copyFrom(bytes, 0, held == 0 ? size : size + 1);
    }
}
