package io.multicell.proto.codec;

import com.google.protobuf.ByteString;
import java.util.function.Function;

/** Unpacks what a {@link BitWriter} packed. */
public final class BitReader {
    private final byte[] bytes;
    private final boolean endless;
    private int next;
    /** Its lowest bits have been taken from the bytes and not yet read. */
    private long window;

    private int held;

    private BitReader(ByteString bytes, boolean endless) {
        this.bytes = bytes.toByteArray();
        this.endless = endless;
    }

    /** Decodes a payload, which must be exactly as long as the decoder expects. */
    public static <T> T decode(ByteString payload, Function<BitReader, T> decoder) {
        BitReader in = new BitReader(payload, false);
        T value = decoder.apply(in);
        if (in.next != in.bytes.length) {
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
        if (width > Integer.SIZE) {
            return read(width - Integer.SIZE) << Integer.SIZE | read(Integer.SIZE);
        }
        for (; held < width; held += Byte.SIZE) {
            if (next == bytes.length) {
                throw new MalformedMessage("the payload is too short");
            }
            window = window << Byte.SIZE | (bytes[next++] & 0xff);
        }
        held -= width;
        return window >>> held & ((1L << width) - 1);
    }
}
