package io.multicell.scenario.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's .npy format, versions 1 to 3: a header that is a Python dictionary, then the raw numbers. */
public final class Npy {
    static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_HEADER_BYTES = 65_535;
    private static final int ALIGNMENT = 64;
    private static final Pattern FLOATS = Pattern.compile("[<>](c8|c16|f4|f8)");

    private Npy() {}

    /** @param type as NumPy spells it, such as {@code <c16} */
    record Header(String type, boolean fortranOrder, int[] shape) {
        boolean complex() {
            return type.startsWith("c", 1);
        }
    }

    /** As complex128 in C order, which {@code numpy.load} reads. */
    public static void write(Trace trace, Path file) throws IOException {
        String header = "{'descr': '<c16', 'fortran_order': False, 'shape': ("
                + (trace.drops() > 1 ? trace.drops() + ", " : "") + trace.frames() + ", " + trace.cells() + ", "
                + trace.users() + ", " + trace.antennas() + "), }";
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

    static StoredArray read(InputStream in) throws IOException {
        Header header = header(in);
        if (!FLOATS.matcher(header.type).matches()) {
            throw new BadInput("holds " + (header.type.equals("|O") ? "Python objects" : Names.quote(header.type))
                    + "; save one array of complex64 or complex128");
        }
        int entryBytes = Integer.parseInt(header.type.substring(2));
        double bytes = Arrays.stream(header.shape).asDoubleStream().reduce(entryBytes, (a, b) -> a * b);
        StoredArray.checkBytes(bytes);
        ByteBuffer data = take(in, (int) bytes);
        if (in.read() >= 0) {
            throw new BadInput("has more data after its array, as when several are saved to one open file");
        }
        data.order(header.type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int partBytes = header.complex() ? entryBytes / 2 : entryBytes;
        return new StoredArray(
                header.shape,
                header.fortranOrder,
                false,
                StoredArray.floats(data, entryBytes, partBytes, 0),
                header.complex() ? StoredArray.floats(data, entryBytes, partBytes, partBytes) : null);
    }

    static Header header(InputStream in) throws IOException {
        byte[] start = take(in, MAGIC.length() + 2).array();
        int version = start[MAGIC.length()];
        if (!new String(start, ISO_8859_1).startsWith(MAGIC) || version < 1 || version > 3) {
            throw new BadInput("is not a .npy array of version 1, 2 or 3");
        }
        int length = version == 1 ? take(in, 2).getChar() : take(in, 4).getInt();
        if (length < 0 || length > MAX_HEADER_BYTES) {
            throw new BadInput("its .npy header is longer than the limit of " + MAX_HEADER_BYTES + " bytes");
        }
        String text = new String(take(in, length).array(), ISO_8859_1)
                .replaceAll("\\s", "")
                .replace('"', '\'');
        String type = field(text, "descr", "('[^']*'|\\[)").replace("'", "").replace("[", "records");
        // Python 2 wrote long integers with an L.
        int[] shape = Pattern.compile("L?,|L$")
                .splitAsStream(field(text, "shape", "\\(((?:\\d{1,9}L?(?:,|(?=\\)))){0,64})\\)"))
                .filter(digits -> !digits.isEmpty())
                .mapToInt(Integer::parseInt)
                .toArray();
        return new Header(type, field(text, "fortran_order", "(True|False)").equals("True"), shape);
    }

    private static String field(String header, String key, String valuePattern) {
        Matcher field = Pattern.compile("'" + key + "':" + valuePattern).matcher(header);
        if (!field.find()) {
            throw new BadInput("its .npy header has no usable " + key);
        }
        return field.group(1);
    }

    private static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new BadInput("is cut short: at least " + (count - bytes.length) + " bytes are missing");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
