package io.multicell.engine.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Who works in a folder: one process alone, or any number of shards. The system frees it however a process ends. */
final class FolderLock implements Closeable {
    /** The bytes of the file that are locked: the one for as long as the work lasts, the other while a hold changes. */
    private static final int WORK = 0;

    private static final int CHANGE = 1;

    private final FileChannel file;
    private @Nullable FileLock held;

    FolderLock(Path path) throws IOException {
        file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    /** Keeps other processes from taking a hold until the result is closed. Waits for its turn. */
    FileLock changing() throws IOException {
        return file.lock(CHANGE, 1, false);
    }

    /** Gives up any earlier hold. Call it while {@link #changing}. */
    boolean tryHold(boolean shared) throws IOException {
        if (held != null) {
            held.release();
        }
        try {
            held = file.tryLock(WORK, 1, shared);
        } catch (OverlappingFileLockException byThisProcess) {
            held = null;
        }
        return held != null;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
