package io.multicell.traces.channel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.UserFiles;
import io.multicell.traces.array.ArrayFile;
import io.multicell.traces.array.Block;
import io.multicell.traces.array.FileContent;
import io.multicell.traces.array.FileContent.Floats;
import io.multicell.traces.array.Hdf5;
import io.multicell.traces.array.MatLevel5;
import io.multicell.traces.array.NpyArray;
import io.multicell.traces.array.Npz;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** One open file. Its first bytes tell its format, whatever it is called. */
final class TraceFile implements AutoCloseable {
    private static final String HDF5_MAGIC = "\u0089HDF\r\n\u001A\n";

    /** MATLAB's version 7.3 puts a header of this size before the HDF5 data. */
    private static final int MATLAB_HEADER_BYTES = 512;

    /** Where level 5 has its version and byte order. */
    private static final int LEVEL_5_MARK = 124;

    private static final String CSV = "CSV";

    private final Path path;
    private final ArrayFile file;
    private String format = CSV;
    private String remark = "";
    private List<String> csvAxes = List.of();

    interface ReadingStep<T> {
        T run() throws IOException;
    }

    TraceFile(Path path) {
        this.path = path;
        file = guarded(this::open);
    }

    FileContent root() {
        return file.root();
    }

    /** What a CSV's header names. Empty for any other format. */
    List<String> csvAxes() {
        return csvAxes;
    }

    boolean isCsv() {
        return format.equals(CSV);
    }

    /** What the user should know of how it was read, starting with a comma, or nothing. */
    String remark() {
        return remark;
    }

    /** Gives any failure the file's name. Damage shows as whatever exception it happens to cause. */
    <T> T guarded(ReadingStep<T> step) {
        try {
            return step.run();
        } catch (BadInput error) {
            throw error.at(path.toString());
        } catch (IOException error) {
            throw isCsv() ? UserFiles.unreadable(path, error) : damaged(error);
        } catch (RuntimeException | StackOverflowError error) {
            if (isCsv()) {
                throw error;
            }
            throw damaged(error);
        }
    }

    @Override
    public void close() {
        guarded(() -> {
            file.close();
            return path;
        });
    }

    private BadInput damaged(Throwable error) {
        String detail =
                Objects.requireNonNullElse(error.getMessage(), error.getClass().getSimpleName());
        return new BadInput(
                path + ": is damaged or cut short, or not a kind of " + format + " file that can be read ("
                        + Names.shorten(detail) + ")",
                error);
    }

    private ArrayFile open() throws IOException {
        long bytes = Files.size(path);
        if (!Files.isRegularFile(path)) {
            throw new BadInput(Files.isDirectory(path) ? "is a folder, not a file" : "is a pipe or device, not a file");
        }
        String head;
        try (InputStream in = Files.newInputStream(path)) {
            head = new String(in.readNBytes(2 * MATLAB_HEADER_BYTES), ISO_8859_1);
        }
        if (head.isEmpty()) {
            throw new BadInput("is empty");
        } else if (head.startsWith(NpyArray.MAGIC)) {
            format = ".npy";
            return NpyArray.open(path);
        } else if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
            format = ".npz";
            return Npz.open(path);
        }
        long superblock = hdf5Start(bytes);
        if (superblock >= 0) {
            format = "HDF5";
            return Hdf5.open(path, superblock, head.startsWith("MATLAB"));
        } else if (head.startsWith("\0\1IM", LEVEL_5_MARK) || head.startsWith("\1\0MI", LEVEL_5_MARK)) {
            format = ".mat";
            return MatLevel5.open(
                    path, head.charAt(LEVEL_5_MARK) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
        ForeignFormats.refuse(path, head);
        ArrayFile.checkBytes((double) bytes);
        CsvTrace.Rows rows = CsvTrace.read(path);
        remark = rows.remark();
        csvAxes = rows.trace().axes();
        return new ArrayFile(asArray(rows.trace()), () -> {});
    }

    /** HDF5 may follow a block of the user's own, whose length is a power of two. It is −1 for another format. */
    private long hdf5Start(long bytes) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
            byte[] found = new byte[HDF5_MAGIC.length()];
            for (long at = 0; at + found.length <= bytes; at = Math.max(MATLAB_HEADER_BYTES, 2 * at)) {
                in.seek(at);
                in.readFully(found);
                if (new String(found, ISO_8859_1).equals(HDF5_MAGIC)) {
                    return at;
                }
            }
            return -1;
        }
    }

    private static Floats asArray(Trace trace) {
        int[] shape = trace.shape().values().stream().mapToInt(Long::intValue).toArray();
        double[] values = trace.values();
        Block block = Block.whole(shape, false, i -> values[2 * i], i -> values[2 * i + 1]);
        return new Floats(shape, Double.BYTES, true, false, action -> action.accept(block));
    }
}
