package io.multicell.traces.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.multicell.input.Names;
import io.multicell.traces.array.FileContent.Floats;
import io.multicell.traces.array.FileContent.Struct;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One array of a level 5 file, read where it lies, since a ray tracer's grid has millions. It is a row of fields, each
 * with a tag of its type and size: flags, shape, name, and then what its class calls for.
 */
final class MatElement {
    static final int TAG_BYTES = 8;

    /** The type of a field that is itself an array. */
    static final int MATRIX = 14;

    /** By their number in the flags. */
    private static final List<String> CLASSES = List.of(
            "",
            "cell",
            "struct",
            "a MATLAB object",
            Unusable.TEXT,
            "a sparse matrix",
            "double",
            "single",
            "int8",
            "uint8",
            "int16",
            "uint16",
            "int32",
            "uint32",
            "int64",
            "uint64",
            "a function handle");

    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int DOUBLE = 6;
    private static final int SINGLE = 7;

    /** Strings, tables and the like. They have no shape, and the name of their class comes after their own. */
    private static final int OPAQUE = 17;

    private static final int COMPLEX_FLAG = 0x800;

    private final ByteBuffer data;
    private final int flags;
    private final int[] shape;
    private final int nameAt;

    /** @param data without the array's own tag */
    MatElement(ByteBuffer data) {
        this(data, 0, data.limit());
    }

    private MatElement(ByteBuffer data, int start, int bytes) {
        this.data = data;
        // An empty element of a cell or struct may have no fields at all.
        flags = bytes == 0 ? DOUBLE : body(start).getInt();
        if (bytes == 0 || kind() == OPAQUE) {
            shape = new int[bytes == 0 ? 2 : 0];
            nameAt = bytes == 0 ? start : after(start);
        } else {
            ByteBuffer lengths = body(after(start));
            shape = new int[lengths.remaining() / Integer.BYTES];
            Arrays.setAll(shape, axis -> Math.toIntExact(Integer.toUnsignedLong(lengths.getInt())));
            nameAt = after(after(start));
        }
    }

    String name() {
        return text(body(nameAt));
    }

    boolean hasElements() {
        return kind() == CELL || kind() == STRUCT;
    }

    FileContent content() {
        if (kind() == CELL) {
            int[] starts = starts(after(nameAt), Block.entries(shape));
            return new CellArray(shape, false, i -> element(starts[i]));
        }
        return kind() == STRUCT ? structs() : array(action -> action.accept(numbers()));
    }

    /** Of a class that has no elements. */
    FileContent array(Block.Source numbers) {
        if (kind() == DOUBLE || kind() == SINGLE) {
            return new Floats(shape, kind() == DOUBLE ? Double.BYTES : Float.BYTES, isComplex(), true, numbers);
        } else if (kind() == OPAQUE) {
            return new Unusable("a MATLAB " + Names.shorten(text(body(after(after(nameAt))))));
        }
        return new Unusable(shape, kind() > 0 && kind() < CLASSES.size() ? CLASSES.get(kind()) : "a MATLAB object");
    }

    Block numbers() {
        int re = after(nameAt);
        return Block.whole(shape, true, values(re), isComplex() ? values(after(re)) : null);
    }

    private FileContent structs() {
        int width = body(after(nameAt)).getInt();
        int namesAt = after(after(nameAt));
        ByteBuffer padded = body(namesAt);
        List<String> names = IntStream.range(0, width == 0 ? 0 : padded.limit() / width)
                .mapToObj(field -> text(padded.slice(field * width, width)))
                .toList();
        if (names.isEmpty()) {
            return new Unusable(shape, "a struct with no fields");
        }
        int[] starts = starts(after(namesAt), Block.entries(shape) * names.size());
        return new CellArray(shape, true, i -> {
            Map<String, Supplier<FileContent>> fields = new LinkedHashMap<>();
            for (int field = 0; field < names.size(); field++) {
                int start = starts[i * names.size() + field];
                fields.put(names.get(field), () -> element(start));
            }
            return new Struct(fields);
        });
    }

    private int[] starts(int first, double count) {
        if (count * TAG_BYTES > data.limit() - first) {
            throw new IllegalArgumentException("a cell or struct array lacks elements");
        }
        int[] starts = new int[(int) count];
        Arrays.setAll(starts, i -> i == 0 ? first : after(starts[i - 1]));
        return starts;
    }

    private FileContent element(int at) {
        if (type(at) != MATRIX) {
            throw new IllegalArgumentException("an element of a cell or struct array is not an array");
        }
        return new MatElement(data, at + TAG_BYTES, size(at)).content();
    }

    /** MATLAB stores whole numbers in the smallest type that holds them, whatever the array's class. */
    private IntToDoubleFunction values(int at) {
        ByteBuffer stored = body(at);
        return switch (type(at)) {
            case 1 -> sized(stored, 1, stored::get);
            case 2 -> sized(stored, 1, i -> Byte.toUnsignedInt(stored.get(i)));
            case 3 -> sized(stored, 2, stored::getShort);
            case 4 -> sized(stored, 2, stored::getChar);
            case 5 -> sized(stored, 4, stored::getInt);
            case 6 -> sized(stored, 4, i -> (double) Integer.toUnsignedLong(stored.getInt(i)));
            case 7 -> sized(stored, 4, stored::getFloat);
            case 9 -> sized(stored, 8, stored::getDouble);
            case 12 -> sized(stored, 8, i -> (double) stored.getLong(i));
            default -> throw new IllegalArgumentException("numbers of type " + type(at));
        };
    }

    private IntToDoubleFunction sized(ByteBuffer stored, int bytes, IntToDoubleFunction byOffset) {
        if (stored.limit() != Block.entries(shape) * bytes) {
            throw new IllegalArgumentException("an array's numbers do not fill its shape");
        }
        return i -> byOffset.applyAsDouble(i * bytes);
    }

    private int kind() {
        return flags & 0xFF;
    }

    private boolean isComplex() {
        return (flags & COMPLEX_FLAG) != 0;
    }

    /** A field of up to four bytes shares its tag's eight, and has its size in the upper half of the first word. */
    private boolean isSmall(int at) {
        return data.getInt(at) >>> Short.SIZE != 0;
    }

    private int type(int at) {
        return data.getInt(at) & 0xFFFF;
    }

    private int size(int at) {
        return isSmall(at)
                ? data.getInt(at) >>> Short.SIZE
                : Math.toIntExact(Integer.toUnsignedLong(data.getInt(at + Integer.BYTES)));
    }

    private ByteBuffer body(int at) {
        return data.slice(at + (isSmall(at) ? Integer.BYTES : TAG_BYTES), size(at))
                .order(data.order());
    }

    /** Fields are padded to a multiple of eight bytes. */
    private int after(int at) {
        return Math.toIntExact(at + TAG_BYTES + (isSmall(at) ? 0 : (size(at) + 7L) / TAG_BYTES * TAG_BYTES));
    }

    private static String text(ByteBuffer bytes) {
        String text = ISO_8859_1.decode(bytes).toString();
        return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
    }
}
