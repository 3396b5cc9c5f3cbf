package io.multicell.emulator.results;

import io.multicell.backhaul.fault.Fault;
import io.multicell.emulator.run.Episode;
import io.multicell.emulator.run.FrameRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVPrinter;

/** Plays one episode, and streams its rows of frames.csv to a file of their own. For one thread at a time. */
public final class EpisodeLog implements AutoCloseable {
    private final Episode episode;
    private final Path file;
    private final CSVPrinter rows;
    private final SchemeResult result;
    private final Reporter reporter;

    EpisodeLog(Episode episode, Path file, Reporter reporter) throws IOException {
        this.episode = episode;
        this.file = file;
        this.reporter = reporter;
        rows = Csv.create(file);
        result = new SchemeResult(episode);
    }

    /** Runs the episode's next frame, and records it. */
    public FrameRecord next() {
        FrameRecord frame = episode.next();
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
        return frame;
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
        return episode.outages();
    }
}
