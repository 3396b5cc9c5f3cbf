package io.multicell.traces.array;

import io.multicell.input.BadInput;
import io.multicell.traces.array.FileContent.Struct;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** NumPy's .npz format: a zip archive of .npy files. */
public final class Npz {
    private Npz() {}

    public static ArrayFile open(Path file) throws IOException {
        ZipFile zip = new ZipFile(file.toFile());
        try {
            return new ArrayFile(arrays(zip), zip);
        } catch (IOException | RuntimeException error) {
            zip.close();
            throw error;
        }
    }

    private static Struct arrays(ZipFile zip) throws IOException {
        if (zip.getEntry("xl/workbook.xml") != null) {
            throw new BadInput("is an Excel workbook; save the sheet as CSV");
        } else if (zip.stream().anyMatch(entry -> entry.getName().endsWith("/data.pkl"))
                && zip.stream().noneMatch(entry -> entry.getName().endsWith(".npy"))) {
            throw new BadInput("is PyTorch's pickle, which is never loaded; " + ArrayFile.SAVE_AS_NPY);
        }
        Map<String, Supplier<FileContent>> arrays = new LinkedHashMap<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            // macOS adds a hidden twin of each file that it zips.
            if (entry.getName().endsWith(".npy") && !entry.getName().startsWith("__MACOSX/")) {
                FileContent array = NpyArray.content(() -> verified(zip, entry), entry.getSize());
                arrays.put(entry.getName().replaceFirst("\\.npy$", ""), () -> array);
            }
        }
        return new Struct(arrays);
    }

    /** Compares the checksum when a read finds the end. */
    @SuppressWarnings("InputStreamSlowMultibyteRead") // The superclass reads in bulk.
    private static InputStream verified(ZipFile zip, ZipEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read() throws IOException {
                int next = super.read();
                if (next < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new BadInput("is damaged: its checksum is wrong");
                }
                return next;
            }
        };
    }
}
