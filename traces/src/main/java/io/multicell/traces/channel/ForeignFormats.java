package io.multicell.traces.channel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.multicell.input.BadInput;
import io.multicell.traces.array.ArrayFile;
import io.multicell.traces.array.PlainCopy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;

/** Formats in which people keep arrays, and which are not read. Each is refused by name, with a way on. */
final class ForeignFormats {
    private static final String UNPACK = "unpack it first";

    /** Its type, rows, columns, whether it is complex, and the length of its name. */
    private static final int LEVEL_4_HEADER_BYTES = 20;

    /** @param start a pattern for the file's first bytes */
    private record Format(String start, String name, String advice) {}

    private static final List<Format> FORMATS = List.of(
            new Format(
                    "# Created by Octave|Octave-1-",
                    "in Octave's own format",
                    "load it, and save it with save('-v7', 'plain.mat')"),
            new Format("\\x1F\\x8B", "compressed with gzip", UNPACK),
            new Format("BZh\\d1AY", "compressed with bzip2", UNPACK),
            new Format("\\xFD7zXZ", "compressed with xz", UNPACK),
            new Format("\\x28\\xB5\\x2F\\xFD", "compressed with Zstandard", UNPACK),
            new Format("7z\\xBC\\xAF", "a 7-Zip archive", UNPACK),
            new Format("Rar!\\x1A", "a RAR archive", UNPACK),
            new Format("\\x80[\\x02-\\x05]", "a Python pickle, which is never loaded", ArrayFile.SAVE_AS_NPY),
            new Format("\\x0E\\x03\\x13\\x01", "HDF4", ArrayFile.SAVE_AS_NPY),
            new Format("CDF[\\x01\\x02\\x05]", "classic NetCDF", ArrayFile.SAVE_AS_NPY),
            new Format("PAR1\\x15", "a Parquet table", ArrayFile.SAVE_AS_NPY),
            new Format("version https://git-lfs", "only Git LFS's pointer to a file", "fetch that with git lfs pull"));

    private ForeignFormats() {}

    /** @param head the file's first bytes, a character for each */
    static void refuse(Path file, String head) {
        for (Format format : FORMATS) {
            if (head.matches("(?s)(" + format.start + ").*")) {
                throw new BadInput("is " + format.name + "; " + format.advice);
            }
        }
        if (isLevel4(head, ByteOrder.LITTLE_ENDIAN) || isLevel4(head, ByteOrder.BIG_ENDIAN)) {
            throw new BadInput("is a level 4 .mat file, which cannot be read; " + PlainCopy.ofLevel4(file));
        }
    }

    /** It has no signature. The digits of its type give the machine, 0, the precision and the kind of matrix. */
    private static boolean isLevel4(String head, ByteOrder order) {
        if (head.length() <= LEVEL_4_HEADER_BYTES) {
            return false;
        }
        ByteBuffer header = ByteBuffer.wrap(head.getBytes(ISO_8859_1)).order(order);
        int nameBytes = header.getInt(16);
        return Integer.toString(header.getInt(0)).matches("([1-4]0)?[0-5]?[0-2]")
                && (header.getInt(12) & ~1) == 0
                && nameBytes > 1
                && head.indexOf(0, LEVEL_4_HEADER_BYTES) == LEVEL_4_HEADER_BYTES + nameBytes - 1;
    }
}
