package io.multicell.traces.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.array.FileContent.Floats;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NumPy's .npy format, versions 1 to 3: a header that is a Python dictionary, then the raw numbers. */
public final class NpyArray {
    public static final String MAGIC = "\u0093NUMPY";
    private static final int MAX_HEADER_BYTES = 65_535;
    private static final Pattern FLOATS = Pattern.compile("[<>](c8|c16|f4|f8)");
    private static final Pattern SIZED = Pattern.compile("[<>|]([iufc])(\\d{1,2})");
    private static final Map<String, String> KINDS = Map.of("i", "int", "u", "uint", "f", "float", "c", "complex");

    private NpyArray() {}

    interface Opener {
        InputStream open() throws IOException;
    }

    /** @param type as NumPy spells it, such as {@code <c16} */
    private record Header(String type, boolean fortranOrder, int[] shape) {}

    public static ArrayFile open(Path file) throws IOException {
        return new ArrayFile(content(() -> Files.newInputStream(file), Files.size(file)), () -> {});
    }

    /** @param bytes of the whole stream */
    static FileContent content(Opener stream, long bytes) throws IOException {
        Header header;
        try (InputStream in = stream.open()) {
            header = header(in);
        }
        if (!FLOATS.matcher(header.type).matches()) {
            return new Unusable(header.shape, typeName(header.type), advice(header.type));
        }
        boolean complex = header.type.charAt(1) == 'c';
        int entryBytes = Integer.parseInt(header.type.substring(2));
        if (Block.entries(header.shape) * entryBytes > bytes) {
            throw new BadInput("is cut short: it has too few bytes for the shape " + Variable.text(header.shape));
        }
        int partBytes = complex ? entryBytes / 2 : entryBytes;
        ByteOrder order = header.type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        EntryFormat format = new EntryFormat(
                entryBytes,
                new EntryFormat.Part(0, partBytes, order),
                complex ? new EntryFormat.Part(partBytes, partBytes, order) : null);
        return new Floats(header.shape, partBytes, complex, false, action -> read(stream, header, format, action));
    }

    private static void read(Opener stream, Header header, EntryFormat format, Consumer<Block> action)
            throws IOException {
        try (InputStream in = stream.open()) {
            header(in);
            format.forEachBlock(
                    header.fortranOrder ? Block.reversed(header.shape) : header.shape,
                    (offset, count) -> take(in, count),
                    block -> action.accept(header.fortranOrder ? block.reversed() : block));
            if (in.read() >= 0) {
                throw new BadInput("has more data after its array, as when several are saved to one open file");
            }
        }
    }

    private static String typeName(String type) {
        Matcher sized = SIZED.matcher(type);
        if (sized.matches()) {
            return KINDS.get(sized.group(1)) + Byte.SIZE * Integer.parseInt(sized.group(2));
        } else if (type.matches(".[SU]\\d*")) {
            return Unusable.TEXT;
        }
        return Map.of("|O", "Python objects", "|b1", "booleans", "records", "records")
                .getOrDefault(type, Names.quote(type));
    }

    /** Real numbers stay real, since an axis may hold the two parts. */
    private static String advice(String type) {
        if (type.equals("records")) {
            return Unusable.JOIN_FIELDS;
        }
        return "load it as h, and save it with numpy.save('plain.npy', "
                + (type.equals("|O")
                        ? "numpy.array(h.tolist())"
                        : type.matches(".[iufb].*") ? "h.astype(float)" : "h.astype(complex)")
                + ")";
    }

    private static Header header(InputStream in) throws IOException {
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
        byte[] bytes = new byte[count];
        int read = in.readNBytes(bytes, 0, count);
        if (read < count) {
            throw new BadInput("is cut short: at least " + (count - read) + " bytes are missing");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
