package io.multicell.scenario.trace;

import io.multicell.scenario.input.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** NumPy's .npz format: a zip archive of .npy files. */
final class Npz {
    private Npz() {}

    static LoadedTrace read(Path file, @Nullable String name, Axes axes) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.getEntry("xl/workbook.xml") != null) {
                throw new BadInput("is an Excel workbook; save the sheet as CSV");
            }
            List<NamedArray> variables = new ArrayList<>();
            for (ZipEntry entry : Collections.list(zip.entries())) {
                // macOS adds a hidden twin of each file that it zips.
                if (entry.getName().endsWith(".npy") && !entry.getName().startsWith("__MACOSX/")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        Npy.Header header = Npy.header(in);
                        String key = entry.getName().replaceFirst("\\.npy$", "");
                        variables.add(new NamedArray(key, header.shape(), header.complex(), () -> load(zip, entry)));
                    }
                }
            }
            return NamedArray.read(variables, name, axes);
        }
    }

    private static StoredArray load(ZipFile zip, ZipEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            StoredArray array = Npy.read(in);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new BadInput("is damaged: its checksum is wrong");
            }
            return array;
        }
    }
}
