package io.multicell.traces.array;

import io.multicell.input.Names;
import io.multicell.traces.array.FileContent.Floats;
import io.multicell.traces.array.FileContent.Struct;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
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

/**
 * HDF5 from h5py, MATLAB's {@code save -v7.3} and Octave's {@code save -hdf5}. The last two store the axes in reverse.
 *
 * <p>The format is parsed here because jHDF, up to its newest release 0.13.0, knows neither the layout nor the types that
 * a current h5py writes with {@code libver='latest'}. It serves only for checksums and some filters.
 */
public final class Hdf5 {
    /** Marks a group that is one variable, with its content in the child "value". */
    private static final String OCTAVE = "OCTAVE_NEW_FORMAT";

    private static final String MATLAB_CLASS = "MATLAB_class";
    private static final String SPARSE = "a sparse matrix";

    /** MATLAB's []. */
    private static final Floats EMPTY = new Floats(new int[2], Double.BYTES, false, true, action -> {});

    private final Hdf5Bytes file;
    private final boolean matlab;

    /**
     * Where an object lies.
     *
     * @param path of a cell's element, that of the cell
     * @param reversed whether the axes of arrays are stored in reverse
     * @param above the addresses of the groups that it lies in, to which it may link back
     */
    private record Place(String path, boolean reversed, Set<Long> above) {}

    private Hdf5(Hdf5Bytes file, boolean matlab) {
        this.file = file;
        this.matlab = matlab;
    }

    /** @param start where the superblock is */
    public static ArrayFile open(Path path, long start, boolean matlab) throws IOException {
        FileChannel channel = FileChannel.open(path);
        try {
            Hdf5Bytes file = new Hdf5Bytes(path, channel, start);
            Hdf5 reader = new Hdf5(file, matlab);
            Hdf5Group root = new Hdf5Group(file, reader.at(file.root()));
            return new ArrayFile(reader.struct(file.root(), root, new Place("", matlab, Set.of())), channel);
        } catch (IOException | RuntimeException error) {
            channel.close();
            throw error;
        }
    }

    private FileContent content(long address, Place place) {
        Hdf5Object node = at(address);
        if (node.isDataset()) {
            return dataset(node, place);
        } else if (!node.isGroup()) {
            return new Unusable(new int[0], "a named type");
        }
        Hdf5Group group = new Hdf5Group(file, node);
        if (attribute(node, OCTAVE).isPresent() && group.members().containsKey("value")) {
            return octave(group.members(), new Place(place.path + "/value", true, place.above));
        } else if (matlab && attribute(node, "MATLAB_sparse").isPresent()) {
            return new Unusable(SPARSE);
        }
        Struct struct = struct(address, group, place);
        boolean structArray = matlab
                && !struct.fields().isEmpty()
                && group.members().values().stream().allMatch(this::isFieldOfStructArray);
        return structArray ? structArray(struct) : struct;
    }

    private Struct struct(long address, Hdf5Group group, Place place) {
        Set<Long> inside = new HashSet<>(place.above);
        inside.add(address);
        Map<String, Supplier<FileContent>> fields = new TreeMap<>();
        group.members().forEach((name, member) -> {
            // MATLAB keeps the contents of cells under #refs#, and those of objects under #subsystem#.
            if (!(name.startsWith("#") && name.endsWith("#")) && !inside.contains(member)) {
                fields.put(name, () -> content(member, new Place(place.path + "/" + name, place.reversed, inside)));
            }
        });
        group.links().forEach((name, link) -> fields.put(name, () -> link(link, place)));
        return new Struct(fields);
    }

    /** It is not followed: it may lead to another file, or give the channel a second name. */
    private static Unusable link(Hdf5Group.Link link, Place group) {
        boolean soft = link.file().isEmpty();
        String target = (soft && !link.target().startsWith("/") ? group.path + "/" : "") + link.target();
        return new Unusable(
                new int[0],
                "a link, which is not followed",
                true,
                "name its target, " + Names.quote(target) + ", in channel.variable"
                        + (soft ? "" : ", and " + Names.quote(link.file()) + " in channel.file"));
    }

