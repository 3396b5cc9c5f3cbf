package io.multicell.traces.array;

import io.jhdf.HdfFile;
import io.multicell.input.Names;
import io.multicell.traces.array.FileContent.Floats;
import io.multicell.traces.array.FileContent.Struct;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** HDF5 from h5py, MATLAB's {@code save -v7.3} and Octave's {@code save -hdf5}. The last two store the axes in reverse. */
public final class Hdf5 {
    /** What to do about any feature that cannot be read. */
    public static final String SAVE_PLAINLY =
            "load the gains as h, and save them with h5py.File('plain.h5', 'w')['H'] = h.astype(complex)";

    /** Marks a group that is one variable, with its content in the child "value". */
    private static final String OCTAVE = "OCTAVE_NEW_FORMAT";

    private static final String MATLAB_CLASS = "MATLAB_class";

    /** MATLAB's []. */
    private static final Floats EMPTY = new Floats(new int[2], Double.BYTES, false, true, action -> {});

    private final Hdf5Bytes file;
    private final boolean matlab;

    private Hdf5(Hdf5Bytes file, boolean matlab) {
        this.file = file;
        this.matlab = matlab;
    }

    public static ArrayFile open(Path path, boolean matlab) {
        HdfFile file = new HdfFile(path);
        try {
            Hdf5 reader = new Hdf5(new Hdf5Bytes(file.getHdfBackingStorage()), matlab);
            return new ArrayFile(reader.struct(reader.at(file.getAddress()), matlab, Set.of()), file::close);
        } catch (RuntimeException error) {
            file.close();
            throw error;
        }
    }

    /** @param above the addresses of the groups that it lies in, to which it may link back */
    private FileContent content(long address, boolean reversed, Set<Long> above) {
        if (address == Hdf5Bytes.UNDEFINED) {
            // It may lead to another file.
            return new Unusable("a link, which is not followed");
        }
        Hdf5Object node = at(address);
        if (node.isDataset()) {
            return dataset(node, reversed);
        } else if (!node.isGroup()) {
            return new Unusable(new int[0], "a named type");
        } else if (attribute(node, OCTAVE).isPresent() && node.members().containsKey("value")) {
            return octave(node.members(), above);
        } else if (matlab && attribute(node, "MATLAB_sparse").isPresent()) {
            return new Unusable("a sparse matrix");
        }
        Struct struct = struct(node, reversed, above);
        boolean structArray = matlab
                && !struct.fields().isEmpty()
                && node.members().values().stream().allMatch(this::isFieldOfStructArray);
        return structArray ? structArray(struct) : struct;
    }

    private Struct struct(Hdf5Object group, boolean reversed, Set<Long> above) {
        Set<Long> inside = new HashSet<>(above);
        inside.add(group.address());
        Map<String, Supplier<FileContent>> fields = new TreeMap<>();
        group.members().forEach((name, address) -> {
            // MATLAB keeps the contents of cells under #refs#.
            if (!name.startsWith("#") && !inside.contains(address)) {
                fields.put(name, () -> content(address, reversed, inside));
            }
        });
        return new Struct(fields);
    }

    /** Such a field is an array of references. Unlike a cell array, it has no class. */
    private boolean isFieldOfStructArray(long address) {
        if (address == Hdf5Bytes.UNDEFINED) {
            return false;
        }
        Hdf5Object field = at(address);
        return field.isDataset()
                && isReferences(new Hdf5Dataset(file, field))
                && attribute(field, MATLAB_CLASS).isEmpty();
    }

    /** From a struct whose fields are cell arrays of one shape. */
    private static FileContent structArray(Struct byField) {
        Map<String, CellArray> columns = new LinkedHashMap<>();
        byField.fields().forEach((name, field) -> columns.put(name, (CellArray) field.get()));
        return columns.isEmpty()
                ? byField
                : new CellArray(columns.values().iterator().next().shape(), true, i -> {
                    Map<String, Supplier<FileContent>> fields = new LinkedHashMap<>();
                    columns.forEach((name, column) ->
                            fields.put(name, () -> column.element().apply(i)));
                    return new Struct(fields);
                });
    }

    /** A cell array is a group of its shape, "dims", and its elements, named _0 and on with padding zeros. */
    private FileContent octave(Map<String, Long> variable, Set<Long> above) {
        long address = Objects.requireNonNull(variable.get("value"));
        Hdf5Object value = at(address);
        String type =
                variable.containsKey("type") ? datasetAt(variable.get("type")).text() : "";
        if (type.equals("struct") && value.isGroup()) {
            return structArray(struct(value, true, above));
        } else if (type.equals("cell") && value.isGroup()) {
            Map<String, Long> members = value.members();
            long[] dims = datasetAt(Objects.requireNonNull(members.get("dims"))).words();
            List<Long> elements = members.entrySet().stream()
                    .filter(member -> member.getKey().startsWith("_"))
                    .map(Map.Entry::getValue)
                    .toList();
            return new CellArray(
                    Block.reversed(
                            Arrays.stream(dims).mapToInt(Math::toIntExact).toArray()),
                    false,
                    i -> content(elements.get(i), true, above));
        }
        return type.endsWith("string") ? new Unusable(Unusable.TEXT) : content(address, true, above);
    }

    private FileContent dataset(Hdf5Object node, boolean reversed) {
        Hdf5Dataset dataset = new Hdf5Dataset(file, node);
        int[] shape = reversed ? Block.reversed(dataset.shape()) : dataset.shape();
        long address = node.address();
        Optional<EntryFormat> format = dataset.type().format();
        if (format.isPresent()) {
            // Only the address is kept, since a grid has hundreds of thousands of datasets.
            return new Floats(
                    shape,
                    format.get().re().bytes(),
                    format.get().im() != null,
                    reversed,
                    action -> datasetAt(address)
                            .forEachBlock(block -> action.accept(reversed ? block.reversed() : block)));
        } else if (matlab && isReferences(dataset)) {
            long[] addresses = dataset.words();
            return new CellArray(shape, false, i -> addresses[i] == 0 ? EMPTY : content(addresses[i], true, Set.of()));
        } else if (matlab && attribute(node, "MATLAB_empty").isPresent()) {
            return EMPTY;
        }
        String type = attribute(node, MATLAB_CLASS)
                .map(name -> Names.shorten(Hdf5Bytes.text(name)))
                .filter(name -> name.matches("[\\w.]+"))
                .orElse(dataset.type().name());
        return attribute(node, "MATLAB_object_decode").isPresent()
                ? new Unusable("a MATLAB " + type)
                : new Unusable(shape, type.equals("char") ? Unusable.TEXT : type);
    }

    /** Octave's mark is a group's only attribute, so only a .mat file can have one that matters among many. */
    private Optional<ByteBuffer> attribute(Hdf5Object node, String name) {
        return node.attribute(name, matlab);
    }

    private Hdf5Object at(long address) {
        return new Hdf5Object(file, address);
    }

    private Hdf5Dataset datasetAt(long address) {
        return new Hdf5Dataset(file, at(address));
    }

    private static boolean isReferences(Hdf5Dataset dataset) {
        return dataset.type().name().equals(Hdf5Type.REFERENCES);
    }
}
