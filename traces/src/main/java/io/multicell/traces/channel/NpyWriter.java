package io.multicell.traces.channel;

import static io.multicell.traces.array.NpyArray.MAGIC;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Writes a trace in NumPy's .npy format. */
public final class NpyWriter {
    private static final int ALIGNMENT = 64;

    private NpyWriter() {}

    /** As complex128 in C order, which {@code numpy.load} reads. */
    public static void write(Trace trace, Path file) throws IOException {
        String header = "{'descr': '<c16', 'fortran_order': False, 'shape': ("
                + trace.shape().values().stream().map(String::valueOf).collect(Collectors.joining(", ")) + "), }";
        header += " ".repeat(Math.floorMod(-(MAGIC.length() + 4 + header.length() + 1), ALIGNMENT)) + "\n";
        ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
        block.put(MAGIC.getBytes(ISO_8859_1)).put((byte) 1).put((byte) 0);
        block.putShort((short) header.length()).put(header.getBytes(ISO_8859_1));
        try (OutputStream out = Files.newOutputStream(file)) {
            for (double value : trace.values()) {
                if (!block.hasRemaining()) {
                    out.write(block.array());
                    block.clear();
                }
                block.putDouble(value);
            }
            out.write(block.array(), 0, block.position());
        }
    }
}