    /** Such a field is an array of references. Unlike a cell array, it has no class. */
    private boolean isFieldOfStructArray(long address) {
        Hdf5Object field = at(address);
        return field.isDataset()
                && isReferences(Hdf5Type.read(field.message(Hdf5Object.TYPE).orElseThrow()))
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
    private FileContent octave(Map<String, Long> variable, Place place) {
        long address = Objects.requireNonNull(variable.get("value"));
        Hdf5Object value = at(address);
        String type = variable.containsKey("type")
                ? datasetAt(variable.get("type"), place.path, true).text()
                : "";
        if (type.equals("struct") && value.isGroup()) {
            return structArray(struct(address, new Hdf5Group(file, value), place));
        } else if (type.startsWith("sparse")) {
            return new Unusable(SPARSE);
        } else if (type.equals("cell") && value.isGroup()) {
            Map<String, Long> members = new Hdf5Group(file, value).members();
            long[] dims = datasetAt(Objects.requireNonNull(members.get("dims")), place.path, true)
                    .words();
            List<Long> elements = members.entrySet().stream()
                    .filter(member -> member.getKey().startsWith("_"))
                    .map(Map.Entry::getValue)
                    .toList();
            return new CellArray(
                    Block.reversed(
                            Arrays.stream(dims).mapToInt(Math::toIntExact).toArray()),
                    false,
                    i -> content(elements.get(i), place));
        }
        return type.endsWith("string") ? new Unusable(Unusable.TEXT) : content(address, place);
    }

    private FileContent dataset(Hdf5Object node, Place place) {
        String path = place.path;
        boolean reversed = place.reversed;
        PlainCopy copy = new PlainCopy(file.path(), path, reversed);
        Hdf5Dataset dataset = new Hdf5Dataset(file, node, copy);
        int[] shape = reversed ? Block.reversed(dataset.shape()) : dataset.shape();
        long address = node.address();
        Optional<EntryFormat> format = dataset.type().format();
        if (format.isPresent()) {
            // Its header is not kept, since a grid has hundreds of thousands of datasets.
            return new Floats(
                    shape,
                    format.get().re().bytes(),
                    format.get().im() != null,
                    reversed,
                    action -> datasetAt(address, path, reversed)
                            .forEachBlock(block -> action.accept(reversed ? block.reversed() : block)));
        } else if (matlab && isReferences(dataset.type())) {
            long[] addresses = dataset.words();
            Place cell = new Place(path, true, Set.of());
            return new CellArray(shape, false, i -> addresses[i] == 0 ? EMPTY : content(addresses[i], cell));
        } else if (matlab && attribute(node, "MATLAB_empty").isPresent()) {
            return EMPTY;
        }
        String type = attribute(node, MATLAB_CLASS)
                .map(name -> Names.shorten(Hdf5Bytes.text(name)))
                .filter(name -> name.matches("[\\w.]+"))
                .orElse(dataset.type().name());
        return attribute(node, "MATLAB_object_decode").isPresent()
                ? new Unusable("a MATLAB " + type)
                : new Unusable(
                        shape,
                        type.equals("char") ? Unusable.TEXT : type,
                        reversed ? Unusable.ADVICE : advice(dataset.type(), copy));
    }

    private static String advice(Hdf5Type type, PlainCopy copy) {
        return switch (type.name()) {
            // h5py makes further axes of these arrays.
            case Hdf5Type.ARRAYS -> copy.advice();
            case Hdf5Type.RECORDS -> Unusable.JOIN_FIELDS;
            default -> type.dtype().isEmpty() ? ArrayFile.SAVE_AS_NPY : copy.adviceAs(type.dtype());
        };
    }

    /** Octave's mark is a group's only attribute, so only a .mat file can have one that matters among many. */
    private Optional<ByteBuffer> attribute(Hdf5Object node, String name) {
        return node.attribute(name, matlab);
    }

    private Hdf5Object at(long address) {
        return new Hdf5Object(file, address);
    }

    private Hdf5Dataset datasetAt(long address, String path, boolean reversed) {
        return new Hdf5Dataset(file, at(address), new PlainCopy(file.path(), path, reversed));
    }

    private static boolean isReferences(Hdf5Type type) {
        return type.name().equals(Hdf5Type.REFERENCES);
    }
}
