package io.multicell.scenario.trace;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryFilter;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's level 5 format, which {@code save} and {@code scipy.io.savemat} write. Only what is needed is unpacked. */
final class MatLevel5 {
    private static final Set<MatlabType> FLOATS = EnumSet.of(MatlabType.Double, MatlabType.Single);

    private MatLevel5() {}

    static LoadedTrace read(Path file, @Nullable String name, Axes axes) throws IOException {
        List<EntryHeader> headers = new ArrayList<>();
        unpack(file, header -> {
            headers.add(header);
            return false;
        });
        List<NamedArray> variables = new ArrayList<>();
        for (EntryHeader header : headers) {
            if (FLOATS.contains(header.getType())) {
                variables.add(new NamedArray(
                        header.getName(),
                        header.getDimensions(),
                        header.isComplex(),
                        () -> stored((Matrix) unpack(file, header))));
            }
        }
        if (variables.stream().noneMatch(it -> it.name().equals(name))) {
            MatFile structs = unpack(file, header -> header.getType() == MatlabType.Structure);
            structs.getEntries().forEach(entry -> addFields(entry.getName(), entry.getValue(), variables));
        }
        return NamedArray.read(variables, name, axes);
    }

    private static void addFields(String name, Array array, List<NamedArray> variables) {
        if (array instanceof Struct struct && struct.getNumElements() == 1) {
            for (String field : struct.getFieldNames()) {
                addFields(name + "." + field, struct.get(field), variables);
            }
        } else if (array instanceof Matrix matrix && FLOATS.contains(matrix.getType())) {
            variables.add(new NamedArray(name, matrix.getDimensions(), matrix.isComplex(), () -> stored(matrix)));
        }
    }

    private static StoredArray stored(Matrix matrix) {
        return new StoredArray(
                matrix.getDimensions(),
                true,
                true,
                matrix::getDouble,
                matrix.isComplex() ? matrix::getImaginaryDouble : null);
    }

    private static Array unpack(Path file, EntryHeader wanted) throws IOException {
        return unpack(file, header -> header.getName().equals(wanted.getName())).getArray(0);
    }

    private static MatFile unpack(Path file, EntryFilter wanted) throws IOException {
        try (Source source = Sources.openFile(file.toFile())) {
            return Mat5.newReader(source)
                    .setEntryFilter(wanted)
                    .setBufferAllocator(new BoundedHeap())
                    .disableSubsystemProcessing()
                    .readMat();
        }
    }

    private static final class BoundedHeap implements BufferAllocator {
        private long total;

        @Override
        public ByteBuffer allocate(int bytes) {
            total += bytes;
            StoredArray.checkBytes((double) total);
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {
            // The collector frees it.
        }
    }
}
