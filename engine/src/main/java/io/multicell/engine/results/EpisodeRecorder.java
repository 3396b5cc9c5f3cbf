package io.multicell.engine.results;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.meter.Passage;
import io.multicell.engine.files.Csv;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecorder;
import io.multicell.engine.run.RunRequest;
import io.multicell.proto.wire.LogRow;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Adds up one episode's frames, and streams their rows of frames.csv and the extra files to files of their own. */
public final class EpisodeRecorder implements FrameRecorder {
    private final EpisodeInfo episode;
    private final Path file;
    private final FramesCsv columns;
    private final Writer rows;
    private final @Nullable CSVPrinter messages;
    private final @Nullable Writer userFrames;
    private final SchemeResult result;
    private final RunReporter reporter;
    /** Null until the scheme logs. */
    private @Nullable CSVPrinter logs;

    private List<Fault> outages = List.of();

    EpisodeRecorder(EpisodeInfo episode, Path file, RunReporter reporter, RunRequest request) throws IOException {
        this.episode = episode;
        this.file = file;
        this.reporter = reporter;
        columns = new FramesCsv(episode);
        rows = Files.newBufferedWriter(file);
        messages = request.asksFor(RunRequest.ExtraFile.MESSAGES) ? Csv.create(messagesFile()) : null;
        if (messages != null) {
            messages.printRecord(MessagesCsv.header(episode));
        }
        userFrames =
                request.asksFor(RunRequest.ExtraFile.USER_FRAMES) ? Files.newBufferedWriter(userFramesFile()) : null;
        if (userFrames != null) {
            userFrames.write(UsersCsv.FRAMES_HEADER);
        }
        result = new SchemeResult(episode);
    }

    @Override
    public void add(FrameRecord frame) {

        try {
            if (result.frames() == 0) {
                rows.write(columns.header());
            }
            rows.write(columns.row(frame));
            if (userFrames != null) {
                UsersCsv.writeFrame(userFrames, episode, frame);
            }
            if (messages != null) {
                for (Passage passage : frame.traffic().passages()) {
                    messages.printRecord(MessagesCsv.row(episode, passage));
                }
            }
            for (LogRow row : frame.logs()) {
                if (logs == null) {
                    logs = Csv.create(logsFile());
                    logs.printRecord(LogsCsv.HEADER);
                }
                logs.printRecord(LogsCsv.row(episode, row));
            }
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
            if (userFrames != null) {
                userFrames.close();
            }
            if (messages != null) {
                messages.close();
            }
            if (logs != null) {
                logs.close();
            }
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    Path file() {
        return file;
    }

    Path messagesFile() {
        return file.resolveSibling(file.getFileName() + "-messages");
    }

    /** It exists only if the scheme logged. */
    Path logsFile() {
        return file.resolveSibling(file.getFileName() + "-logs");
    }

    Path userFramesFile() {
        return file.resolveSibling(file.getFileName() + "-user-frames");
    }

    List<Fault> outages() {
        return outages;
    }
}
