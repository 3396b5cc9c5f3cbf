package io.multicell.traces.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.message.DataTypeMessage;
import io.multicell.input.Names;
import io.multicell.traces.array.FileContent.Floats;
import io.multicell.traces.array.FileContent.Struct;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** HDF5 from h5py, MATLAB's {@code save -v7.3} and Octave's {@code save -hdf5}. The last two store the axes in reverse. */
public final class Hdf5 {
    /** Marks a group that is one variable, with its content in the child "value". */
    private static final String OCTAVE = "OCTAVE_NEW_FORMAT";

    private static final String MATLAB_CLASS = "MATLAB_class";

    /** MATLAB's []. */
    private static final Floats EMPTY = new Floats(new int[2], Double.BYTES, false, true, action -> {});

    private final HdfFile file;
    private final boolean matlab;

    private Hdf5(HdfFile file, boolean matlab) {
        this.file = file;
        this.matlab = matlab;
    }

    public static ArrayFile open(Path path, boolean matlab) {
        HdfFile file = new HdfFile(path);
        try {
            return new ArrayFile(new Hdf5(file, matlab).struct(file, matlab, Set.of()), file::close);
        } catch (RuntimeException error) {
            file.close();
            throw error;
        }
    }

    /** @param above the addresses of the groups that it lies in, to which it may link back */
    private FileContent content(Node node, boolean reversed, Set<Long> above) {
        if (node instanceof DatasetBase dataset) {
            return dataset(dataset, reversed);
        }
        if (!(node instanceof Group group)) {
            return new Unusable("a named type");
        }
        if (group.getAttribute(OCTAVE) != null && group.getChild("value") != null) {
            return octave(group, above);
        } else if (matlab && group.getAttribute("MATLAB_sparse") != null) {
            return new Unusable("a sparse matrix");
        }
        Struct struct = struct(group, reversed, above);
        // Each field of a struct array is an array of references. Unlike a cell array, it has no class.
        boolean structArray = matlab
                && !struct.fields().isEmpty()
                && group.getChildren().values().stream()
                        .allMatch(field -> isReferences(field) && field.getAttribute(MATLAB_CLASS) == null);
        return structArray ? structArray(struct) : struct;
    }

    private Struct struct(Group group, boolean reversed, Set<Long> above) {
        Set<Long> inside = new HashSet<>(above);
        inside.add(group.getAddress());
        Map<String, Supplier<FileContent>> fields = new TreeMap<>();
        for (Node child : group) {
            if (child.isLink()) {
                // It may lead to another file.
                fields.put(child.getName(), () -> new Unusable("a link, which is not followed"));
            } else if (!child.getName().startsWith("#") && !inside.contains(child.getAddress())) {
                // MATLAB keeps the contents of cells under #refs#.
                fields.put(child.getName(), () -> content(child, reversed, inside));
            }
        }
        return new Struct(fields);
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
    private FileContent octave(Group variable, Set<Long> above) {
        Node value = variable.getChild("value");
        Object type = variable.getChild("type") instanceof DatasetBase name ? name.getData() : "";
        if ("struct".equals(type) && value instanceof Group fields) {
            return structArray(struct(fields, true, above));
        } else if ("cell".equals(type) && value instanceof Group cells) {
            DatasetBase dims = (DatasetBase) cells.getChild("dims");
            List<Node> elements = cells.getChildren().values().stream()
                    .filter(child -> child.getName().startsWith("_"))
                    .sorted(Comparator.comparing(Node::getName))
                    .toList();
            return new CellArray(
                    Block.reversed(Arrays.stream(words(dims))
                            .mapToInt(Math::toIntExact)
                            .toArray()),
                    false,
                    i -> content(elements.get(i), true, above));
        }
        return String.valueOf(type).endsWith("string") ? new Unusable(Unusable.TEXT) : content(value, true, above);
    }

    private FileContent dataset(DatasetBase dataset, boolean reversed) {
        int[] stored = Arrays.stream(dataset.getDimensionsAsLong())
                .mapToInt(length -> (int) Math.min(Integer.MAX_VALUE, length))
                .toArray();
        int[] shape = reversed ? Block.reversed(stored) : stored;
        if (dataset.getHeader().getMessageOfType(DataTypeMessage.class).isMessageShared()) {
            return new Unusable(shape, "a named (committed) HDF5 type");
        }
        long address = dataset.getAddress();
        Optional<EntryFormat> format = Hdf5Dataset.format(dataset.getDataType());
        if (format.isPresent()) {
            // Only the address is kept, since a grid has hundreds of thousands of datasets.
            return new Floats(
                    shape,
                    format.get().re().bytes(),
                    format.get().im() != null,
                    reversed,
                    action -> at(address).forEachBlock(block -> action.accept(reversed ? block.reversed() : block)));
        } else if (matlab && isReferences(dataset)) {
            long[] addresses = words(dataset);
            return new CellArray(
                    shape,
                    false,
                    i -> addresses[i] == 0 ? EMPTY : content(file.getNodeByAddress(addresses[i]), true, Set.of()));
        } else if (matlab && dataset.getAttribute("MATLAB_empty") != null) {
            return EMPTY;
        }
        Attribute named = dataset.getAttribute(MATLAB_CLASS);
        String type = named == null ? typeName(dataset.getDataType()) : Names.shorten(String.valueOf(named.getData()));
        return dataset.getAttribute("MATLAB_object_decode") != null
                ? new Unusable("a MATLAB " + type)
                : new Unusable(shape, type.equals("char") ? Unusable.TEXT : type);
    }

    private Hdf5Dataset at(long address) {
        return new Hdf5Dataset((DatasetBase) file.getNodeByAddress(address), file.getHdfBackingStorage());
    }

    private long[] words(DatasetBase dataset) {
        return new Hdf5Dataset(dataset, file.getHdfBackingStorage()).words();
    }

    private static boolean isReferences(Node node) {
        return node instanceof DatasetBase dataset && dataset.getDataType() instanceof Reference;
    }

    private static String typeName(DataType type) {
        if (type instanceof FixedPoint whole) {
            return (whole.isSigned() ? "int" : "uint") + Byte.SIZE * type.getSize();
        } else if (type instanceof FloatingPoint) {
            return "float" + Byte.SIZE * type.getSize();
        } else if (type instanceof CompoundDataType) {
            return "records";
        }
        return type.getJavaType() == String.class ? Unusable.TEXT : "another HDF5 type";
    }
}
