package io.multicell.proto.codec;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.multicell.proto.wire.ComplexVector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Interleaved complex vectors as protobuf fields, at full precision. */
public final class WireVectors {
    private WireVectors() {}

    /** As little-endian doubles. */
    public static ByteString pack(double[] a) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * a.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(a);
        return UnsafeByteOperations.unsafeWrap(bytes.array());
    }

    public static double[] unpack(ByteString packed) {
        double[] a = new double[packed.size() / Double.BYTES];
        packed.asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(a);
        return a;
    }

    public static ComplexVector toWire(double[] a) {
        ComplexVector.Builder wire = ComplexVector.newBuilder();
        for (double value : a) {
            wire.addValues(value);
        }
        return wire.build();
    }

    public static double[] fromWire(ComplexVector wire) {
        double[] a = new double[wire.getValuesCount()];
        for (int i = 0; i < a.length; i++) {
            a[i] = wire.getValues(i);
        }
        return a;
    }
}
