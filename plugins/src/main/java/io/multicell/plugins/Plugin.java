package io.multicell.plugins;

import io.multicell.scheme.Scheme;
import java.util.List;
import java.util.function.Supplier;

/** One loaded file. */
interface Plugin extends AutoCloseable {
    /** In the file's order. Each makes a new object of its scheme whenever it is asked. */
    List<Supplier<Scheme>> schemes();

    @Override
    void close();
}
