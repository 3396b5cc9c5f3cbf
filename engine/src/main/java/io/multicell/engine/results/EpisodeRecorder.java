package io.multicell.engine.results;

import io.multicell.backhaul.fault.Fault;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecorder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVPrinter;

/** Adds up one episode's frames, and streams their rows of frames.csv to a file of their own. */
public final class EpisodeRecorder implements FrameRecorder {
    private final EpisodeInfo episode;
    private final Path file;
    private final CSVPrinter rows;
    private final SchemeResult result;
    private final RunReporter reporter;
    private List<Fault> outages = List.of();

    EpisodeRecorder(EpisodeInfo episode, Path file, RunReporter reporter) throws IOException {
        this.episode = episode;
        this.file = file;
        this.reporter = reporter;
        rows = Csv.create(file);
        result = new SchemeResult(episode);
    }

    @Override
    public void add(FrameRecord frame) {
        Map<String, Object> row = FramesCsv.row(episode, frame);
        try {
            if (result.frames() == 0) {
                rows.printRecord(row.keySet());
            }
            rows.printRecord(row.values());
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
        result.add(frame);
        reporter.add(episode, frame);
        outages = frame.outages();
    }

    SchemeResult result() {
        return result;
    }

    @Override
    public void close() {
        try {
            rows.close();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    Path file() {
        return file;
    }

    List<Fault> outages() {
        return outages;
    }
}
