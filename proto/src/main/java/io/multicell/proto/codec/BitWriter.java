package io.multicell.proto.codec;

import com.google.protobuf.ByteString;
import java.util.Arrays;

/** Packs a payload, most significant bit first. Its count is what the meters record as payload bits. */
public final class BitWriter {
    private byte[] bytes = new byte[64];
    private int bits;

    /** Appends the low {@code width} bits of a value. */
    public void write(long value, int width) {
        if (bits + width > 8L * bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        for (int left = width; left > 0; ) {
            int room = 8 - bits % 8;
            int take = Math.min(room, left);
            left -= take;
            bytes[bits / 8] |= (byte) (((value >>> left) & ((1 << take) - 1)) << (room - take));
            bits += take;
        }
    }

    public int bits() {
        return bits;
    }

    /** The payload, padded with zeros to a whole byte. */
    public ByteString toBytes() {
        return ByteString.copyFrom(bytes, 0, (bits + 7) / 8);
    }
}
