package io.multicell.engine.run;

/** Takes one episode's frames, in order and on one thread. */
public interface FrameRecorder extends AutoCloseable {
    void add(FrameRecord frame);

    /** No frame follows, whether the episode is complete or failed. */
    @Override
    default void close() {}
}
