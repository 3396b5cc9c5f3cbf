package io.multicell.proto.codec;

import com.google.protobuf.ByteString;
import java.util.function.Function;

/** Unpacks what a {@link BitWriter} packed. */
public final class BitReader {
    private final ByteString bytes;
    private final boolean endless;
    private long position;

    private BitReader(ByteString bytes, boolean endless) {
        this.bytes = bytes;
        this.endless = endless;
    }

    /** Decodes a payload, which must be exactly as long as the decoder expects. */
    public static <T> T decode(ByteString payload, Function<BitReader, T> decoder) {
        BitReader in = new BitReader(payload, false);
        T value = decoder.apply(in);
        if ((in.position + 7) / 8 != payload.size()) {
            throw new MalformedMessage("the payload is too long");
        }
        return value;
    }

    /** Zeros without end. Every codec accepts them, which gives a specimen of any payload to measure. */
    public static BitReader zeros() {
        return new BitReader(ByteString.EMPTY, true);
    }

    public long read(int width) {
        if (endless) {
            return 0;
        }
        if (position + width > 8L * bytes.size()) {
            throw new MalformedMessage("the payload is too short");
        }
        long value = 0;
        for (int left = width; left > 0; ) {
            int room = (int) (8 - position % 8);
            int take = Math.min(room, left);
            value = (value << take) | ((bytes.byteAt((int) (position / 8)) >> (room - take)) & ((1 << take) - 1));
            left -= take;
            position += take;
        }
        return value;
    }
}
