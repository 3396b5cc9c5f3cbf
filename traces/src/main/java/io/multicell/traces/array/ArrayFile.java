package io.multicell.traces.array;

import io.multicell.input.BadInput;
import java.io.Closeable;
import java.io.IOException;

/** An open file. Its content can be loaded until it is closed. */
public record ArrayFile(FileContent root, Closeable resource) implements Closeable {
    /** What to do about a format or a type that cannot be read. */
    public static final String SAVE_AS_NPY =
            "load the complex gains as h, and save them with numpy.save('plain.npy', numpy.asarray(h, complex))";

    private static final int MAX_BYTES = 1 << 30;

    /** For what has to be in memory whole. */
    public static int checkBytes(double bytes) {
        if (bytes > MAX_BYTES) {
            throw new BadInput("holds more than the limit of 1 GiB in one piece; export only the part that the run"
                    + " needs, or save it as .npy, .npz, HDF5 in smaller chunks, or MATLAB's -v7.3");
        }
        return (int) bytes;
    }

    @Override
    public void close() throws IOException {
        resource.close();
    }
}
