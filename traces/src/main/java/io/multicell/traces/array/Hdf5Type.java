package io.multicell.traces.array;

import static io.multicell.traces.array.Hdf5Bytes.skip;
import static io.multicell.traces.array.Hdf5Bytes.unsigned;

import io.multicell.input.BadInput;
import io.multicell.traces.array.EntryFormat.Part;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The type of a dataset's entries, after section IV.A.2.d of the HDF5 File Format Specification.
 *
 * @param name in words that follow "holds"
 * @param format of floats or doubles: alone, as HDF5 2's complex numbers, or as a record of a real and an imaginary part
 * @param dtype of other numbers: the NumPy type, as Python spells it, in which h5py can copy them readably. Otherwise empty.
 */
record Hdf5Type(String name, int bytes, Optional<EntryFormat> format, String dtype) {
    static final String REFERENCES = "references";
    static final String RECORDS = "records";
    static final String ARRAYS = "an array in each entry";

    /** The dtype of HDF5 2's own complex numbers. */
    static final String NATIVE_COMPLEX = "'<c16'";

    private static final String OTHER = "another HDF5 type";

    private static final int INTEGER = 0;
    private static final int FLOAT = 1;
    private static final int TIME = 2;
    private static final int STRING = 3;
    private static final int BIT_FIELD = 4;
    private static final int OPAQUE = 5;
    private static final int RECORD = 6;
    private static final int REFERENCE = 7;
    private static final int ENUMERATION = 8;
    private static final int VARIABLE_LENGTH = 9;
    private static final int ARRAY = 10;
    private static final int COMPLEX = 11;

    private static final int NEWEST_VERSION = 5;

    /** From this version on, nothing is padded. */
    private static final int PACKED_VERSION = 3;

    /** The names that writers give the real and the imaginary part, in lower case, the plainest first. */
    private static final List<List<String>> PARTS = List.of(
            List.of("real", "imag"),
            List.of("real", "imaginary"),
            List.of("re", "im"),
            List.of("r", "i"),
            List.of("i", "q"));

    private static final String DOUBLE = "float";

    private record Member(String name, int offset, Hdf5Type type) {}

    private Hdf5Type(String name, int bytes) {
        this(name, bytes, Optional.empty(), "");
    }

    /** Moves past the type. */
    static Hdf5Type read(ByteBuffer data) {
        int first = Byte.toUnsignedInt(data.get());
        int version = first >> 4;
        int kind = first & 0xF;
        int flags = (int) unsigned(data, 3);
        int bytes = data.getInt();
        if (version > NEWEST_VERSION || kind > COMPLEX) {
            return new Hdf5Type("a type of a later HDF5", bytes);
        }
        return switch (kind) {
            case INTEGER -> {
                skip(data, 4);
                yield new Hdf5Type(
                        ((flags & 8) != 0 ? "int" : "uint") + Byte.SIZE * bytes, bytes, Optional.empty(), DOUBLE);
            }
            case FLOAT -> real(data, flags, bytes);
            case TIME -> skipping(data, 2, OTHER, bytes);
            case STRING -> new Hdf5Type(Unusable.TEXT, bytes);
            case BIT_FIELD -> skipping(data, 4, OTHER, bytes);
            case OPAQUE -> skipping(data, flags & 0xFF, "opaque bytes", bytes);
            case RECORD -> record(data, version, flags & 0xFFFF, bytes);
            case REFERENCE -> new Hdf5Type(REFERENCES, bytes);
            case ENUMERATION -> {
                int valueBytes = read(data).bytes;
                for (int member = 0; member < (flags & 0xFFFF); member++) {
                    memberName(data, version);
                }
                yield skipping(data, (flags & 0xFFFF) * valueBytes, "booleans or named values", bytes);
            }
            case VARIABLE_LENGTH -> {
                read(data);
                yield new Hdf5Type((flags & 0xF) == 1 ? Unusable.TEXT : "lists of varying length", bytes);
            }
            case ARRAY -> {
                int rank = Byte.toUnsignedInt(data.get());
                read(skip(data, version < PACKED_VERSION ? 3 + 8 * rank : 4 * rank));
                yield new Hdf5Type(ARRAYS, bytes);
            }
            default -> complex(read(data), flags, bytes);
        };
    }

