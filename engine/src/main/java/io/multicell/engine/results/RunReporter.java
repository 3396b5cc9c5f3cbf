package io.multicell.engine.results;

import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import java.io.IOException;
import java.nio.file.Path;

/** Follows a run frame by frame, and writes its report.html. */
public interface RunReporter {
    /** Called from several threads, with episodes in any order. */
    void add(EpisodeInfo episode, FrameRecord frame);

    void write(Path file, RunResult run) throws IOException;
}
