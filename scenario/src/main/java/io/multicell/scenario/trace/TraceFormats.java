package io.multicell.scenario.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells a trace's format by its first bytes, whatever the file is called, and reads it. */
final class TraceFormats {
    private static final String HDF5_MAGIC = "\u0089HDF\r\n\u001A\n";
    private static final String GZIP_MAGIC = "\u001F\u008B";

    /** MATLAB's version 7.3 puts a header of this size before the HDF5 data. */
    private static final int MATLAB_HEADER_BYTES = 512;
    /** Where level 5 has its version and byte order. */
    private static final int LEVEL_5_MARK = 124;

    private interface Reader {
        LoadedTrace read() throws IOException;
    }

    private TraceFormats() {}

    static LoadedTrace read(Path file, @Nullable String variable, Axes axes) throws IOException {
        StoredArray.checkBytes((double) Files.size(file));
        if (!Files.isRegularFile(file)) {
            throw new BadInput(Files.isDirectory(file) ? "is a folder, not a file" : "is a pipe or device, not a file");
        }
        String head;
        try (InputStream in = Files.newInputStream(file)) {
            head = new String(in.readNBytes(2 * MATLAB_HEADER_BYTES), ISO_8859_1);
        }
        if (head.isEmpty()) {
            throw new BadInput("is empty");
        } else if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
            return byLibrary(".npz", () -> Npz.read(file, variable, axes));
        } else if (head.startsWith(HDF5_MAGIC) || head.startsWith(HDF5_MAGIC, MATLAB_HEADER_BYTES)) {
            return byLibrary("HDF5", () -> Hdf5.read(file, head.startsWith("MATLAB"), variable, axes));
        } else if (head.startsWith("\0\1IM", LEVEL_5_MARK) || head.startsWith("\1\0MI", LEVEL_5_MARK)) {
            return byLibrary(".mat", () -> MatLevel5.read(file, variable, axes));
        } else if (head.startsWith("# Created by Octave") || head.startsWith("Octave-1-")) {
            throw new BadInput("is in Octave's own format; save it with -v7");
        } else if (head.startsWith(GZIP_MAGIC)) {
            throw new BadInput("is compressed with gzip; unpack it first");
        } else if (variable != null) {
            throw new BadInput("has no named arrays, so channel.variable does not apply");
        } else if (head.startsWith(Npy.MAGIC)) {
            try (InputStream in = Files.newInputStream(file)) {
                return axes.arrange(Npy.read(in));
            }
        } else if (!axes.names().isEmpty()) {
            throw new BadInput("is read as CSV, whose header names the axes, so channel.axes does not apply");
        }
        return CsvTrace.read(file);
    }

    /** The libraries report a damaged file with whatever exception it happens to cause. */
    private static LoadedTrace byLibrary(String format, Reader reader) {
        try {
            return reader.read();
        } catch (BadInput error) {
            throw error;
        } catch (IOException | RuntimeException | StackOverflowError error) {
            String detail = Objects.requireNonNullElse(
                    error.getMessage(), error.getClass().getSimpleName());
            throw new BadInput(
                    "is damaged or cut short, or not a kind of " + format + " file that can be read ("
                            + Names.shorten(detail) + ")",
                    error);
        }
    }
}