    private static Hdf5Type skipping(ByteBuffer data, int properties, String name, int bytes) {
        skip(data, properties);
        return new Hdf5Type(name, bytes);
    }

    private static Hdf5Type real(ByteBuffer data, int flags, int bytes) {
        int firstBit = data.getChar();
        int bits = data.getChar();
        int mantissaBits = skip(data, 3).get();
        int bias = data.getInt();
        boolean vax = (flags & 0x40) != 0;
        boolean single = bytes == Float.BYTES && mantissaBits == 23 && bias == Float.MAX_EXPONENT;
        boolean twice = bytes == Double.BYTES && mantissaBits == 52 && bias == Double.MAX_EXPONENT;
        String name = "float" + Byte.SIZE * bytes;
        if (!(single || twice) || vax || firstBit != 0 || bits != Byte.SIZE * bytes) {
            return new Hdf5Type(
                    bytes == Float.BYTES || bytes == Double.BYTES ? name + " that is not IEEE's" : name,
                    bytes,
                    Optional.empty(),
                    DOUBLE);
        }
        Part part = new Part(0, bytes, (flags & 1) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        return new Hdf5Type(name, bytes, Optional.of(new EntryFormat(bytes, part, null)), DOUBLE);
    }

    /** The flags say that both parts have one type, and whether they are other than real and imaginary. */
    private static Hdf5Type complex(Hdf5Type part, int flags, int bytes) {
        return (flags & 7) == 1
                ? pair("complex" + Byte.SIZE * bytes, bytes, part.at(0), part.at(part.bytes), NATIVE_COMPLEX)
                : new Hdf5Type("complex numbers in polar form", bytes);
    }

    private static Hdf5Type record(ByteBuffer data, int version, int members, int bytes) {
        Map<String, Member> numbers = new HashMap<>();
        for (int member = 0; member < members; member++) {
            String field = memberName(data, version);
            int offset = (int) unsigned(data, version < PACKED_VERSION ? 4 : Hdf5Bytes.bytesFor(bytes));
            // Version 1 gives each member a rank and room for a shape.
            boolean scalar = version > 1 || Hdf5Bytes.take(data, 28).get() == 0;
            Hdf5Type type = read(data);
            String folded = field.toLowerCase(Locale.ROOT);
            if (scalar && type.dtype.equals(DOUBLE) && (field.equals(folded) || !numbers.containsKey(folded))) {
                numbers.put(folded, new Member(field, offset, type));
            }
        }
        for (List<String> names : PARTS) {
            Member re = numbers.get(names.get(0));
            Member im = numbers.get(names.get(1));
            if (re != null && im != null) {
                String dtype = "[('" + re.name + "', float), ('" + im.name + "', float)]";
                return pair("pairs of " + im.type.name, bytes, re.type.at(re.offset), im.type.at(im.offset), dtype);
            }
        }
        return new Hdf5Type(RECORDS, bytes);
    }

    private static Hdf5Type pair(String name, int bytes, @Nullable Part re, @Nullable Part im, String dtype) {
        if (re == null || im == null) {
            return new Hdf5Type(name, bytes, Optional.empty(), dtype);
        }
        Part first = re.offset() < im.offset() ? re : im;
        Part second = re.offset() < im.offset() ? im : re;
        if (first.offset() < 0
                || first.offset() > second.offset() - first.bytes()
                || second.offset() > bytes - second.bytes()) {
            throw new BadInput("is damaged: the parts of a complex number overlap, or lie outside it");
        }
        return new Hdf5Type(name, bytes, Optional.of(new EntryFormat(bytes, re, im)), dtype);
    }

    /** As a part of a larger entry. Null unless it is a float or a double. */
    private @Nullable Part at(int offset) {
        return format.filter(it -> it.im() == null)
                .map(it -> new Part(offset, bytes, it.re().order()))
                .orElse(null);
    }

    private static String memberName(ByteBuffer data, int version) {
        int start = data.position();
        String name = Hdf5Bytes.text(data);
        if (version < PACKED_VERSION) {
            data.position(start + Hdf5Bytes.padded(data.position() - start));
        }
        return name;
    }
}
