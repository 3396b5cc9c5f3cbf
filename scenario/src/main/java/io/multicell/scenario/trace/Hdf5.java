package io.multicell.scenario.trace;

import io.jhdf.HdfFile;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FloatingPoint;
import io.multicell.scenario.input.BadInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** HDF5 from h5py, MATLAB's {@code save -v7.3} and Octave's {@code save -hdf5}. The last two store the axes in reverse. */
final class Hdf5 {
    /** Marks a group that is one variable, with its content in the child "value". */
    private static final String OCTAVE = "OCTAVE_NEW_FORMAT";

    private final List<NamedArray> variables = new ArrayList<>();
    private final Set<Long> visited = new HashSet<>();

    /** The real or the imaginary part of each entry. */
    private record Part(FloatingPoint type, int offset) {
        IntToDoubleFunction in(ByteBuffer data, int entryBytes) {
            return StoredArray.floats(data.slice().order(type.getByteOrder()), entryBytes, type.getSize(), offset);
        }
    }

    private Hdf5() {}

    static LoadedTrace read(Path file, boolean matlab, @Nullable String name, Axes axes) throws IOException {
        try (HdfFile root = new HdfFile(file)) {
            Hdf5 found = new Hdf5();
            found.add("", root, matlab);
            found.variables.sort(Comparator.comparing(NamedArray::name));
            return NamedArray.read(found.variables, name, axes);
        }
    }

    private void add(String name, Node node, boolean matlab) {
        if (node instanceof Group group && visited.add(group.getAddress())) {
            boolean octave = group.getAttributes().containsKey(OCTAVE);
            for (Node child : group) {
                // A link may lead to another file. MATLAB keeps the contents of cells under #refs#.
                if (!child.isLink() && !child.getName().startsWith("#")) {
                    String inner = name.isEmpty() ? child.getName() : name + "." + child.getName();
                    add(octave && child.getName().equals("value") ? name : inner, child, matlab || octave);
                }
            }
        } else if (node instanceof DatasetBase dataset) {
            DataType type = dataset.getDataType();
            Optional<Part> im = member(type, "imag|im|i");
            (im.isPresent() ? member(type, "real|re|r") : part(type, 0))
                    .ifPresent(re -> add(name, dataset, matlab, re, im));
        }
    }

    private void add(String name, DatasetBase dataset, boolean matlab, Part re, Optional<Part> im) {
        long[] stored = dataset.getDimensionsAsLong();
        int[] shape = IntStream.range(0, stored.length)
                .map(axis -> (int) Math.min(Integer.MAX_VALUE, stored[matlab ? stored.length - 1 - axis : axis]))
                .toArray();
        variables.add(new NamedArray(name, shape, im.isPresent(), () -> {
            int entryBytes = dataset.getDataType().getSize();
            StoredArray.checkBytes(Arrays.stream(shape).asDoubleStream().reduce(entryBytes, (a, b) -> a * b));
            if (dataset.isEmpty()) {
                throw new BadInput("was created, but nothing was written to it");
            }
            ByteBuffer data = dataset.getDataBuffer();
            return new StoredArray(
                    shape,
                    matlab,
                    matlab,
                    re.in(data, entryBytes),
                    im.map(part -> part.in(data, entryBytes)).orElse(null));
        }));
    }

    private static Optional<Part> member(DataType type, String names) {
        List<CompoundDataMember> members = type instanceof CompoundDataType record ? record.getMembers() : List.of();
        return members.stream()
                .filter(member -> member.getName().matches(names))
                .findFirst()
                .flatMap(member -> part(member.getDataType(), member.getOffset()));
    }

    private static Optional<Part> part(DataType type, int offset) {
        return type instanceof FloatingPoint real && (type.getSize() == Float.BYTES || type.getSize() == Double.BYTES)
                ? Optional.of(new Part(real, offset))
                : Optional.empty();
    }
}
