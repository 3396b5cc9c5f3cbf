package io.multicell.traces.array;

import java.nio.file.Path;
import java.util.stream.Collectors;

/**
 * The line of Python that copies one HDF5 dataset into a file that can be read. The user pastes it as it is. The copy has
 * the same axes, and its name is never that of the original.
 *
 * @param dataset its path within the file
 * @param reversed whether the file stores its axes in reverse
 */
public record PlainCopy(Path file, String dataset, boolean reversed) {
    /** The same advice for a whole .mat file of level 4. */
    public static String ofLevel4(Path file) {
        return "load it in MATLAB or Octave and save('plain.mat', '-v7'), or copy it with this line of Python: import scipy.io;"
                + " scipy.io.savemat(" + nameOfCopy(file) + ", scipy.io.loadmat(" + literal(file.toString()) + "))";
    }

    String advice() {
        return line("h5py", "", source() + "[...]");
    }

    /**
     * HDF5 converts the numbers as it reads them, since NumPy has no type for complex ones of half precision.
     *
     * @param dtype NumPy's type for the copy, as Python spells it
     */
    String adviceAs(String dtype) {
        String read = dtype.equals(Hdf5Type.NATIVE_COMPLEX)
                ? "d.id.read(h5py.h5s.ALL, h5py.h5s.ALL, h, h5py.h5t.COMPLEX_IEEE_F64LE)"
                : "d.read_direct(h)";
        return line(
                "h5py, numpy", "d = " + source() + "; h = numpy.empty(d.shape, " + dtype + "); " + read + "; ", "h");
    }

    /** Importing hdf5plugin gives h5py the filters that it lacks. */
    String adviceWithPlugins() {
        return line("h5py, hdf5plugin", "", source() + "[...]");
    }

    private String line(String imports, String statements, String array) {
        return "copy it with this line of Python: import " + imports + "; " + statements + "h5py.File("
                + nameOfCopy(file) + ", 'w')['H'] = " + array + (reversed ? ".T" : "");
    }

    private String source() {
        return "h5py.File(" + literal(file.toString()) + ", 'r')[" + literal(dataset) + "]";
    }

    private static String nameOfCopy(Path file) {
        return literal("plain-" + file.getFileName());
    }

    /** In ASCII, which any terminal shows unchanged. */
    private static String literal(String text) {
        return text.codePoints().mapToObj(PlainCopy::escaped).collect(Collectors.joining("", "'", "'"));
    }

    private static String escaped(int character) {
        if (character < ' ' || character > '~') {
            return String.format(Character.isBmpCodePoint(character) ? "\\u%04x" : "\\U%08x", character);
        }
        return (character == '\\' || character == '\'' ? "\\" : "") + (char) character;
    }
}
